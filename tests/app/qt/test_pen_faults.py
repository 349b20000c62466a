"""Faults that users of pen applications report, each provoked with synthetic events."""

import json
import os
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from app.model.input import clock as event_clock
from app.model.input.palm_filter import PALM_MS
from app.qt.input import pen_events
from tests.app.qt.driver import (
    ERASER,
    FINGER,
    LEFT,
    NO_BUTTON,
    PEN,
    button,
    mouse,
    proximity,
    tablet,
)
from tests.corpus import ROOT
from tests.letters import STROKES, line

L = STROKES["L"][0]
RIGHT = Qt.MouseButton.RightButton


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Pointer events see this time, in milliseconds, however slow the machine."""
    now = [1e6]
    monkeypatch.setattr(event_clock, "now", lambda: now[0])
    monkeypatch.setattr(pen_events, "CLOCK", event_clock.EventClock())
    return now


def strokes(panel):
    return [
        [len(s) for s in cell.ink.strokes] if cell.ink else [] for cell in panel.editor.draft.cells
    ]


def click(widget, send, **how):
    for phase in "down", "up":
        send(widget, phase, 10, 10, **how)


def test_ink_does_not_stall_or_lose_points_while_recognition_or_saving_runs(panel):
    free = threading.Event()
    panel.editor.run(free.wait)
    try:
        blank = panel.canvas.grab().toImage()
        panel.write("L L")
        assert strokes(panel) == [[len(L)], [], [len(L)]]
        assert panel.canvas.grab().toImage() != blank
    finally:
        free.set()
    assert panel.text == "L L"


def inked_pixels(panel, index):
    image = panel.canvas.grab(
        panel.canvas.cell_rect(index).toRect().adjusted(6, 45, -6, -6)
    ).toImage()
    pixels = (image.pixelColor(x, y) for x in range(image.width()) for y in range(image.height()))
    return sum(colour.lightness() < 128 for colour in pixels)


@pytest.mark.parametrize("points", [[[36, 66, 0, 1.0]], [[36, 66, 0, 0.01], [37, 67, 0, 0.01]]])
def test_a_tap_or_short_stroke_neither_vanishes_nor_leaves_a_blob(panel, points):
    panel.stroke(points, 0)
    assert panel.text == "."
    assert 1 <= inked_pixels(panel, 0) <= 20


def test_a_hovering_pen_does_not_draw(panel):
    proximity(True)
    for x, y in panel.pixels(L, 0):
        tablet(panel.canvas, "move", x, y, pressure=0, button=NO_BUTTON)
    click(panel.canvas, tablet, pressure=0, button=RIGHT)
    assert (strokes(panel), panel.canvas.stroke_builder.drawing) == ([], False)


def test_hover_ends_a_stroke_whose_release_was_lost(panel):
    tablet(panel.canvas, "down", 30, 60)
    tablet(panel.canvas, "move", 30, 100)
    tablet(panel.canvas, "move", 60, 100, pressure=0, button=NO_BUTTON)
    assert strokes(panel) == [[2]]


@pytest.mark.parametrize("order", [(tablet, mouse), (mouse, tablet)])
def test_a_stroke_sent_as_both_tablet_and_mouse_counts_once(panel, order):
    def both(*event):
        for send in order:
            send(*event)

    panel.stroke(L, 0, both)
    assert strokes(panel) == [[len(L)]]


def test_a_trailing_mouse_click_is_ignored_but_the_mouse_still_writes(panel, clock):
    panel.stroke(L, 0)
    panel.stroke(L[-1:], 0, mouse)
    panel.stroke(L, 0, mouse)
    assert strokes(panel) == [[len(L)]]
    panel.stroke(L, 1, mouse)
    clock[0] += 500
    panel.stroke(line(52, 69, 60, 80), 0, mouse)
    assert [len(cell) for cell in strokes(panel)] == [2, 1]


def test_the_pen_presses_a_button_once_despite_a_duplicate_click(panel):
    panel.write("LLL")
    undo = button(panel.window, "Undo")
    for _ in range(2):
        for phase in "down", "up":
            tablet(undo, phase, 10, 10)
            mouse(undo, phase, 10, 10, device=PEN)  # as Qt does for a widget that ignores the pen
        click(undo, mouse)
    assert len(strokes(panel)) == 1


def test_a_palm_neither_draws_nor_presses_while_the_pen_is_near(panel, clock):
    panel.write("L")
    proximity(True)
    clock[0] += 3000
    panel.stroke(L, 1, mouse, device=FINGER)
    click(button(panel.window, "Clear"), mouse, device=FINGER)
    assert strokes(panel) == [[len(L)]]


def test_a_palm_that_landed_first_is_taken_back(panel, clock):
    panel.write("L")
    clock[0] += 3000
    clear = button(panel.window, "Clear")
    for widget in panel.canvas, clear:
        mouse(widget, "down", 12, 12, device=FINGER)
        proximity(True)
        mouse(widget, "up", 12, 12, device=FINGER)
        proximity(False)
        clock[0] += 3000
    assert (strokes(panel), clear.isDown(), panel.canvas.stroke_builder.drawing) == (
        [[len(L)]],
        False,
        False,
    )


def test_a_finger_writes_when_no_pen_is_near_and_is_a_palm_otherwise(panel, clock, monkeypatch):
    monkeypatch.setattr(pen_events.CLOCK, "ms", lambda stamp: clock[0])  # QTest stamps real time
    screen = QTest.createTouchDevice()

    def touch(index):
        points = [
            panel.canvas.mapTo(panel.window, QPointF(*p).toPoint()) for p in panel.pixels(L, index)
        ]
        for act, point in zip(["press", *["move"] * (len(L) - 2), "release"], points, strict=True):
            window = panel.window.windowHandle()
            getattr(QTest.touchEvent(window, screen, False), act)(0, point, window).commit()

    proximity(True)
    touch(0)
    proximity(False)
    clock[0] += 60_000
    touch(2)
    assert (panel.text, len(strokes(panel))) == ("L", 3)


@pytest.mark.parametrize("how", [{"device": ERASER}, {"held": RIGHT}, {"button": RIGHT}])
def test_the_eraser_or_barrel_erases_and_the_pen_writes_afterwards(panel, how):
    panel.write("H47")
    panel.stroke(line(20, 50, 100, 50), 0, **how)
    panel.stroke(L, 4, **how)
    assert panel.text == "7"
    panel.stroke(L, 4)
    assert panel.text == "7 L"
    panel.press("Undo")
    panel.press("Undo")
    assert panel.text == "H47"


@pytest.mark.parametrize("interruption", ["proximity", "hidden"])
def test_a_stroke_cut_off_by_proximity_or_hiding_does_not_join_the_next(panel, interruption):
    tablet(panel.canvas, "down", 30, 60)
    tablet(panel.canvas, "move", 30, 100)
    if interruption == "proximity":
        proximity(False)
    else:
        panel.window.hide()
        panel.window.show()
    assert strokes(panel) == [[2]]
    tablet(panel.canvas, "move", 200, 100)
    panel.stroke(L, 2)
    assert strokes(panel) == [[2], [], [len(L)]]


@pytest.mark.parametrize(("scale", "left"), [("1.5", 0), ("2", 0), ("1.5", 3000)])
def test_ink_lands_under_the_pen_at_any_scale_and_on_a_second_monitor(tmp_path, scale, left):
    screens = [{"name": f"s{x}", "x": x, "y": 0, "width": 3000, "height": 2000} for x in (0, 3000)]
    (tmp_path / "screens.json").write_text(json.dumps({"screens": screens}))
    platform = f"offscreen:configfile={tmp_path / 'screens.json'}"
    environment = {**os.environ, "QT_QPA_PLATFORM": platform, "QT_SCALE_FACTOR": scale}
    command = [sys.executable, "-m", "tests.app.qt.scaled_panel", str(left)]
    found = json.loads(subprocess.check_output(command, env=environment, cwd=ROOT, timeout=120))
    assert (found["screen"], found["ratio"]) == (f"s{left}", float(scale))
    assert found["ink"] == pytest.approx(found["pen"], abs=1)


def test_a_dialog_opened_by_the_pen_does_not_repeat_the_press(panel):
    panel.write("H")
    panel.settle()
    other = button(panel.window, "Other…")
    for phase in "down", "up":
        tablet(other, phase, 10, 10)
        mouse(other, phase, 10, 10, device=PEN)
    assert QApplication.activeModalWidget() is None  # not while the pen's event is being handled
    click(other, mouse)
    assert panel.dialog().entry.text() == ""
    assert len(panel.window.findChildren(QDialog)) == 1


def test_a_left_handed_writer_gets_a_mirrored_layout(panel):
    panel.write("47")
    panel.settle()
    first = panel.window.candidates.buttons[0]
    assert first.x() < panel.window.width() / 4
    panel.window.session.change(hand="left")
    QTest.qWait(20)
    assert first.x() > 3 * panel.window.width() / 4
    assert panel.canvas.cell_rect(0).x() < panel.canvas.cell_rect(1).x()
    assert panel.text == "47"


def test_a_touchpad_writes_without_holding_the_button(panel):
    panel.window.session.change(click_to_write=True)
    panel.stroke(L[:1], 0, mouse)
    for x, y in panel.pixels(L, 0):
        mouse(panel.canvas, "move", x, y, button=NO_BUTTON)
    panel.stroke(L[-1:], 0, mouse, button=LEFT)
    mouse(panel.canvas, "move", 300, 80, button=NO_BUTTON)
    assert panel.text == "L"
    panel.select(3, mouse)
    assert (panel.editor.selected, panel.canvas.stroke_builder.drawing) == (3, False)


def test_a_touch_soon_after_the_pen_has_left_presses_nothing(panel, clock):
    panel.write("L")
    proximity(False)
    for ms, text in (800, "L"), (PALM_MS, ""):
        clock[0] += ms
        click(button(panel.window, "Clear"), mouse, device=FINGER)
        assert panel.text == text


def test_points_carry_their_events_own_times(panel):
    for phase, y, stamp in ("down", 60, 9000), ("move", 80, 9265), ("up", 100, 9530):
        tablet(panel.canvas, phase, 30, y, stamp=stamp)
    assert panel.editor.draft[0].ink.strokes[0][:, 2].tolist() == [0, 265, 530]
