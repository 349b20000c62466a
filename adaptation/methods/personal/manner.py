"""How a writer goes about each character: how long it takes, how wide it is, and where it stands.

The network sees none of that, and it often parts one writer's twins, such as O and 0. Simulated
writers have no such habits, so the combiner cannot learn them; the weights are from dev writers.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array, Ink

# For the log of the time on the paper, the log of the width, and the middle's place across the box.
SPREADS = np.array([0.15, 0.12, 0.06])
WEIGHTS = np.array([1.0, 0.7, 1.2])
OTHER_STROKE_COUNT = 0.8  # in log odds, for a count that none of the class's samples has
MOST_STROKES = 8  # counts above this are alike
LEAST_MS, LEAST_WIDTH = 30, 0.03  # the second of the box


def manner_of(ink: Writing) -> tuple[Array, int]:
    """The three measures, in their spreads and NaN where unknown; and the number of strokes."""
    if not isinstance(ink, Ink):
        return np.full(3, math.nan), 0
    strokes, box, width, place = ink.strokes, ink.box, math.nan, math.nan
    time = sum([s.item(-1, 2) - s.item(0, 2) if s.shape[1] > 2 else math.nan for s in strokes])
    if box:
        across = np.concatenate([stroke[:, 0] for stroke in strokes])
        left, right = across.item(across.argmin()), across.item(across.argmax())
        width = math.log((right - left) / box.width + LEAST_WIDTH)
        place = min(max(((left + right) / 2 - box.left) / box.width, -1), 2)
    measures = math.log(time + LEAST_MS) if time > 0 else math.nan, width, place
    return np.divide(measures, SPREADS), min(len(strokes), MOST_STROKES)


class UsualManner:
    """Each taught class's mean manner. The arguments have a row a class, and a slot a sample."""

    def __init__(
        self, manners: Array, stroke_counts: NDArray[np.intp], used: NDArray[np.bool_]
    ) -> None:
        known = used[..., None] & np.isfinite(manners)
        counts = known.sum(axis=1)
        self._means = np.where(known, manners, 0).sum(axis=1) / np.maximum(counts, 1)
        self._weights = WEIGHTS * counts / (counts + 1)
        self._by_stroke_count = np.full((MOST_STROKES + 1, len(used)), OTHER_STROKE_COUNT)
        self._by_stroke_count[stroke_counts[used], used.nonzero()[0]] = 0

    def penalties(self, ink: Writing) -> Array:
        """For each row, in log odds."""
        manner, stroke_count = manner_of(ink)
        squares = np.fmax(np.square(self._means - manner), 0)  # which makes 0 of NaN
        return np.vecdot(np.log1p(squares), self._weights) + self._by_stroke_count[stroke_count]
