"""The pen's faults again, with the tablet and touch events of a real X server."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pytest

from app.model.input.palm_filter import PALM_MS
from tests.app.x_server import eventually
from tests.app.x_tablet import XTablet
from tests.corpus import ROOT
from tests.letters import STROKES, line

pytestmark = [
    pytest.mark.desktop,
    pytest.mark.skipif(os.geteuid() != 0, reason="Xorg takes a configuration file only from root"),
]
L = STROKES["L"][0]


class Bench:
    """A panel in a process of its own, on a screen with a tablet."""

    def __init__(self, screen):
        self.screen, pipes = screen, {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        command = sys.executable, "-m", "tests.app.qt.watched_panel"
        self.process = screen.start(*command, cwd=ROOT, text=True, **pipes)
        self.layout = self.once("active", True)

    def state(self):
        print(file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def once(self, name, value):
        """The whole state, as soon as one part of it has this value."""
        eventually(lambda: self.state()[name] == value, f"{name} to be {value!r}")
        return self.state()

    def pixels(self, stroke, index):
        return np.array(stroke) * self.layout["scale"] + self.layout["boxes"][index]

    def write(self, labels, start=0):
        for index, label in enumerate(labels, start):
            for stroke in STROKES[label]:
                self.screen.stroke(self.pixels(stroke, index))


@pytest.fixture
def bench(processes):
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        screen = XTablet(dict(os.environ), processes, Path(folder))
        yield (bench := Bench(screen))
        bench.process.kill()
        bench.process.communicate()
        screen.close()


def test_the_pen_writes_once_with_pressure_and_its_other_end_erases(bench):
    for point in bench.pixels(L, 5):
        bench.screen.hover(point)
    bench.write("LH4")
    strokes = bench.once("text", "LH4")["strokes"]
    assert list(map(len, strokes)) == [1, 3, 2]
    assert np.array(strokes[0][0])[:, :2] == pytest.approx(L, abs=1)
    assert np.array(strokes[0][0])[:, 3] == pytest.approx(0.6, abs=0.01)
    bench.screen.stroke(bench.pixels(line(20, 50, 50, 50), 1), "eraser")
    bench.once("text", "L4")


def test_a_tap_that_slides_selects(bench):
    bench.write("H4")
    bench.once("text", "H4")
    bench.screen.stroke(bench.pixels([[36, -15]], 0) + line(0, 0, 5, 5))
    assert list(map(len, bench.once("selected", 0)["strokes"])) == [3, 2]


def test_a_stroke_keeps_its_own_times_through_a_stall(bench):
    bench.write("L")
    bench.once("text", "L")
    bench.process.send_signal(signal.SIGSTOP)
    try:
        bench.write("L", start=1)
    finally:
        bench.process.send_signal(signal.SIGCONT)
    times = np.array(bench.once("text", "LL")["strokes"][1][0])[:, 2]
    assert times[-1] > 4 * len(L)  # the points were sent at least 8 ms apart


def test_a_palm_is_taken_back_when_the_pen_comes_and_ignored_while_it_hovers_still(bench):
    bench.screen.touch(bench.pixels([[36, 68]], 8))
    bench.write("L")
    bench.once("text", "L")
    time.sleep(1)
    bench.screen.touch([bench.layout["clear"]])
    bench.screen.touch(bench.pixels(L, 4))
    bench.write("4", start=1)
    assert len(bench.once("text", "L4")["strokes"]) == 2


def test_a_finger_writes_once_the_pen_has_been_away_a_while(bench):
    bench.screen.proximity(True)
    bench.write("L")
    bench.once("text", "L")
    bench.screen.proximity(False)
    bench.screen.touch([bench.layout["clear"]])
    time.sleep(2 * PALM_MS / 1000)
    bench.screen.touch(bench.pixels(L, 1))
    bench.once("text", "LL")
