"""The writing surface: decides what each finished stroke means for the desk."""

from __future__ import annotations

import numpy as np

from app.model.desk import Desk
from app.model.grid import Grid
from app.model.pen import PenEvent, Phase, Tracer
from recognizer.ink import Array, bounds

TAP = 5.0  # the widest stroke that is a tap, in box units
SETTLED_AFTER_MS = 2000


class Surface:
    def __init__(self, desk: Desk, grid: Grid) -> None:
        self.desk, self.grid, self.rows = desk, grid, 1
        self.tracer = Tracer()
        self._last_box, self._last_ms, self._down_ms = -1, 0.0, 0.0

    def feed(self, event: PenEvent) -> None:
        began = not self.tracer.drawing
        stroke = self.tracer.feed(event)
        if stroke is not None:
            self._finish(stroke, event.ms)
        elif began and event.phase is Phase.DOWN:
            self._down_ms = event.ms
            self.desk.pen_down(self.grid.index_at(event.x, event.y, self.rows))

    def _settled(self, index: int) -> bool:
        """Whether the writer seems to have finished with a box."""
        return index != self._last_box or self._down_ms - self._last_ms > SETTLED_AFTER_MS

    def _finish(self, stroke: Array, ms: float) -> None:
        tap = np.ptp(stroke[:, :2], axis=0).max() < TAP * self.grid.scale
        index = (
            self.grid.index_at(stroke[0, 0], stroke[0, 1], self.rows)
            if tap
            else self.grid.home(stroke, self.rows)
        )
        local = self.grid.into_box(stroke, index)
        if tap and self._selects(index, local[0, 1]):
            self.desk.select(index)
        else:
            self.desk.add_stroke(index, local)
            self._last_box, self._last_ms = index, ms

    def _selects(self, index: int, y: float) -> bool:
        """A tap on the strip selects, as does one on finished ink. Above or below it is a dot."""
        cell = self.desk.sheet[index]
        if y < 0 or (cell.ink is None and not cell.empty):
            return True
        if cell.ink is None or not self._settled(index):
            return False
        (_, top), (_, bottom) = bounds(cell.ink.strokes)
        return bool(top + 0.1 * (bottom - top) - 2 < y < bottom + 2)
