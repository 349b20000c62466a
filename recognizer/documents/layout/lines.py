"""Groups pieces into lines, and characters into words. Each is a row: left, top, right, bottom."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from recognizer.features.geometry import CAPITAL_PER_X_HEIGHT
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array, Box

Indices = NDArray[np.intp]

LEFT, TOP, RIGHT, BOTTOM = range(4)
SPACE = 0.5  # of a capital's height
SPACED, FEWEST_SPACED = 0.25, 5  # the usual gap, and how many, if letters stand as in a comb


def heights(edges: Array) -> Array:
    return edges[:, BOTTOM] - edges[:, TOP]


def widths(edges: Array) -> Array:
    return edges[:, RIGHT] - edges[:, LEFT]


def union(edges: Array) -> Array:
    return np.concatenate([edges[:, :2].min(axis=0), edges[:, 2:].max(axis=0)])


def usual_size(edges: Array, script: Script) -> float:
    """The height of a capital, or of a Chinese character. Specks count for little."""
    sizes = np.maximum(heights(edges), widths(edges) * script.page.width_as_size)
    weights = np.minimum(sizes, 2 * np.quantile(sizes, 0.9)) + 1e-30
    share = script.page.size_quantile
    return max(float(np.quantile(sizes, share, weights=weights, method="inverted_cdf")), 1e-9)


def lines_of(edges: Array, script: Script) -> list[Indices]:
    """From the top, each from the left. A line is followed piece by piece, so it may drift."""
    size = usual_size(edges, script)
    x, y = ((edges[:, :2] + edges[:, 2:]) / 2).T
    large = np.maximum(heights(edges), widths(edges) * script.page.square) > 0.4 * size
    large |= not large.any()
    line_of, levels = np.full(len(edges), -1), np.empty(0)
    for i in np.flatnonzero(large)[x[large].argsort()]:
        apart = np.abs(levels - y[i])
        if apart.min(initial=np.inf) < 0.7 * size:
            line_of[i] = apart.argmin()
            levels[line_of[i]] += 0.25 * (y[i] - levels[line_of[i]])
        else:
            line_of[i], levels = len(levels), np.append(levels, y[i])

    # The upper and lower parts of characters may each have begun a line.
    members = grouped(np.flatnonzero(large), line_of[large])
    lines: list[Indices] = []
    for line in sorted(members, key=lambda line: y[line].mean()):
        line = line[x[line].argsort()]
        if (
            lines
            and np.abs(np.interp(x[line], x[lines[-1]], y[lines[-1]]) - y[line]).mean()
            < 0.75 * size
        ):
            line = np.concatenate([lines.pop(), line])
        lines.append(line[x[line].argsort()])

    small = np.flatnonzero(~large)
    nearest, best = np.full(len(edges), -1), np.full(len(small), 1.1 * size)
    for number, line in enumerate(lines):
        nearest[line] = number
        level = (np.interp(x[small], x[line], y[line]) + y[line].mean()) / 2
        beside = np.maximum(x[line[0]] - x[small], x[small] - x[line[-1]]) < 3 * size
        closer = beside & (np.abs(y[small] - level) < best)
        nearest[small[closer]], best[closer] = number, np.abs(y[small] - level)[closer]
    order = x.argsort()[nearest[x.argsort()] >= 0]
    return grouped(order, nearest[order])


def grouped(items: Indices, numbers: Indices) -> list[Indices]:
    order = numbers.argsort(kind="stable")
    return np.split(items[order], np.flatnonzero(np.diff(numbers[order])) + 1)


def words_of(edges: Array, size: float, script: Script) -> list[Indices]:
    """A space is a gap that is wide in itself, and beside the line's other gaps."""
    gaps = edges[1:, LEFT] - np.maximum.accumulate(edges[:-1, RIGHT])
    usual = float(np.quantile(gaps, 0.4)) if len(gaps) > 1 else 0.3 * size
    least = max(SPACE * size, usual + 0.35 * size, 1.7 * usual)
    if not script.has_spaces:
        least = max(2 * least, 1.5 * size)
    is_space, steps = gaps > least, np.diff(edges[:, LEFT] + edges[:, RIGHT])
    if len(gaps) >= FEWEST_SPACED and usual > SPACED * size:  # then a space is an empty cell
        is_space &= steps > 1.5 * np.median(steps)
    return np.split(np.arange(len(edges)), np.flatnonzero(is_space) + 1)


def boxes_for(edges: Array, size: float, script: Script) -> list[Box]:
    """For a line's characters, the boxes and guides that they might have been written in."""
    x, y = ((edges[:, :2] + edges[:, 2:]) / 2).T
    solid = np.flatnonzero((heights(edges) > 0.45 * size) | (heights(edges).max() <= 0.45 * size))
    boxes = []
    for middle in x:
        first = max(int(x[solid].searchsorted(middle)) - 4, 0)
        near = solid[first : first + 9]
        side, guides = size / script.page.size_per_box, None
        if not script.page.square:
            baseline = float(np.quantile(edges[near, BOTTOM], 0.4))
            guides = baseline - size / CAPITAL_PER_X_HEIGHT, baseline
        boxes.append(
            Box(middle - side / 2, float(np.median(y[near])) - side / 2, side, side, guides)
        )
    return boxes
