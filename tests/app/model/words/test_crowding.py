"""Writing in the boxes that is not one character a box."""

import numpy as np
import pytest

from adaptation.methods.lines.lessons import WORDS
from app.model.draft import Cell
from app.model.readings import WordCellReading
from benchmarks.lines.panel import error, through_panel
from recognizer import Ink
from tests.app.model.simulated_writer import SimulatedWriter
from tests.corpus import design_half
from tests.letters import BOX, in_box
from tests.line_ink import printed, real_lines


@pytest.fixture
def writer():
    writer = SimulatedWriter()
    yield writer
    writer.session.close()


def test_print_across_the_boxes_is_read_as_words_with_an_offer_of_the_line(writer):
    writer.pen.write_along([s + np.array([8, 0]) for s in printed("hello little cat").strokes])
    assert writer.pen.text == "hello little cat"
    assert writer.offers.current.verb == "Write on a line"
    writer.offers.current.take()
    assert (writer.editor.ruled, writer.offers.current) == (True, None)


def test_real_joined_up_lines_across_the_boxes_are_read():
    samples = real_lines("imadoc-dev")[5::170]
    assert error(samples, through_panel(samples, ruled=False)) < 8


def test_two_letters_in_one_box_are_both_read_and_teach_no_shortcut(writer):
    writer.write("c")
    writer.pen.write_along([s + np.array([12, 0]) for s in printed("at").strokes], start=1)
    assert writer.pen.text == "cat"
    assert not any(cell.is_word for cell in writer.editor.draft.cells)
    writer.correct(1, "ut")
    assert [x.script for x in writer.lessons() if x.label == "ut"] == [WORDS]


def test_single_characters_are_not_taken_for_words(editor):
    samples = design_half("digilets-dev")[::9]
    for sample in samples:
        editor.restore([cell := Cell(Ink(in_box(sample.ink), BOX))])
        assert not isinstance(editor.shown[cell.serial], WordCellReading), sample.label
