"""A page of strokes as a graph: each one's own shape, and how it lies to its neighbours.

Nothing in it depends on the page's unit or on how often the pen was sampled.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recognizer.writing.ink import Array

POINTS = 22  # along each stroke
FINE = 4  # times as many, to see the letters of a word that is one stroke
IN_SPACE, IN_TIME = 8, (-2, -1, 1, 2)  # its neighbours: the nearest, and those written around it
NEIGHBOURS = IN_SPACE + len(IN_TIME)
SMALLEST = 0.04  # of the usual stroke: all dots are alike below this
ROWS_AT_ONCE = 256

Complex = NDArray[np.complex128]  # points, as x + iy


class StrokeGraph(NamedTuple):
    """One row a stroke."""

    nodes: NDArray[np.float32]
    edges: NDArray[np.float32]  # × `NEIGHBOURS` × features
    neighbours: NDArray[np.int64]  # a stroke stands in for those that it lacks


def _resampled(strokes: Sequence[Array]) -> tuple[Complex, Complex, Complex]:
    """Evenly spaced points as complex numbers; and each stroke's corners, likewise."""
    points = np.concatenate([stroke[:, :2] for stroke in strokes])
    points = points - points.min(axis=0)
    points = points / max(points.max(), 1e-300)
    starts = np.cumsum([0, *map(len, strokes)])
    way = np.concatenate([[0], (np.hypot(*np.diff(points, axis=0).T) + 1e-9).cumsum()])
    stops = np.linspace(way[starts[:-1]], way[starts[1:] - 1], FINE * (POINTS - 1) + 1).T
    x, y = (np.interp(stops, way, axis) for axis in points.T)
    low, high = (f.reduceat(points, starts[:-1]) @ (1, 1j) for f in (np.minimum, np.maximum))
    return x + 1j * y, low, high


def _shapes(paths: Complex, low: Complex, high: Complex, sizes: Array) -> list[Array]:
    steps, chord = np.diff(paths), paths[:, -1] - paths[:, 0]
    length = np.abs(steps).sum(axis=1) + 1e-3 * sizes
    turns = np.angle(steps[:, 1:] * steps[:, :-1].conj())
    centred = (paths - (low + high)[:, None] / 2) / sizes[:, None]
    spread = centred - centred.mean(axis=1, keepdims=True)
    axis = (spread**2).sum(axis=1) / ((np.abs(spread) ** 2).sum(axis=1) + 1e-4)
    outline = centred[:, :: (POINTS - 1) // 7].T
    return [
        np.log(((high - low).real + 0.03 * sizes) / ((high - low).imag + 0.03 * sizes)),
        np.log(length / sizes + 0.1),
        np.abs(chord) / length,
        *(axis.real, axis.imag, np.log(1.003 - np.abs(axis)) / 3),
        np.abs(turns).sum(axis=1) / 8,
        np.abs(turns.sum(axis=1)) / 4,
        np.abs(turns).max(axis=1) / 2,
        (np.abs(turns) < 0.08).mean(axis=1),
        4 * np.abs(spread).std(axis=1),
        *(2 * outline.real),
        *(2 * outline.imag),
    ]


def _textures(fine: Complex, sizes: Array) -> list[Array]:
    """A joined-up word has many turns of unequal height, with loops and cusps. A wave has not."""
    steps = np.diff(fine)
    headings = steps / (np.abs(steps) + 1e-4 * sizes[:, None])
    turns = np.angle(headings[:, 1:] * headings[:, :-1].conj())
    is_peak = headings.imag[:, 1:] * headings.imag[:, :-1] < 0
    heights = fine.imag[:, 1:-1] - fine.imag.mean(axis=1, keepdims=True)
    reach = np.abs(heights) / (np.abs(heights).max(axis=1, keepdims=True) + 1e-3 * sizes[:, None])
    peaks = is_peak.sum(axis=1) + 1
    return [
        np.log(peaks) / 2,
        *((reach**power * is_peak).sum(axis=1) / peaks for power in (1, 3)),
        *(np.log1p(np.maximum(sign * turns, 0).sum(axis=1)) / 2 for sign in (1, -1)),
        np.log1p((np.abs(turns) > 2).sum(axis=1)),
        *((side > 0.3).mean(axis=1) for side in (headings.real, -headings.real, headings.imag)),
        np.abs(headings.imag).mean(axis=1),
        (reach**2).mean(axis=1) * 3,
    ]


def _neighbours(low: Complex, high: Complex) -> NDArray[np.int64]:
    count, own = len(low), np.arange(len(low))[:, None]
    nearest = own.repeat(IN_SPACE, axis=1)
    axes = [
        (a.astype(np.float32), b.astype(np.float32))
        for a, b in ((low.real, high.real), (low.imag, high.imag))
    ]
    for start in range(0, count * (count > 1), ROWS_AT_ONCE):
        rows = slice(start, start + ROWS_AT_ONCE)
        far = sum(
            np.maximum(np.maximum(a - b[rows, None], a[rows, None] - b), 0)
            + 0.1 * np.abs(a + b - (a + b)[rows, None])
            for a, b in axes
        )
        np.fill_diagonal(far[:, start:], np.inf)  # type: ignore[index]
        wanted = min(IN_SPACE, count - 1)
        nearest[rows, :wanted] = np.argpartition(far, wanted - 1)[:, :wanted]
    in_time = own + IN_TIME
    return np.hstack([nearest, np.where((in_time >= 0) & (in_time < count), in_time, own)])


def stroke_graph(strokes: Sequence[Array]) -> StrokeGraph:
    fine, low, high = _resampled(strokes)
    paths = fine[:, ::FINE]
    usual = max(float(np.quantile(np.abs(high - low), 0.6)), 1e-6)
    sizes = np.maximum(np.abs(high - low), SMALLEST * usual)
    nodes = [*_shapes(paths, low, high, sizes), *_textures(fine, sizes)]
    nodes.append(np.log(sizes / usual).clip(None, 4) / 2)

    others, own = _neighbours(low, high), np.arange(len(strokes))[:, None]
    larger, smaller = np.maximum(sizes[own], sizes[others]), np.minimum(sizes[own], sizes[others])
    few = paths[:, ::3].astype(np.complex64)
    apart = np.abs(few[:, None, :, None] - few[others][:, :, None, :]) / larger[..., None, None]
    edges = [
        np.log(sizes[others] / sizes[own]) / 2,
        np.log(apart.min(axis=(2, 3)) + 0.02) / 2,
        np.log(apart[:, :, [0, -1]].min(axis=(2, 3)) + 0.02) / 2,
        np.log(apart[..., [0, -1]].min(axis=(2, 3)) + 0.02) / 2,
        np.tanh((others - own) / 3),
        np.abs(others - own) == 1,
        others == own,
    ]
    for a, b in (low.real, high.real), (low.imag, high.imag):
        shared = np.minimum(b[own], b[others]) - np.maximum(a[own], a[others])
        spans = b - a + 0.05 * sizes
        edges += [np.arcsinh(3 * (side[others] - side[own]) / larger) / 2 for side in (a, b)]
        edges += [np.arcsinh(shared / smaller) / 2, np.log(spans[others] / spans[own]) / 2]
    return StrokeGraph(
        np.stack(nodes, axis=1).astype(np.float32),
        np.stack(edges, axis=2).astype(np.float32),
        others,
    )
