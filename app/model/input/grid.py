"""Where the boxes lie on screen. Ink is kept in the units of its box, so it outlives any resize."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from recognizer import Box, Ink
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.writing.ink import Array, travelled

STRIP = 30.0  # above each box: what was read, and the place to tap for its candidates
ROW_GAP = 10.0
MARGIN = 2.0  # pixels
FEWEST_COLUMNS = 5
BOXES_AHEAD = 2  # in a single row: a space, and the character after it
GRAZED = 0.2  # of a stroke's length in the box that holds most of it


def into(box: Box, ink: Ink) -> Ink:
    """The ink in the middle of a box of another width."""
    shift = np.array([(box.width - (ink.box or box).width) / 2, 0, 0, 0])
    return Ink([stroke + shift[: stroke.shape[1]] for stroke in ink.strokes], box)


def _evenly(stroke: Array) -> Array:
    """Points at equal steps along a stroke."""
    way = travelled(stroke)
    stops = np.linspace(0, way[-1], 200)
    return np.column_stack([np.interp(stops, way, axis) for axis in stroke[:, :2].T])


@dataclass(frozen=True)
class Grid:
    """The boxes on screen. A box is as near to `box_size` pixels high as fills the width exactly.

    The paper never scrolls, since a character may always get another stroke. The boxes are a ring
    instead: cell `i` lies in box `i % boxes`, and those shown are the cells from `first` on.
    """

    width: float
    height: float
    box_size: float
    box: Box = DEFAULT_SCRIPT.box
    first: int = 0

    @cached_property
    def columns(self) -> int:
        wanted = round(self.width / (self.box.width * self.box_size / self.box.height))
        largest_scale = max(self.height - MARGIN, 1) / (STRIP + self.box.height)
        return max(FEWEST_COLUMNS, wanted, math.ceil(self.width / (self.box.width * largest_scale)))

    @cached_property
    def scale(self) -> float:
        return max(self.width, 1) / (self.columns * self.box.width)

    @property
    def _pitch(self) -> float:
        return (STRIP + self.box.height + ROW_GAP) * self.scale

    @cached_property
    def rows(self) -> int:
        return max(1, int((self.height - MARGIN + ROW_GAP * self.scale) // self._pitch))

    @property
    def boxes(self) -> int:
        return self.rows * self.columns

    @property
    def cells(self) -> range:
        """The indices of those that are shown."""
        return range(self.first, self.first + self.boxes)

    def showing(self, index: int, room: bool = False) -> Grid:
        """With that cell in sight; and with `room`, empty boxes after it to go on in."""
        # Several rows are given up a row at a time, and a single row a box at a time.
        step, ahead = (self.columns, self.columns // 2) if self.rows > 1 else (1, BOXES_AHEAD)
        first = min(max(self.first, index + ahead * room - self.boxes + step), index)
        return replace(self, first=first - first % step)

    def origin(self, index: int) -> tuple[float, float]:
        """The top-left corner of a cell's box."""
        row, column = divmod(index % self.boxes, self.columns)
        left = column * self.box.width * self.scale
        return left, MARGIN + row * self._pitch + STRIP * self.scale

    def _indices(self, points: Array, lift: float) -> NDArray[np.intp]:
        columns = (points[:, 0] // (self.box.width * self.scale)).clip(0, self.columns - 1)
        rows = ((points[:, 1] - MARGIN - lift * self.scale) // self._pitch).clip(0, self.rows - 1)
        boxes = (rows * self.columns + columns).astype(np.intp)
        return self.first + (boxes - self.first) % self.boxes

    def index_at(self, x: float, y: float) -> int:
        """The cell at or nearest to a point. Its strip counts, and the gap above that."""
        return int(self._indices(np.array([[x, y]]), -ROW_GAP / 2)[0])

    def home(self, stroke: Array) -> int:
        """The cell that holds most of a stroke's length."""
        # A descender that reaches into the next row's strip is still its own box's.
        return int(np.bincount(self._indices(_evenly(stroke), STRIP / 3)).argmax())

    def touched(self, stroke: Array) -> list[int]:
        """The cells that a stroke passes through, but not those that it only grazes."""
        counts = np.bincount(self._indices(_evenly(stroke), 0))
        return np.flatnonzero(counts >= GRAZED * counts.max()).tolist()

    def into_box(self, stroke: Array, index: int) -> Array:
        local = stroke.copy()
        local[:, :2] = (stroke[:, :2] - self.origin(index)) / self.scale
        return local.round(3)
