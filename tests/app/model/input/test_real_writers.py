"""People who pause, slip, and rest a hand on the glass."""

import numpy as np
import pytest

from app.model.input.pen import Device, Phase
from benchmarks.panel_input import panel_error, reader_error, rewrites_that_replace
from tests.app.model.input.simulated_pen import SimulatedPen
from tests.corpus import corpus, design_half, hand, spelt
from tests.letters import STROKES, hanzi, line


@pytest.mark.parametrize("number", range(4))
def test_a_slow_writer_is_read_like_a_quick_one(pen, number):
    texts = []
    for gap in 100, 2300:
        pen.write(spelt("4HKDM", hand(number)), gap=gap)
        texts.append(pen.text)
        pen.editor.clear()
    assert texts == ["4HKDM"] * 2


@pytest.mark.parametrize("gap", [100, 2500])
@pytest.mark.parametrize(("old", "new"), ["HA", "4T", "ae", "TT", "o4", "Ht"])
def test_a_rewrite_replaces_the_old_letter_at_any_pace(pen, old, new, gap):
    pen.write(old, gap=gap)
    pen.wait(1200)
    pen.write(new, gap=gap)
    assert pen.text == new


@pytest.mark.parametrize("gap", [100, 2500])
def test_a_rewrite_replaces_a_chinese_character(editor, gap):
    editor.prefer(script="chinese")
    pen = SimulatedPen(editor)
    for label in "王文":
        pen.wait(1200)
        pen.write([hanzi(label)], gap=gap)
        assert pen.text == label


def test_latin_ink_loses_little_on_its_way_through_the_panel():
    samples = design_half("digilets-dev")[::23]
    assert panel_error(samples, "latin", gap=2.5) <= reader_error(samples, "latin") + 1
    assert rewrites_that_replace(design_half("digilets-dev")[:620], "latin", gap=2.5) >= 93


def test_chinese_ink_loses_little_on_its_way_through_the_panel():
    samples = corpus("mcyph-dev")[::35]
    assert panel_error(samples, "chinese", gap=2.5) <= reader_error(samples, "chinese") + 3
    assert rewrites_that_replace(corpus("mcyph-dev")[::20], "chinese", gap=2.5) >= 85


@pytest.mark.parametrize("slip", [(7, 0), (0, 7), (-5, 5), (0, -7), (3, 14)])
@pytest.mark.parametrize("height", [3, 15])
def test_a_tap_above_a_box_that_slides_still_selects_it(pen, slip, height):
    pen.write("o H")
    cells = pen.editor.draft.cells
    pen.tap_above(0, slip, height)
    assert (pen.editor.selected, pen.editor.draft.cells) == (0, cells)


def test_a_tall_letter_may_begin_above_its_box(pen):
    pen.stroke(line(24, -6, 24, 69, 52, 69), 0)
    assert pen.editor.draft[0].ink.strokes[0][0, :2].tolist() == [24, -6]


def test_the_dot_of_an_i_that_is_written_over_a_letter_is_no_tap(pen):
    pen.write("H")
    pen.write("i", gap=2500)
    assert len(pen.editor.draft[0].ink.strokes) == 5


@pytest.mark.parametrize("height", [115, 330])
def test_the_paper_holds_still_during_a_pause_in_the_last_letter_of_a_row(editor, height):
    pen, (stem, bar) = SimulatedPen(editor, height=height), STROKES["t"]
    last = pen.surface.grid.boxes - 1
    for index in range(0, last - 3, 2):
        pen.write("4", start=index)
    pen.write("ca", start=last - 2)
    place = pen.surface.grid.origin(last)
    pen.stroke(stem, last)
    pen.wait(3000)
    assert pen.surface.grid.origin(last) == place
    pen.stroke(bar, last)
    assert pen.text.endswith(" cat")


def touch(pen, index):
    pen.stroke([[36, 68]], index, gap=3000, device=Device.FINGER)


def test_a_touch_just_before_the_pen_arrives_is_taken_back(editor):
    pen = SimulatedPen(editor)
    pen.write("H4")
    pen.event(Phase.AWAY)
    touch(pen, 18)
    assert pen.text == "H4 ."
    pen.event(Phase.HOVER)
    assert (pen.text, editor.selected) == ("H4", 1)
    editor.redo()
    assert pen.text == "H4 ."


def test_a_finger_s_writing_from_long_before_the_pen_stays(pen):
    touch(pen, 0)
    pen.wait(3000)
    pen.event(Phase.HOVER)
    assert pen.text == "."


@pytest.mark.parametrize(
    ("last_heard", "ms", "text"),
    [(Phase.AWAY, 800, "H"), (Phase.HOVER, 10_000, "H"), (Phase.AWAY, 3000, "H .")],
)
def test_a_touch_is_a_palm_while_the_pen_hovers_still_or_has_only_just_left(
    pen, last_heard, ms, text
):
    pen.write("H")
    pen.event(last_heard)
    pen.stroke(np.array([[36, 68]]), 2, gap=ms, device=Device.FINGER)
    assert pen.text == text


def test_a_small_writer_s_short_crossbar_is_no_tap(pen):
    pen.stroke(line(30, 45, 40, 45, 33, 69), 0)
    pen.stroke(line(33, 57, 40, 57), 0, gap=2500)
    assert len(pen.editor.draft[0].ink.strokes) == 2
