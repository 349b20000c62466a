"""Words and characters at a common size, from which lines are put together.

A piece is measured in x-heights, starts at x = 0, and stands on y = 0.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recognizer.features.line import Indices, drawn_lengths
from recognizer.writing.ink import Array

TALL = 1.8  # of ascenders and capitals
# The usual bottom and top of characters above the baseline. The rest go from 0 to `TALL`.
EXTENTS = {
    "acemnorsuvwxzæœı": (0, 1),
    "i": (0, 1.55),
    "t": (0, 1.65),
    "gpqy": (-0.85, 1),
    "j": (-0.85, 1.55),
    "fß": (-0.3, TALL),
    "()[]{}|/\\$": (-0.25, 1.95),
    "'\"`": (1.45, 1.95),
    "^": (1.25, 1.85),
    "*": (0.6, 1.6),
    "-~": (0.55, 0.8),
    "=": (0.4, 0.95),
    "+<>": (0.15, 1.25),
    ":": (0.05, 0.95),
    ";": (-0.4, 0.95),
    ".": (0, 0.12),
    "·": (0.65, 0.77),
    ",": (-0.4, 0.2),
    "_": (-0.2, -0.05),
    "@": (-0.1, 1.5),
    "¿¡": (-0.6, 1.2),
}
_EXTENT_OF = {character: extent for group, extent in EXTENTS.items() for character in group}
BODY_SHARE = 0.4  # of a small letter's ink lies between the guides, however far it reaches


@dataclass(frozen=True, slots=True)
class Piece:
    """`letters` gives each point's place in `text`, where that is known."""

    text: str
    path: Array
    letters: Indices | None = None


def extent(character: str) -> tuple[float, float]:
    return _EXTENT_OF.get(character, (0, TALL))


def placed(path: Array, scale: float, right: float, down: float) -> Array:
    return path * (scale, scale, 1) + (right, down, 0)


def guides_of(path: Array, text: str) -> tuple[float, float]:
    """A word's baseline and x-height, from how its ink and its letters are spread in height."""
    x, y, starts = path.T
    weights, heights = drawn_lengths(x, y, starts) + 1e-9, (y[1:] + y[:-1]) / 2
    mean = np.average(heights, weights=weights)
    spread = np.sqrt(np.average((heights - mean) ** 2, weights=weights))
    bands = np.array([*map(extent, text), *((0, 1) for c in text if c.islower())], float)
    shares = [1 - BODY_SHARE * c.islower() for c in text] + [BODY_SHARE] * (len(bands) - len(text))
    middles, sizes = bands.mean(axis=1), np.ptp(bands, axis=1)
    middle = np.average(middles, weights=shares * sizes)
    variance = np.average((middles - middle) ** 2 + sizes**2 / 11, weights=shares * sizes)
    x_height = spread / np.sqrt(variance)
    return float(mean + middle * x_height), float(x_height)


def word_piece(text: str, path: Array, letters: Indices | None = None) -> Piece | None:
    """None if the word is too short or too flat to be measured."""
    if sum(map(str.isalnum, text)) < 2 or np.ptp(path[:, 1]) == 0:
        return None
    baseline, x_height = guides_of(path, text)
    if not 0.3 * x_height < np.ptp(path[:, 0]) / len(text) < 4 * x_height:
        return None
    corner = (path[:, 0].min(), baseline, 0)
    return Piece(text, placed(path - corner, 1 / x_height, 0, 0), letters)


def unit_sized(path: Array) -> Array:
    """With its top left corner at the origin, and its longer side 1."""
    low = path[:, :2].min(axis=0)
    size = max(float(np.ptp(path[:, :2], axis=0).max()), 1e-9)
    return placed(path - (*low, 0), 1 / size, 0, 0)


def in_a_row(paths: Sequence[Array], gaps: Array) -> Array:
    """Paths that start at x = 0, one after another, each followed by its gap."""
    lengths = list(map(len, paths))
    row = np.concatenate(paths)
    advances = np.maximum.reduceat(row[:, 0], np.cumsum([0, *lengths[:-1]])) + gaps
    row[:, 0] += (advances.cumsum() - advances).repeat(lengths)
    return row
