"""The writing surface: decides what each finished stroke means for the editor."""

from __future__ import annotations

from app.model.editor import CellEditor
from app.model.input import gestures
from app.model.input.grid import Grid
from app.model.input.pen import PenEvent, Stroke
from recognizer.writing.ink import Array, bounds

SETTLED_AFTER_MS = 2000


class WritingSurface:
    """Turns each stroke into an edit: ink, a selection, an erasure or an insertion."""

    def __init__(self, editor: CellEditor, grid: Grid) -> None:
        self.editor, self.grid, self.rows = editor, grid, 1
        self._last_box, self._last_ms = -1, 0.0

    def on_strip(self, event: PenEvent) -> bool:
        return event.y < self.grid.origin(self.grid.index_at(event.x, event.y, self.rows))[1]

    def begin(self, event: PenEvent) -> None:
        self.editor.pen_down(self.grid.index_at(event.x, event.y, self.rows))

    def finish(self, stroke: Stroke) -> None:
        editor, grid, points = self.editor, self.grid, stroke.points
        if stroke.erasing:
            editor.erase(grid.touched(points, self.rows))
            return
        tap = gestures.is_tap(points / grid.scale)
        index = (
            grid.index_at(points[0, 0], points[0, 1], self.rows)
            if tap
            else grid.home(points, self.rows)
        )
        local, ink = grid.into_box(points, index), editor.draft[index].ink
        # The writer has finished with a box once they have been elsewhere, or rested a while.
        settled = index != self._last_box or stroke.start_ms - self._last_ms > SETTLED_AFTER_MS
        over_ink = ink is not None and (settled or not editor.writing)
        if tap and self._selects(index, local[0, 1], settled):
            editor.select(index)
        elif gestures.is_scratch(local, over_ink, editor.script):
            editor.erase(self._scratched(local, index))
        elif (side := gestures.border_drawn(local, grid.box)) is not None and self._between(
            index + side
        ):
            editor.insert(index + side)
        else:
            may_restart = settled and not editor.script.strokes_cross
            editor.add_stroke(
                index, local, bool(ink and may_restart and gestures.writes_over(local, ink))
            )
            self._last_box, self._last_ms = index, stroke.end_ms

    def _between(self, index: int) -> bool:
        return index < len(self.editor.draft.cells)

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
        cell = self.editor.draft[index]
        if y < 0 or (cell.ink is None and not cell.empty):
            return True
        if cell.ink is None or not settled:
            return False
        (_, top), (_, bottom) = bounds(cell.ink.strokes)
        return bool(top + 0.1 * (bottom - top) - 2 < y < bottom + 2)
