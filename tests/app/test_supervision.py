"""Learning without being asked, and words, in the panel's logic."""

from app.model.desk import Desk
from profiles.folder import ProfileFolder
from recognizer import Ink
from tests.app.inline import InlineWorker, saved, write
from tests.letters import letter


def accept(desk):
    desk.accept(lambda text: None)


def too_large_c():
    small, large = letter("c"), letter("C")
    return Ink([0.75 * small.strokes[0] + 0.25 * large.strokes[0]], small.box)


def test_rewriting_a_box_with_the_same_character_corrects_the_first_attempt(desk):
    write(desk, ["a", too_large_c(), "e"])
    desk.set_dictionary(False)
    assert desk.text == "aCe"
    desk.erase([1])
    write(desk, "c", start=1)
    accept(desk)
    assert ("c", "C", "corrected") in saved(desk)
    assert too_large_c() in [lesson.ink for lesson in desk.interpreter.profile.lessons()]


def test_a_change_of_mind_teaches_nothing_false(desk):
    write(desk, "H")
    desk.erase([0])
    write(desk, "4")
    accept(desk)
    assert saved(desk) == [("4", "4", "confirmed")]


def test_deleted_text_teaches_nothing(desk):
    write(desk, [too_large_c(), "H"])
    desk.erase([0, 1])
    write(desk, "c")
    accept(desk)
    assert [kind for *_, kind in saved(desk)] == ["confirmed"]


def test_nothing_written_while_paused_is_stored_even_afterwards(desk):
    desk.set_paused(True)
    write(desk, "H 4")
    desk.choose("李")
    assert desk.text == "H 李"
    desk.set_paused(False)
    desk.choose("9")
    write(desk, "7", start=4)
    accept(desk)
    assert saved(desk) == [("7", "7", "confirmed")]


def test_the_dictionary_reads_words_and_can_be_turned_off(desk):
    write(desk, "Hello")
    assert desk.text == "Hello"
    desk.set_dictionary(False)
    assert desk.text != "Hello"


def test_a_corrected_box_is_never_changed_back(desk):
    desk.set_paused(True)  # so that nothing but the choice itself holds it
    write(desk, "Hell")
    desk.choose("1")
    write(desk, "o", start=4)
    assert desk.text[3] == "1"


def test_a_word_alternative_corrects_the_boxes_that_differ(desk):
    write(desk, "tOO")
    first, second = desk.shown[desk.current.serial].word.candidates[:2]
    desk.choose_word(1)
    assert desk.text == second.label
    changed = [
        (b, a, "corrected") for a, b in zip(first.label, second.label, strict=True) if a != b
    ]
    assert saved(desk) == changed
    accept(desk)
    lessons = desk.interpreter.profile.lessons()
    assert (len(lessons), [x.word for x in lessons if x.word]) == (3, [second.label])
    desk.undo()
    assert saved(desk) == changed


def test_the_language_belongs_to_the_profile(desk):
    dots = [[[31, 36]], [[42, 36]]]
    umlaut = Ink([*letter("a").strokes, *dots], letter("a").box)
    write(desk, [umlaut])
    assert desk.text != "ä"
    desk.prefer(language="fi")
    assert desk.text == "ä"
    assert ProfileFolder().get("Writer").learner().read(umlaut).text == "ä"
    other = Desk(ProfileFolder().open("Other"), InlineWorker())
    assert other.interpreter.preferences.language == "en"
