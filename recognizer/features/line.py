"""What the line network sees of a word or a line: an upright path, cut into frames.

Lengths are in *spreads*: standard deviations of the ink's height. A letter is about 2.5 wide.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from recognizer.errors import OwnhandError
from recognizer.writing.ink import Array

Indices = NDArray[np.intp]

SPACING = 0.4  # between the points of a stroke
AIR_SPACING, MOST_AIR_POINTS = 0.8, 6
FEWEST_STROKE_POINTS = 3
MOST_POINTS = 200_000  # about 10,000 letters
WIDEST_STROKE = 60  # on average; this gives flat ink a size
SKEW_DOUBT = 30  # the slope of a word of about seven letters is half believed
SLANT_DOUBT = 6  # so is the slant of this length of downstrokes
DRIFT_BIN = 4
DRIFT_WINDOW = np.exp(-0.5 * (np.arange(-10, 11) / 4) ** 2)
DELAY = 1.2  # a stroke that ends this far behind the rightmost ink was delayed
DELAYED_LEAD = 0.6  # it goes where the pen first came this far past its middle
SNAP_POINTS = 4  # or to the end of that stroke, if it is so near

FRAME_POINTS, POINT_FEATURES = 6, 9
PIXEL = 0.35
PATCH_ROWS, PATCH_COLUMNS = 12, 7  # of every second pixel
PATCH_FEATURES = PATCH_ROWS * PATCH_COLUMNS
PATH_FEATURES = FRAME_POINTS * POINT_FEATURES
FRAME_FEATURES = PATH_FEATURES + PATCH_FEATURES


@dataclass(frozen=True, slots=True)
class LineFeatures:
    """A line as the network takes it, and the way back from its frames to the ink."""

    frames: NDArray[np.float32]  # a row of `FRAME_FEATURES` each; the first and last are empty
    point_times: Array  # where each point of the ink comes among the frames, with fractions
    point_x: Array  # how far along the upright line each point of the ink lies


def path_of(strokes: Iterable[Array]) -> Array:
    """All points in one array: x, y, and 1 where a stroke starts.

    >>> path_of([np.array([[0, 0], [0, 5]]), np.array([[2, 1]])]).tolist()
    [[0.0, 0.0, 1.0], [0.0, 5.0, 0.0], [2.0, 1.0, 1.0]]
    """
    parts = [stroke[:, :2] for stroke in strokes]
    points = np.concatenate(parts)
    starts = np.zeros(len(points))
    starts[np.cumsum([0, *map(len, parts[:-1])])] = 1
    return np.column_stack([points, starts])


def strokes_of(path: Array) -> list[Array]:
    return np.split(path[:, :2], np.flatnonzero(path[1:, 2]) + 1)


def drawn_lengths(x: Array, y: Array, starts: Array) -> Array:
    """The length of ink from each point to the next."""
    return np.hypot(x[1:] - x[:-1], y[1:] - y[:-1]) * (1 - starts[1:])


def _covariance(a: Array, b: Array, weights: Array) -> float:
    """Along the ink, of two coordinates whose means are zero."""
    middles = (a[1:] + a[:-1]) * (b[1:] + b[:-1]) / 4
    return float(weights @ (middles + (a[1:] - a[:-1]) * (b[1:] - b[:-1]) / 12))


def _without_drift(x: Array, y: Array, weights: Array, spread: float) -> Array:
    """Heights measured from the mean height of the few words around."""
    places = (x - x.min()) / (DRIFT_BIN * spread)
    bins, margin = (places[1:] + 0.5).astype(np.intp), len(DRIFT_WINDOW) // 2
    ink = np.convolve(np.bincount(bins, weights), DRIFT_WINDOW)
    heights = np.convolve(np.bincount(bins, weights * (y[1:] + y[:-1]) / 2), DRIFT_WINDOW)
    return y - np.interp(places + margin, np.arange(len(ink)), heights / (ink + 1e-12))


def upright(path: Array, least_spread: float = 0) -> tuple[Array, Array]:
    """The x and y of each point in spreads, with skew, drift and slant taken out."""
    x, y, starts = path.T
    size = max(np.ptp(x), np.ptp(y))
    if size < 1e-100:
        return np.zeros(len(x)), np.zeros(len(x))
    x, y = (x - x[0]) / size, (y - y[0]) / size
    weights = drawn_lengths(x, y, starts) + 1e-9
    weights /= weights.sum()
    x, y = x - weights @ (x[1:] + x[:-1]) / 2, y - weights @ (y[1:] + y[:-1]) / 2
    xx, xy, yy = (_covariance(a, b, weights) + 1e-18 for a, b in ((x, x), (x, y), (y, y)))
    strokes = starts.sum()
    scatter = yy - xy * xy / xx + yy / (2 * strokes) ** 2
    angle = np.arctan2(xy, xx + SKEW_DOUBT * scatter)
    cos, sin = np.cos(angle), np.sin(angle)
    x, y = x * cos + y * sin, y * cos - x * sin
    least = max(least_spread / size, 1 / (WIDEST_STROKE * strokes))
    y = _without_drift(x, y, weights, max(_covariance(y, y, weights) ** 0.5, least))
    spread = max(_covariance(y, y, weights) ** 0.5, least)
    x, y = x / spread, y / spread
    dx, dy = x[1:] - x[:-1], y[1:] - y[:-1]
    down = (np.abs(dx) < 1.2 * dy) * (1 - starts[1:])
    return x - y * (down @ dx) / (down @ dy + SLANT_DOUBT), y


def _runs(counts: Indices) -> tuple[Indices, Indices]:
    """For runs of these lengths laid end to end: each item's run, and its place in that run."""
    run = np.arange(len(counts)).repeat(counts)
    return run, np.arange(len(run)) - (counts.cumsum() - counts)[run]


