"""The writing surface: decides what each finished stroke means for the desk."""

from __future__ import annotations

from app.model import gestures
from app.model.desk import Desk
from app.model.grid import Grid
from app.model.pen import PenEvent, Stroke
from recognizer.ink import Array, bounds

SETTLED_AFTER_MS = 2000


class Surface:
    def __init__(self, desk: Desk, grid: Grid) -> None:
        self.desk, self.grid, self.rows = desk, grid, 1
        self._last_box, self._last_ms = -1, 0.0

    def on_strip(self, event: PenEvent) -> bool:
        return event.y < self.grid.origin(self.grid.index_at(event.x, event.y, self.rows))[1]

    def begin(self, event: PenEvent) -> None:
        self.desk.pen_down(self.grid.index_at(event.x, event.y, self.rows))

    def finish(self, stroke: Stroke) -> None:
        desk, grid, points = self.desk, self.grid, stroke.points
        if stroke.erasing:
            desk.erase(grid.touched(points, self.rows))
            return
        tap = gestures.is_tap(points / grid.scale)
        index = (
            grid.index_at(points[0, 0], points[0, 1], self.rows)
            if tap
            else grid.home(points, self.rows)
        )
        local, ink = grid.into_box(points, index), desk.sheet[index].ink
        # The writer has finished with a box once they have been elsewhere, or rested a while.
        settled = index != self._last_box or stroke.start_ms - self._last_ms > SETTLED_AFTER_MS
        over_ink = ink is not None and (settled or not desk.writing)
        if tap and self._selects(index, local[0, 1], settled):
            desk.select(index)
        elif gestures.is_scratch(local, over_ink, desk.script):
            desk.erase(self._scratched(local, index))
        elif (side := gestures.border_drawn(local, grid.box)) is not None and self._between(
            index + side
        ):
            desk.insert(index + side)
        else:
            # In Chinese any stroke may be a late one, and cross all the others.
            may_restart = settled and desk.script == "latin"
            desk.add_stroke(
                index, local, bool(ink and may_restart and gestures.writes_over(local, ink))
            )
            self._last_box, self._last_ms = index, stroke.end_ms

    def _between(self, index: int) -> bool:
        return index < len(self.desk.sheet.cells)

    def _scratched(self, local: Array, home: int) -> list[int]:
        """The home box, and those in its row whose middle the scratch comes near."""
        (left, _), (right, _) = bounds([local])
        start = home - home % self.grid.columns
        return [
            index
            for index in range(start, start + self.grid.columns)
            if index == home or left - 10 < (index - home + 0.5) * self.grid.box.width < right + 10
        ]

    def _selects(self, index: int, y: float, settled: bool) -> bool:
        """A tap on the strip selects, as does one on finished ink. Above or below it is a dot."""
        cell = self.desk.sheet[index]
        if y < 0 or (cell.ink is None and not cell.empty):
            return True
        if cell.ink is None or not settled:
            return False
        (_, top), (_, bottom) = bounds(cell.ink.strokes)
        return bool(top + 0.1 * (bottom - top) - 2 < y < bottom + 2)
