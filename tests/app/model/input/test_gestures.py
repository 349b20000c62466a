"""Editing with the pen, without Qt."""

import numpy as np
import pytest

from app.model.input.gestures import zigzags
from app.model.input.grid import Grid
from app.model.input.pen import Stroke
from app.model.input.surface import WritingSurface
from tests.app.model.inline import saved
from tests.corpus import corpus
from tests.letters import STROKES, line


@pytest.fixture
def draw(editor):
    surface, clock = WritingSurface(editor, Grid(720, 100)), [0]
    surface.rows = 2

    def drawn(index, *strokes, later=True):
        clock[0] += 5000 * later
        for stroke in strokes:
            points = np.c_[stroke + surface.grid.origin(index), np.zeros(len(stroke))]
            surface.finish(Stroke(points, False, clock[0]))
        editor.finish_character()

    for index, label in enumerate("H472"):
        drawn(index, *STROKES[label])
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
        (level_scratch(15, 60), "H 72"),
        (level_scratch(15, 60, legs=4), "H 72"),
        (level_scratch(-5, 80), "H 72"),
        (upright_scratch(15, 60, legs=7), "H 72"),
        (level_scratch(15, 130), "H  2"),
        (upright_scratch(15, 130), "H  2"),
        (line(10, 50, 205, 52), "H"),
    ],
)
def test_a_scratch_erases_its_boxes_and_can_be_undone(editor, draw, scratch, text):
    draw(1, scratch)
    assert editor.text == text
    editor.undo()
    assert editor.text == "H472"


@pytest.mark.parametrize("scratch", [level_scratch(15, 60), upright_scratch(15, 60)])
def test_a_scratch_is_never_read_as_a_character(editor, draw, scratch):
    draw(6, scratch)
    assert editor.text == "H472"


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
    assert [label for label, *_ in saved(editor)] == list("HA72")


@pytest.mark.parametrize("label", "tiHT")
def test_a_late_stroke_adds_to_its_box(editor, draw, label):
    for stroke in STROKES[label]:
        draw(5, stroke)
    assert len(editor.draft[5].ink.strokes) == len(STROKES[label])
