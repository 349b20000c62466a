"""How a writer goes about each character: how long it takes, how wide it is, and where it stands.

The network sees none of that, and it often parts one writer's twins, such as O and 0. Simulated
writers have no such habits, so the combiner cannot learn them; the weights are from dev writers.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array, Ink

# For the log of the time on the paper, the log of the width, and the middle's place across the box.
SPREADS = np.array([0.15, 0.12, 0.06])
WEIGHTS = np.array([1.0, 0.7, 1.2])
OTHER_STROKE_COUNT = 0.8  # in log odds, for a count that none of the class's samples has
SAME_FORM = 8.0  # how sharply a sample's say falls off with its likeness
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
    return np.divide(measures, SPREADS), len(strokes)


def manner_penalties(ink: Writing, slots: NDArray[Any], likeness: Array) -> Array:
    """In log odds, for some rows of `Exemplars.slots`, given each slot's likeness to the ink.

    A class's usual manner is that of its samples in the same form, since a hand may have several.
    """
    manner, stroke_count = manner_of(ink)
    gaps, used = slots["manner"] - manner, slots["used"]
    known = used[..., None] & np.isfinite(gaps)
    weights = known * np.exp(SAME_FORM * likeness)[..., None]
    means = np.add.reduce(np.where(known, gaps, 0) * weights, 1) / (
        np.add.reduce(weights, 1) + 1e-30
    )
    counts = np.add.reduce(known, 1)
    is_new_count = ~(used & (slots["strokes"] == stroke_count)).any(axis=1)
    return (
        np.log1p(means * means) * counts / (counts + 1)
    ) @ WEIGHTS + OTHER_STROKE_COUNT * is_new_count
