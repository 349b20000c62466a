"""Where the boxes lie on screen. Ink is kept in the units of its box, so it outlives any resize."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from recognizer import Box, Ink
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.writing.ink import Array, travelled

STRIP = 30.0  # above each box: what was read, and the place to tap for its candidates
ROW_GAP = 10.0
MARGIN = 4.0  # pixels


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
    """The rows of boxes. A box is as near to `box_size` pixels high as fills the width exactly."""

    width: float
    box_size: float
    box: Box = DEFAULT_SCRIPT.box

    @property
    def columns(self) -> int:
        return max(1, round(self.width / (self.box.width * self.box_size / self.box.height)))

    @property
    def scale(self) -> float:
        return max(self.width, 1) / (self.columns * self.box.width)

    @property
    def _pitch(self) -> float:
        return (STRIP + self.box.height + ROW_GAP) * self.scale

    def rows(self, cells: int, height: float) -> int:
        """Enough to fill the height, and to leave room for a space and one more character."""
        return max((cells + 1) // self.columns + 1, int((height - MARGIN) // self._pitch))

    def height(self, rows: int) -> float:
        return MARGIN + rows * self._pitch

    def origin(self, index: int) -> tuple[float, float]:
        """The top-left corner of a box."""
        row, column = divmod(index, self.columns)
        left = column * self.box.width * self.scale
        return left, MARGIN + row * self._pitch + STRIP * self.scale

    def _indices(self, points: Array, rows: int, lift: float) -> Array:
        columns = (points[:, 0] // (self.box.width * self.scale)).clip(0, self.columns - 1)
        row = ((points[:, 1] - MARGIN - lift * self.scale) // self._pitch).clip(0, rows - 1)
        return row * self.columns + columns

    def index_at(self, x: float, y: float, rows: int) -> int:
        """The cell, strip included, at or nearest to a point."""
        return int(self._indices(np.array([[x, y]]), rows, 0)[0])

    def home(self, stroke: Array, rows: int) -> int:
        """The box that holds most of a stroke's length."""
        # A descender that reaches into the next row's strip is still its own box's.
        return int(
            np.bincount(self._indices(_evenly(stroke), rows, STRIP / 3).astype(int)).argmax()
        )

    def touched(self, stroke: Array, rows: int) -> list[int]:
        """The cells that a stroke passes through, but not those that it only grazes."""
        counts = np.bincount(self._indices(_evenly(stroke), rows, 0).astype(int))
        return np.flatnonzero(counts >= 0.2 * counts.max()).tolist()

    def into_box(self, stroke: Array, index: int) -> Array:
        local = stroke.copy()
        local[:, :2] = (stroke[:, :2] - self.origin(index)) / self.scale
        return local.round(3)
