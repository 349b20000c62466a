"""The panel's whole input path without Qt, on a clock of its own."""

import numpy as np

from app.model.input.early_palm import EarlyPalm
from app.model.input.grid import Grid
from app.model.input.palm_filter import PalmFilter
from app.model.input.pen import Device, PenEvent, Phase, StrokeBuilder
from app.model.input.surface import WritingSurface
from app.model.settings import Settings
from tests.letters import in_box, letter

POINT_MS = 10


class SimulatedPen:
    """Does for pen events what the canvas does, with the wait after a stroke and all."""

    def __init__(self, editor, width=936, height=330):
        self.editor, self.ms, self._lifted_at = editor, 1e6, None
        self.surface = WritingSurface(editor, Grid(width, height, Settings.box_size, editor.box))
        self._palms, self._early_palm = PalmFilter(), EarlyPalm(self.surface)
        self._builder = StrokeBuilder()
        self.on_wait = lambda: None
        editor.on_change.append(self.surface.follow)

    def wait(self, ms):
        for step in np.diff([*range(0, int(ms), 100), ms]):
            self.ms += step
            if self._lifted_at and self.ms - self._lifted_at >= Settings.pause_ms:
                self._lifted_at = None
                self.editor.finish_character()
            self.on_wait()

    def event(self, phase, x=0.0, y=0.0, device=Device.PEN, erasing=False):
        event = PenEvent(phase, device, x, y, self.ms, 0.5, erasing)
        if not self._palms.admits(event, writes=True):
            return
        self._early_palm.see(event)
        if stroke := self._builder.feed(event):
            self.surface.finish(stroke)
            self.editor.pen_up()
            self._lifted_at = self.ms
        elif phase is Phase.DOWN:
            self._lifted_at = None
            self.surface.begin(event)

    def stroke(self, points, index, gap=100, **how):
        """In the units of that cell's box, which must be in sight; `gap` ms after the last."""
        self.wait(gap)
        grid = self.surface.grid
        assert index in grid.cells
        pixels = (np.array(points, float)[:, :2] * grid.scale + grid.origin(index)).tolist()
        phases = [Phase.DOWN, *[Phase.MOVE] * (len(pixels) - 1), Phase.UP]
        for phase, (x, y) in zip(phases, [*pixels, pixels[-1]], strict=True):
            self.event(phase, x, y, **how)
            self.ms += POINT_MS

    def write(self, inks, start=0, gap=100):
        """Each item is an ink, or the name of a synthetic letter; a space skips a box."""
        for index, ink in enumerate(inks, start):
            if ink != " ":
                for stroke in in_box(letter(ink) if isinstance(ink, str) else ink, self.editor.box):
                    self.stroke(stroke, index, gap)

    def write_along(self, strokes, start=0, gap=100):
        """Strokes that run on from that box, over as many as they need."""
        for stroke in strokes:
            boxes = max(int(stroke[:, 0].min() // self.editor.box.width), 0)
            self.stroke(stroke[:, :2] - (boxes * self.editor.box.width, 0), start + boxes, gap)

    def tap_above(self, index, slip=(0, 0), height=15, gap=700):
        """`slip` is how far the tap slides, in pixels."""
        start = np.array([self.editor.box.width / 2, -height])
        self.stroke(
            np.linspace(start, start + np.divide(slip, self.surface.grid.scale), 4), index, gap
        )

    @property
    def text(self):
        self.wait(Settings.pause_ms)
        return self.editor.text
