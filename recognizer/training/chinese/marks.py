"""Chinese and Japanese punctuation, put together from real ink of the Latin marks like it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.random import Generator

from recognizer.training.distortion import turned
from recognizer.writing.ink import Array, bounds
from recognizer.writing.sample import Sample

# For each piece: its Latin source; how it is turned; its left and top; its longer side.
PIECES: dict[str, list[tuple[str, int, float, float, float]]] = {
    "。": [("o", 0, 0, 0, 1)],
    "、": [("\\", 0, 0, 0, 1)],
    "‘": [(",", 3, 0, 0, 1)],
    "’": [(",", 0, 0, 0, 1)],
    "“": [(",", 3, 0, 0, 1), (",", 3, 0.7, 0, 1)],
    "”": [(",", 0, 0, 0, 1), (",", 0, 0.7, 0, 1)],
    "《": [("<", 0, 0, 0, 1), ("<", 0, 0.45, 0, 1)],
    "》": [(">", 0, 0, 0, 1), (">", 0, 0.45, 0, 1)],
    "【": [("[", 0, 0, 0, 1), ("(", 0, 0.15, 0, 1)],
    "】": [(")", 0, 0, 0, 1), ("]", 0, 0.1, 0, 1)],
    "「": [("L", 2, 0, 0, 1)],
    "」": [("L", 1, 0, 0, 1)],
    "『": [("L", 2, 0, 0, 1), ("L", 2, 0.2, 0.2, 0.8)],
    "』": [("L", 1, 0, 0, 0.8), ("L", 1, 0.05, 0.05, 1)],
    "…": [(".", 0, left, 0, 0.1) for left in (0, 1, 2)],
}


def can_compose(mark: str, latin: Mapping[str, Sequence[Sample]]) -> bool:
    return all(piece[0] in latin for piece in PIECES[mark])


def composed(mark: str, latin: Mapping[str, Sequence[Sample]], rng: Generator) -> list[Array]:
    strokes: list[Array] = []
    hand = rng.random()  # the same sample for the same piece
    for source, turn, left, top, side in PIECES[mark]:
        piece = turned(latin[source][int(hand * len(latin[source]))].ink.strokes, turn)
        low, high = bounds(piece)
        corner = np.array([left, top]) + rng.normal(0, 0.06, 2)
        strokes += [(s - low) * side / max((high - low).max(), 1e-9) + corner for s in piece]
    return strokes
