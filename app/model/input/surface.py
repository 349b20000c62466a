"""The writing surface: decides what each finished stroke means for the editor."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from app.model.editor import CellEditor
from app.model.input import gestures
from app.model.input.grid import Grid
from app.model.input.pen import PenEvent, Stroke
from app.model.input.word_strokes import WordStrokes
from recognizer.writing.ink import Array, bounds

PAUSE_MS = 500  # a writer who sees a wrong reading needs at least this long to begin again
REWRITE_MS = 1500  # ink this soon after a scratch-out is meant for the box that it emptied
STRIP_SLIP, INK_SLIP = 24, 10  # pixels that a tap may slide: above a box, and on its ink
DOT = 5.0  # box units, as below
ON_INK = 3.0  # around the ink
WORD_ROOM = 3  # further empty boxes in a single row, since the next word may be one stroke
NEAR_MIDDLE = 10.0  # a scratch that comes this near a neighbour's middle takes that box too


class WritingSurface:
    """Turns each stroke into an edit: ink, a selection, an erasure or an insertion."""

    def __init__(self, editor: CellEditor, grid: Grid) -> None:
        self.editor, self.grid = editor, grid
        self._words = WordStrokes(editor)
        self._last_box, self._last_ms = -1, 0.0
        self._scratched: tuple[int, float] | None = None  # the box that was last emptied, and when
        self._followed: tuple[int, int | None, int] = editor.draft.page, None, 0

    # Which cells are in sight

    def resize(self, grid: Grid) -> None:
        """To boxes of another size or number."""
        if replace(grid, first=self.grid.first) != self.grid:
            self.grid, self._followed = grid, (-1, None, 0)

    def _showing_end(self, grid: Grid) -> Grid:
        cells, end = self.editor.draft.cells, max(self.editor.last_box, 0)
        if cells and cells[-1].is_word:
            end += WORD_ROOM * (grid.rows == 1)
            return grid.showing(end, room=True).showing(len(cells) - 1)
        return grid.showing(end, room=True)

    def follow(self) -> None:
        """Keeps the selected cell in sight, and some of the text. No ink moves."""
        editor, end = self.editor, max(self.editor.last_box, 0)
        page, selected, old_end = self._followed
        self._followed = editor.draft.page, editor.selected, end
        if page != editor.draft.page or self.grid.first > end:
            self.grid = self._showing_end(replace(self.grid, first=0))
        grown = editor.current.is_word and end > old_end
        if editor.selected is not None and (editor.selected != selected or grown):
            self.grid = self.grid.showing(editor.selected)
            if editor.selected == len(editor.draft.cells) - 1:
                self.grid = self._showing_end(self.grid)

    def can_turn(self, forward: bool) -> bool:
        """Whether some of the text is out of sight that way."""
        last = self._showing_end(self.grid)
        return last.first > self.grid.first if forward else self.grid.first > 0

    def turn(self, forward: bool) -> None:
        """Brings earlier or later text into sight."""
        grid = self.grid
        if forward:
            further = grid.showing(grid.cells[-1] + 1, room=True)
            self.grid = min(further, self._showing_end(grid), key=lambda each: each.first)
        else:
            self.grid = grid.showing(max(grid.first - grid.columns // 2, 0))
        self.editor.changed()

    # What strokes mean

    def on_strip(self, event: PenEvent) -> bool:
        return event.y < self.grid.origin(self.grid.index_at(event.x, event.y))[1]

    def begin(self, event: PenEvent) -> None:
        self.editor.pen_down(self.grid.index_at(event.x, event.y))

    def finish(self, stroke: Stroke) -> None:
        editor, grid, points = self.editor, self.grid, stroke.points
        index, landed = grid.home(points), grid.index_at(points[0, 0], points[0, 1])
        local, paused = grid.into_box(points, index), stroke.start_ms - self._last_ms > PAUSE_MS
        rested = bool(index != self._last_box or paused)
        if stroke.erasing:
            boxes = [i for i in grid.touched(points) if not editor.draft[i].is_word]
            if words := self._words.touched(local, index):
                editor.erase([*words, *boxes])
            else:
                self._erase(grid.touched(points), stroke)
        elif self._words.takes(local, index):
            self._finish_on_the_line(stroke, index, landed, paused)
        elif self._selects(points, landed, index, rested):
            editor.select(landed)
        elif scratched := self._scratched_out(local, index):
            self._erase(scratched, stroke)
        elif (side := gestures.border_drawn(local, grid.box)) is not None and index + side < len(
            editor.draft.cells
        ):
            editor.insert(index + side)
            self._last_box = -1
        else:
            box, when = self._scratched or (-1, 0)
            if box == index and stroke.start_ms - when < REWRITE_MS:
                editor.reopen_gap()
            editor.add_stroke(index, local, after_pause=rested)
            self._last_box, self._last_ms, self._scratched = index, stroke.end_ms, None

    def _finish_on_the_line(self, stroke: Stroke, home: int, landed: int, paused: bool) -> None:
        """The dot of a tall i may land above the line too, but with no pause before it."""
        above = self.grid.into_box(stroke.points, landed)
        small = gestures.extent(stroke.points).max() < STRIP_SLIP
        if above[0, 1] < 0 and small and (paused or not self.editor.writing):
            self._words.tap(above, landed)
        else:
            self._words.write(self.grid.into_box(stroke.points, home), home, paused)
            self._last_box, self._last_ms = -1, stroke.end_ms

    def _erase(self, indices: list[int], stroke: Stroke) -> None:
        self.editor.erase(indices, close_up=True)
        self._last_box = -1
        self._scratched = (indices[0], stroke.end_ms) if len(indices) == 1 else None

    def _scratched_out(self, local: Array, home: int) -> list[int]:
        """The boxes that a stroke erases. Ink that lies mostly over empty boxes erases none."""
        grid, draft = self.grid, self.editor.draft
        (left, _), (right, _) = bounds([local])
        offsets = (column - home % grid.columns for column in range(grid.columns))
        covered = [
            grid.first + (home + offset - grid.first) % grid.boxes
            for offset in offsets
            if not offset
            or left - NEAR_MIDDLE < (offset + 0.5) * grid.box.width < right + NEAR_MIDDLE
        ]
        filled = [index for index in covered if draft[index].fills_its_box]
        if gestures.strikes_through(local, grid.box):
            return filled if 2 * len(filled) >= len(covered) else []
        # The box that was last written in may be unfinished, and this its next stroke.
        finished = filled != [self._last_box]
        scratch = 2 * len(filled) > len(covered) and gestures.is_scratch(
            local, finished, self.editor.script
        )
        return filled if scratch else []

    def _selects(self, points: Array, landed: int, home: int, rested: bool) -> bool:
        """Whether a stroke is a tap above a box, or on its finished ink. Elsewhere it is a dot."""
        cell, local = self.editor.draft[landed], self.grid.into_box(points, landed)
        slip = float(gestures.extent(points).max())
        if local[0, 1] < 0:
            # Ink may begin a little above its box. A tap hardly enters it.
            in_strip = local[:, 1].max() < 0 and gestures.extent(local).max() < self.grid.box.width
            return bool(in_strip or (slip < STRIP_SLIP and (rested or home != self._last_box)))
        if cell.empty or slip >= INK_SLIP:
            return False
        if cell.ink is None:
            return True
        if landed == self._last_box:
            if not rested or gestures.extent(local).max() >= DOT:  # a small writer's crossbar
                return False
            if gestures.dots(local, cell.ink.strokes[-1]):  # of an i over an older letter
                return False
        low, high = bounds(cell.ink.strokes)
        low[1] += 0.1 * (high - low)[1] + ON_INK / 2  # the dot of an i may come close
        return bool(np.all((local[0, :2] > low - ON_INK) & (local[0, :2] < high + ON_INK)))