def _resampled(x: Array, y: Array, starts: Array) -> tuple[Array, Array, Indices, Indices]:
    """Evenly spaced x and y, how many of them each stroke has, and each old point's new one."""
    way = np.concatenate([[0], (drawn_lengths(x, y, starts) + starts[1:]).cumsum()])
    firsts = np.flatnonzero(starts)
    lengths = way[np.append(firsts[1:], len(way)) - 1] - way[firsts]
    counts = np.maximum((lengths / SPACING + 1.5).astype(np.intp), FEWEST_STROKE_POINTS)
    if counts.sum() > MOST_POINTS:
        raise OwnhandError("there is too much ink to be one line of writing")
    stroke, place = _runs(counts)
    along = way[firsts][stroke] + place * (lengths / (counts - 1))[stroke]
    nearest = np.minimum(along.searchsorted(way - 1e-6), len(along) - 1)
    return np.interp(along, way, x), np.interp(along, way, y), counts, nearest


def _reading_order(x: Array, counts: Indices) -> tuple[Indices, NDArray[np.bool_]]:
    """The points' order once delayed strokes are back where they lie, and which were delayed."""
    ends = counts.cumsum()
    firsts, reached = ends - counts, np.maximum.accumulate(x)
    left, right = np.minimum.reduceat(x, firsts), np.maximum.reduceat(x, firsts)
    delayed = (right < reached[firsts] - DELAY).repeat(counts)
    anchors = np.minimum(reached.searchsorted((left + right) / 2 + DELAYED_LEAD), len(x) - 1)
    host = ends.searchsorted(anchors, "right")
    anchors = np.where(anchors - firsts[host] < SNAP_POINTS, firsts[host], anchors)
    near_end = (anchors > firsts[host]) & (ends[host] - anchors < SNAP_POINTS)
    anchors = np.where(near_end, ends[host], anchors)
    places = np.where(delayed, anchors.repeat(counts) - 0.5, np.arange(len(x)))
    return places.argsort(kind="stable"), delayed


