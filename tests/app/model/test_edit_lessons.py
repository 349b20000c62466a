"""Learning without being asked, and words, in the panel's logic."""

import pytest

from app.model.editor import CellEditor
from profiles.folder import ProfileFolder
from recognizer import Ink
from tests.app.model.inline import InlineWorker, saved, write
from tests.letters import letter


def accept(editor):
    editor.accept(lambda text: None)


def too_large_c():
    small, large = letter("c"), letter("C")
    return Ink([0.75 * small.strokes[0] + 0.25 * large.strokes[0]], small.box)


def test_rewriting_a_box_with_the_same_character_corrects_the_first_attempt(editor):
    write(editor, ["a", too_large_c(), "e"])
    editor.set_dictionary(False)
    assert editor.text == "aCe"
    editor.erase([1])
    write(editor, "c", start=1)
    accept(editor)
    assert ("c", "C", "corrected") in saved(editor)
    assert too_large_c() in [lesson.ink for lesson in editor.cell_reader.profile.lessons()]


def test_a_change_of_mind_teaches_nothing_false(editor):
    write(editor, "H")
    editor.erase([0])
    write(editor, "4")
    accept(editor)
    assert saved(editor) == [("4", "4", "confirmed")]


def test_deleted_text_teaches_nothing(editor):
    write(editor, [too_large_c(), "H"])
    editor.erase([0, 1])
    write(editor, "c")
    accept(editor)
    assert [kind for *_, kind in saved(editor)] == ["confirmed"]


def test_nothing_written_in_private_is_stored_even_afterwards(editor):
    editor.set_private(True)
    write(editor, "H 4")
    editor.choose("李")
    assert editor.text == "H 李"
    editor.set_private(False)
    editor.choose("9")
    write(editor, "7", start=4)
    accept(editor)
    assert saved(editor) == [("7", "7", "confirmed")]


def test_the_dictionary_reads_words_and_can_be_turned_off(editor):
    write(editor, "Hello")
    assert editor.text == "Hello"
    editor.set_dictionary(False)
    assert editor.text != "Hello"


def test_a_corrected_box_is_never_changed_back(editor):
    editor.set_private(True)  # so that nothing but the choice itself holds it
    write(editor, "Hell")
    editor.choose("1")
    write(editor, "o", start=4)
    assert editor.text[3] == "1"


def test_a_word_alternative_corrects_the_boxes_that_differ(editor):
    write(editor, "tOO")
    word = editor.shown[editor.current.serial].word
    first, second = word.candidates[:2]
    editor.choose_word(word.spellings[1])
    assert editor.text == second.label
    changed = [
        (b, a, "corrected") for a, b in zip(first.label, second.label, strict=True) if a != b
    ]
    assert sorted(saved(editor)) == sorted(changed)
    accept(editor)
    lessons = editor.cell_reader.profile.lessons()
    assert sorted(x.label for x in lessons) == sorted(second.label)
    editor.undo()
    assert sorted(saved(editor)) == sorted(changed)


def test_the_language_belongs_to_the_profile(editor):
    dots = [[[31, 36]], [[42, 36]]]
    umlaut = Ink([*letter("a").strokes, *dots], letter("a").box)
    write(editor, [umlaut])
    assert editor.text != "ä"
    editor.prefer(language="fi")
    assert editor.text == "ä"
    assert ProfileFolder().get("Writer").learner().read(umlaut).text == "ä"
    other = CellEditor(ProfileFolder().open("Other"), InlineWorker())
    assert other.cell_reader.preferences.language == "en"


@pytest.mark.parametrize("correct", [lambda e: e.choose("9"), lambda e: e.choose_word("t99")])
def test_ink_from_before_private_that_is_corrected_in_it_is_never_stored(editor, correct):
    write(editor, "tOO")
    before = editor.text
    editor.set_private(True)
    correct(editor)
    assert (editor.text != before, saved(editor)) == (True, [])
    editor.set_private(False)
    accept(editor)
    assert "corrected" not in [kind for *_, kind in saved(editor)]


def test_ink_from_before_private_that_is_accepted_in_it_is_never_stored(editor):
    write(editor, "H4")
    editor.set_private(True)
    accept(editor)
    assert saved(editor) == []


def test_a_character_begun_in_private_and_finished_after_it_is_never_stored(editor):
    bar, stem = letter("T").strokes
    editor.set_private(True)
    editor.add_stroke(0, bar)
    editor.set_private(False)
    editor.add_stroke(0, stem)
    editor.finish_character()
    accept(editor)
    assert saved(editor) == []


def test_an_attempt_made_in_private_is_not_learnt_from_its_rewrite(editor):
    editor.set_dictionary(False)
    editor.set_private(True)
    write(editor, [too_large_c()])
    editor.set_private(False)
    editor.erase([0])
    write(editor, "c")
    accept(editor)
    assert "corrected" not in [kind for *_, kind in saved(editor)]
