"""A guess is marked, and teaches nothing."""

import pytest

from adaptation.engine.marking import Marker
from adaptation.lesson import Kind, Lesson
from recognizer import Ink
from tests.corpus import corpus, hand
from tests.letters import BOX, hanzi, in_box, letter


def marks(editor):
    return [editor.is_doubtful(cell) for cell in editor.draft.cells]


def test_a_doubtful_reading_that_is_left_alone_teaches_nothing(writer):
    writer.write("H → 4")
    assert marks(writer.editor) == [False, False, True, False, False]
    writer.sender.copy(keep=False)
    assert sorted(lesson.label for lesson in writer.lessons()) == ["4", "H"]


def test_one_unnoticed_misreading_never_makes_the_next_one_certain(editor):
    """As when a T that was read as 9 and sent made the next T an unmarked 9."""
    learner, tried = editor.cell_reader.learner, 0

    def read(ink):
        return Marker(learner).read(learner.observe([ink]), None, {}, dictionary=True)[0]

    for label, samples in (pair for number in range(4) for pair in hand(number).items()):
        first, second = (Ink(in_box(ink), BOX) for ink in samples[:2])
        wrong, before = read(first).label, read(second)
        if wrong != label and (before.label != wrong or before.doubtful):
            lesson = Lesson(first, wrong, wrong, Kind.CONFIRMED)
            learner.revise([lesson], ())
            after = read(second)
            assert after.label != wrong or after.doubtful, (label, wrong)
            learner.revise([], {lesson.id})
            tried += 1
    assert tried > 10


def test_one_correction_does_make_its_ink_certain(writer):
    writer.write("→")
    writer.correct(0, "→")
    writer.sender.copy(keep=False)
    assert (writer.write([letter("→", 1)]), marks(writer.editor)) == ("→", [False])


def test_chinese_in_latin_mode_is_marked_teaches_nothing_and_brings_an_offer(writer):
    written = [Ink(s.ink.strokes) for s in corpus("mcyph-dev")[::100]]
    writer.write(written)
    assert all(marks(writer.editor))
    assert writer.offers.current.verb == "Write Chinese"
    writer.sender.copy(keep=False)
    assert writer.lessons() == []


def test_taking_the_offer_reads_the_same_ink_as_chinese(writer):
    writer.write([Ink(hanzi(c).strokes) for c in "中文"])
    writer.offers.current.take()
    assert (writer.editor.script.name, writer.editor.text) == ("chinese", "中文")
    assert writer.offers.current is None


def test_ordinary_writing_brings_no_offer(writer):
    writer.write("Hello, 42")
    assert writer.offers.current is None


@pytest.mark.parametrize(("written", "word"), [("tOOth", "tooth"), ("cOCOa", "cocoa")])
def test_letters_that_differ_only_in_size_take_the_case_of_their_word(writer, written, word):
    assert writer.write(written) == word