def _point_features(x: Array, y: Array, in_air: Array, delayed: Array) -> Array:
    features = np.zeros((POINT_FEATURES, len(x)), np.float32)
    dx, dy = x[1:] - x[:-1], y[1:] - y[:-1]
    step = np.hypot(dx, dy)
    dx, dy = dx / (step + 0.02), dy / (step + 0.02)
    features[0], features[1], features[2] = np.clip(y, -5, 5), 2 * in_air, 2 * delayed
    features[3, :-1], features[4, :-1] = 1.5 * dx, 1.5 * dy
    features[5, :-1] = 2 * (np.log1p(step / SPACING) - np.log(2))
    features[6, 1:-1] = 1 - dx[1:] * dx[:-1] - dy[1:] * dy[:-1]
    features[7, 1:-1] = 2 * (dx[:-1] * dy[1:] - dy[:-1] * dx[1:])
    features[8] = 1.5 * np.log1p(np.maximum.accumulate(x) - x)
    return features.T


def _patches(x: Array, y: Array, centres: Array) -> Array:
    """A coarse picture of the ink around each centre. It does not depend on stroke order."""
    import cv2  # which reading in boxes never needs

    left, rows = x.min() - PATCH_COLUMNS * PIXEL, 2 * PATCH_ROWS
    column = ((x - left) / PIXEL + 0.5).astype(np.intp)
    row = np.clip(y / PIXEL + PATCH_ROWS, 0, rows - 1).astype(np.intp)
    size = (column.max() + PATCH_COLUMNS + 1) * rows
    picture = np.bincount(column * rows + row, minlength=size).astype(np.float32).reshape(-1, rows)
    soft = np.asarray(cv2.GaussianBlur(picture, (3, 3), 0), np.float32)
    columns = ((centres - left) / PIXEL + 0.5).astype(np.intp)[:, None]
    columns = columns + np.arange(1 - PATCH_COLUMNS, PATCH_COLUMNS, 2)
    return np.sqrt(soft[:, ::2] + soft[:, 1::2])[columns].reshape(len(centres), -1)


def framed(x: Array, y: Array, starts: Array) -> LineFeatures:
    """The features of a path that is already `upright`."""
    even_x, even_y, counts, nearest = _resampled(x, y, starts)
    order, delayed = _reading_order(even_x, counts)
    stroke = np.arange(len(counts)).repeat(counts)[order]
    even_x, even_y = even_x[order], even_y[order]

    lifted = stroke[1:] != stroke[:-1]
    jumps = np.hypot(even_x[1:] - even_x[:-1], even_y[1:] - even_y[:-1])
    air_points = np.clip(jumps / AIR_SPACING, 1, MOST_AIR_POINTS).astype(np.intp) * lifted
    copies = np.append(air_points + 1, 1)
    point, place = _runs(copies)
    along, numbers = point + place / copies[point], np.arange(len(order))
    all_x, all_y = np.interp(along, numbers, even_x), np.interp(along, numbers, even_y)
    points = _point_features(all_x, all_y, 1.0 * (place > 0), 1.0 * delayed[order][point])

    count = -(-len(points) // FRAME_POINTS)
    padded = np.zeros((count * FRAME_POINTS, POINT_FEATURES), np.float32)
    padded[: len(points)] = points
    middles = np.arange(count) * FRAME_POINTS + FRAME_POINTS // 2
    frame_x = all_x[np.minimum(middles, len(points) - 1)]
    frames = np.zeros((count + 2, FRAME_FEATURES), np.float32)
    frames[1:-1, :PATH_FEATURES] = padded.reshape(count, -1)
    frames[1:-1, PATH_FEATURES:] = _patches(even_x, even_y, frame_x)
    frame_of = np.empty(len(order))
    frame_of[order] = (copies.cumsum() - copies) / FRAME_POINTS + 1
    return LineFeatures(frames, frame_of[nearest], x)


def line_features(path: Array, least_spread: float = 0) -> LineFeatures:
    """`least_spread`, in the ink's units, keeps a dot or a dash from being magnified."""
    return framed(*upright(path, least_spread), path[:, 2])
