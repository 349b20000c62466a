"""Section II-A: preprocessing, the 92 features, and the feature index."""

from __future__ import annotations

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.features.pictures import cropped, drawn, squared
from recognizer.writing.glyph import Glyph, Pixels, Writing
from recognizer.writing.ink import Array

SIDE = 48
SPECK = 0.01  # of the largest piece of ink
EQUALISING = 0.5
FINE = 90, 2  # ink is drawn at this size and pen, so that close strokes stay apart

# Bit k is set for the k-th neighbour, clockwise from north.
_NEIGHBOURS = np.array([[128, 1, 2], [64, 0, 4], [32, 16, 8]], np.float32)


def _removable(step: int) -> Pixels:
    """Zhang and Suen's two rules, for each neighbourhood."""
    p = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1, bitorder="little")
    count, rises = p.sum(axis=1), (p < np.roll(p, -1, axis=1)).sum(axis=1)
    north, east, south, west = np.roll(p[:, ::2], 2 * step, axis=1).T
    facing = east & south & (north | west) == 0
    return ((count >= 3) & (count <= 6) & (rises == 1) & facing).astype(np.uint8)


_RULES = _removable(0), _removable(1)


def _without_stairs(image: Pixels) -> Pixels:
    """The two rules leave a diagonal as a staircase, which would count as level and upright."""
    for _ in range(4):
        image = np.rot90(image)
        p = np.pad(image, 1)
        corner = p[:-2, 1:-1] & p[1:-1, 2:] & ~(p[2:, :-2] | p[2:, 1:-1] | p[1:-1, :-2])
        image = image & ~corner
    return image


def thinned(image: Pixels) -> Pixels:
    while True:
        before = image
        for rule in _RULES:
            codes = cv2.filter2D(image, -1, _NEIGHBOURS, borderType=cv2.BORDER_CONSTANT)
            image = image & ~rule.take(codes.astype(np.intp))
        if np.array_equal(image, before):
            return _without_stairs(image)


def picture(writing: Writing) -> Pixels:
    return writing.pixels if isinstance(writing, Glyph) else drawn(writing.strokes, *FINE)


def _equalised(square: Array, axis: int) -> Array:
    """Where to sample, so that the ink is spread more evenly along one axis."""
    ink = square.sum(axis=axis)
    way = np.cumsum(EQUALISING * ink / max(ink.mean(), 1e-9) + 1 - EQUALISING)
    stops = (np.arange(SIDE) + 0.5) * way[-1] / SIDE
    return np.interp(stops, np.append(0, way), np.arange(len(ink) + 1) - 0.5).astype(np.float32)


def preprocessed(pixels: Pixels) -> Pixels:
    """Noise removal, space normalisation, smoothing and thinning; 0 and 1."""
    _, pieces, stats, _ = cv2.connectedComponentsWithStats(
        (pixels > pixels.max() // 4).view(np.uint8)
    )
    areas = stats[:, cv2.CC_STAT_AREA]
    kept = areas >= min(SPECK * areas[1:].max(initial=0), 5)
    square = squared(cropped(pixels * kept[pieces]), SIDE + 16, evening=0.6)
    columns, rows = np.meshgrid(_equalised(square, 0), _equalised(square, 1))
    even = cv2.remap(cv2.GaussianBlur(square, (3, 3), 0.8), columns, rows, cv2.INTER_LINEAR)
    return thinned((even > 0.35 * even.max()).view(np.uint8))


def _blocks(values: NDArray[np.generic], n: int, axis: int = 0) -> Array:
    return np.add.reduceat(values, np.arange(n) * values.shape[axis] // n, axis, dtype=np.float32)


def cct(image: Pixels, n: int = 4) -> Array:
    """Crossing counts: the rises and the falls along the scan lines of each band; 4n numbers."""
    steps = [np.diff(lines.view(np.int8)) for lines in (image, image.T)]
    return np.concatenate([_blocks((s == to).sum(axis=1), n) for s in steps for to in (1, -1)])


def bspn(image: Pixels, n: int = 6) -> Array:
    """Belt-shape pixel numbers; 2n numbers."""
    return np.concatenate([_blocks(image.sum(axis=axis), n) for axis in (1, 0)])


def stko(image: Pixels, n: int = 4) -> Array:
    """Stroke orientations: segments at 0°, 45°, 90° and 135° in each square; 4n² numbers."""
    wide = np.zeros((SIDE + 2, SIDE + 2), np.uint8)
    wide[1:-1, 1:-1] = image
    neighbours = np.array([wide[1:-1, 2:], wide[:-2, 2:], wide[:-2, 1:-1], wide[:-2, :-2]])
    return _blocks(_blocks(neighbours & image, n, 1), n, 2).ravel()


def features(pixels: Pixels) -> Array:
    """Ours: the counts' square roots, which are nearer to Gaussian."""
    image = preprocessed(pixels)
    return np.sqrt(np.concatenate([cct(image), bspn(image), stko(image)]))


def feature_index(vectors: Array, classes: NDArray[np.intp]) -> float:
    """The distance between the classes over that within them.

    >>> feature_index(np.array([[0.0], [2], [10], [12]]), np.array([0, 0, 1, 1]))
    12.5
    """
    present, own = np.unique(classes, return_inverse=True)
    means = np.array([vectors[classes == c].mean(axis=0) for c in present])
    return float(((means - vectors.mean(axis=0)) ** 2).sum() / ((vectors - means[own]) ** 2).sum())
