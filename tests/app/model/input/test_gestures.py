"""Editing with the pen, without Qt."""

import numpy as np
import pytest

from app.model.input.gestures import zigzags
from tests.app.model.inline import saved
from tests.corpus import corpus
from tests.letters import STROKES, arc, line


@pytest.fixture
def draw(pen):
    """Each call comes long after the last, into boxes that hold H472."""

    def drawn(index, *strokes):
        pen.wait(5000)
        for stroke in strokes:
            pen.stroke(stroke, index)
        pen.wait(1000)

    pen.write("H472")
    return drawn


def level_scratch(left, right, legs=6):
    return line(*[v for i in range(legs + 1) for v in ((left, right)[i % 2], 40 + 4 * i)])


def upright_scratch(left, right, legs=10):
    return line(
        *[v for i in range(legs + 1) for v in (left + (right - left) * i / legs, 30 + 40 * (i % 2))]
    )


@pytest.mark.parametrize(
    ("scratch", "text"),
    [
        (level_scratch(15, 60), "H72"),
        (level_scratch(15, 60, legs=4), "H72"),
        (level_scratch(-5, 80), "H72"),
        (upright_scratch(15, 60, legs=7), "H72"),
        (level_scratch(15, 130), "H2"),
        (upright_scratch(15, 130), "H2"),
        (line(10, 50, 205, 52), "H"),
    ],
)
def test_a_scratch_erases_its_boxes_and_can_be_undone(editor, draw, scratch, text):
    draw(1, scratch)
    assert editor.text == text
    editor.undo()
    assert editor.text == "H472"


@pytest.mark.parametrize(
    "stroke", [level_scratch(15, 60), upright_scratch(15, 200), line(10, 50, 205, 52)]
)
def test_ink_over_empty_boxes_is_kept_and_never_passes_for_a_letter(editor, draw, stroke):
    draw(6, stroke)
    assert editor.text.startswith("H472 ")
    cell = editor.draft.cells[-1]
    assert len(cell.ink.strokes[0]) == len(stroke)
    assert editor.is_doubtful(cell) or not editor.text[-1].isalnum()


def test_a_joined_word_that_starts_on_the_last_letter_erases_nothing(editor, draw):
    loops = np.vstack([arc(40 + 35 * n, 55, 11, 12, 270, 630) for n in range(7)])
    before = sum(len(cell.ink.strokes) for cell in editor.draft.cells)
    draw(3, loops)
    assert editor.text.startswith("H47")
    assert sum(len(cell.ink.strokes) for cell in editor.draft.cells if cell.ink) > before


def test_scratching_a_letter_out_of_a_word_closes_the_gap(pen):
    pen.write("helllo")
    pen.stroke(level_scratch(15, 60), 3, gap=1000)
    assert pen.text == "hello"


def test_scratching_out_a_word_leaves_one_space(pen):
    pen.write("H 42 7")
    pen.stroke(line(10, 50, 135, 52), 2, gap=1000)
    assert (pen.text, len(pen.editor.draft.cells)) == ("H 7", 3)


def test_a_letter_written_at_once_on_a_scratched_one_takes_its_place(pen):
    pen.write("H472")
    pen.stroke(level_scratch(15, 60), 1, gap=1000)
    pen.write("A", start=1, gap=400)
    assert pen.text == "HA72"


def test_real_characters_are_almost_never_taken_for_a_scratch():
    samples = corpus("unipen-dev")
    mistaken = sum(any(map(zigzags, sample.ink.strokes)) for sample in samples)
    assert mistaken / len(samples) < 0.001


def test_a_line_between_two_boxes_inserts_one(editor, draw):
    draw(2, line(1, 2, 2, 98))
    assert editor.text == "H4 72"
    draw(2, *STROKES["A"])
    assert editor.text == "H4A72"
    for _ in range(3):
        editor.undo()
    assert editor.text == "H472"


def test_deleting_an_empty_box_closes_the_gap(editor, draw):
    editor.select(1)
    editor.delete()
    assert editor.text == "H 72"
    editor.delete()
    assert editor.text == "H72"


def test_writing_over_a_box_replaces_it(editor, draw):
    draw(1, *STROKES["A"])
    assert editor.text == "HA72"
    editor.accept(lambda text: None)
    assert {*"H72"} <= {label for label, *_ in saved(editor)} <= {*"HA72"}


@pytest.mark.parametrize("label", "tiHT")
def test_a_late_stroke_adds_to_its_box(editor, draw, label):
    for stroke in STROKES[label]:
        draw(5, stroke)
    assert editor.shown[editor.draft[5].serial].reading.observation.ink == editor.draft[5].ink
    assert len(editor.draft[5].ink.strokes) == len(STROKES[label])
