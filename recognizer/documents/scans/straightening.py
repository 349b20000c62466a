"""Undoes skew and perspective: the right view is that in which rows and columns are sharpest."""

from __future__ import annotations

import itertools

import numpy as np

from recognizer.documents.scans.blots import Blots, Mask
from recognizer.writing.ink import Array

POINTS = 9000
STEEPEST, STRONGEST_CONVERGENCE = 0.36, 0.3  # a slope; and a change of scale across the page
STEEPEST_LEAN = 0.17  # of the columns, beyond the rows' slope
ROW_GAIN, COLUMN_GAIN = 1.05, 1.2  # in sharpness, that is worth a change


def _sharpness(x: Array, y: Array, slope: float, convergence: float, bins: int) -> float:
    level = (y - slope * x) / (1 + convergence * x)
    # In units of the page, but without the gain that shrinking it would bring.
    place = (level - level.min()) * (bins * (1 + convergence**2 * x.var()) ** -1.5)
    cells, rest = place.astype(np.intp), place % 1
    size = cells.max() + 2
    counts = np.bincount(cells, 1 - rest, size) + np.bincount(cells + 1, rest, size)
    return float(counts @ counts)


def _best(
    x: Array, y: Array, start: float, reach: float, gain: float, converging: bool
) -> tuple[float, float]:
    """The slope of the rows through the middle, and how they converge."""
    best, steps = (start, 0.0), np.array([0.024, STRONGEST_CONVERGENCE / 4])
    spans = round(reach / steps[0]), 4 * converging
    for bins in 150, 400, 900:
        moves = itertools.product(*(range(-n, n + 1) for n in spans))
        tried = [tuple((best + steps * move).tolist()) for move in moves]
        best = max(tried, key=lambda pair: _sharpness(x, y, *pair, bins))  # type: ignore[call-arg]
        steps, spans = steps / 3, (3, 3 * converging)
    better = _sharpness(x, y, *best, 600) > gain * _sharpness(x, y, start, 0, 600)
    return best if better else (start, 0.0)


def straightened(ink: Mask) -> tuple[Array, tuple[int, int]]:
    """The homography from the picture to the straight page, and that page's width and height."""
    height, width = ink.shape
    blots, points = Blots(ink), np.argwhere(ink)[:, ::-1]
    points = points[np.random.default_rng(0).permutation(len(points))[:POINTS]]
    extent = np.ptp(points, axis=0) if len(points) else np.zeros(2)
    sized = blots.extents[blots.extents > 12]
    if not len(sized) or (extent[0] < 4 * np.median(sized) and extent[0] < 3 * extent[1]):
        return np.eye(3), (width, height)  # too little to tell a slope from a writer's slant
    middle, unit = points.mean(axis=0), float(extent.max())
    x, y = ((points - middle) / unit).T
    tall = bool(extent[1] > 0.2 * extent[0])
    slope, rows = _best(x, y, 0, STEEPEST, ROW_GAIN, tall)
    lean, columns = _best(
        y, x, -slope, STEEPEST_LEAN, COLUMN_GAIN, tall and extent[0] > 0.2 * extent[1]
    )
    if not any((slope, rows, lean, columns)):
        return np.eye(3), (width, height)

    # The two vanishing points become the axes.
    centring = np.array([[1, 0, -middle[0]], [0, 1, -middle[1]], [0, 0, unit]])
    axes = np.array([[1, lean, 0], [slope, 1, 0], [-rows, -columns, 1]])
    matrix = np.diag([unit, unit, 1]) @ np.linalg.inv(axes) @ centring
    reached = mapped(blots.edges[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 2), matrix)
    low, high = (
        reached.min(axis=0).clip(-1.2 * unit) - 12,
        reached.max(axis=0).clip(None, 1.2 * unit) + 12,
    )
    shift = np.array([[1, 0, -low[0]], [0, 1, -low[1]], [0, 0, 1]])
    return shift @ matrix, (int(high[0] - low[0]), int(high[1] - low[1]))


def mapped(points: Array, matrix: Array) -> Array:
    moved = points @ matrix[:, :2].T + matrix[:, 2]
    return moved[:, :2] / moved[:, 2:]
