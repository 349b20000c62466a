"""The pen's path as the network sees it: a fixed number of points, evenly spaced, at unit size.

Resampling by arc length removes the unit, the sampling rate and repeated points. Everything here
works on many characters at once, so reading a file and training share one implementation.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from recognizer.writing.ink import Array

POINTS = 64
PEN_UP_WEIGHT = 0.5  # a move through the air gets half the points of ink of its length
SHORTEST_STROKE = 0.12  # a dot gets as many points as a stroke this long, so it is never missed


@dataclass(frozen=True)
class Paths:
    """Many characters' points, end to end. Each stroke's first point stands twice."""

    points: Array
    stroke_starts: NDArray[np.intp]
    starts: NDArray[np.intp]
    owner: NDArray[np.intp]  # for each point, its character

    @classmethod
    def of(cls, characters: Sequence[Sequence[Array]]) -> Paths:
        pieces: list[Array] = []
        stroke_starts, starts, sizes, count = [], [], [], 0
        for strokes in characters:
            starts.append(count)
            for stroke in strokes:
                stroke_starts.append(count)
                pieces += stroke[:1, :2], stroke[:, :2]
                count += len(stroke) + 1
            sizes.append(count - starts[-1])
        owner = np.arange(len(starts)).repeat(sizes)
        return cls(np.concatenate(pieces), np.array(stroke_starts), np.array(starts), owner)

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """Each character's top-left and bottom-right corners."""
        points, starts = self.points, self.starts
        return np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)

    def normalised(self) -> Array:
        """The points, with each character centred and its longer side of length 1."""
        low, high = self.bounds
        extent = (high - low).max(axis=1, keepdims=True)
        extent[extent == 0] = 1
        return (self.points - ((low + high) / 2).take(self.owner, 0)) / extent.take(self.owner, 0)


def trajectories(paths: Paths, count: int = POINTS) -> NDArray[np.float32]:
    """For each character, `count` rows of x, y and pen-up (0 or 1)."""
    points, stroke_starts = paths.normalised(), paths.stroke_starts
    moves = points[1:] - points[:-1]
    step = np.zeros(len(points))  # the way travelled to reach each point
    np.hypot(moves[:, 0], moves[:, 1], out=step[1:])
    jumps = step[stroke_starts]
    step[stroke_starts] = 0
    lengths = np.add.reduceat(step, stroke_starts)
    step[stroke_starts + 1] = np.maximum(SHORTEST_STROKE - lengths, 0)
    step[stroke_starts] = jumps * PEN_UP_WEIGHT
    travelled = step.cumsum()

    first = travelled[paths.starts, None]
    last = np.maximum.reduceat(travelled, paths.starts)[:, None]
    stops = first + (last - first) * _fractions(count)
    after = travelled.searchsorted(stops)
    back = (travelled[after] - stops) / step[after]
    in_air = np.zeros(len(points), np.float32)
    in_air[stroke_starts] = 1

    result = np.empty((len(paths.starts), count, 3), np.float32)
    result[..., :2] = points.take(after, 0) - moves.take(after - 1, 0) * back[..., None]
    result[..., 2] = in_air[after]
    return result


@cache
def _fractions(count: int) -> Array:
    return np.linspace(1e-4, 1 - 1e-4, count)
