"""The dissimilarity of Vuori et al., section 2: dynamic time warping, stroke by stroke.

A character here is an array of strokes × points × 2. The paper keeps every third point of one
tablet; ink from any device is instead resampled by arc length, which also lets many prototypes be
matched at once.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from recognizer.writing.ink import Array, travelled

POINTS = 20  # a stroke
MOST_STROKES = 6  # any further strokes join the last
FIRST_TRIED = 24


def joined(strokes: Sequence[Array], count: int) -> list[Array]:
    """The strokes, with the last few run together so that there are at most `count`."""
    planar = [stroke[:, :2] for stroke in strokes]
    return (
        planar if len(planar) <= count else [*planar[: count - 1], np.vstack(planar[count - 1 :])]
    )


def normalised(strokes: Sequence[Array]) -> Array:
    """Section 3: the centre of mass at the origin, and the longer side of length 1."""
    resampled, lengths = [], []
    for stroke in joined(strokes, MOST_STROKES):
        way = travelled(stroke)
        stops = np.linspace(0, way[-1], POINTS)
        resampled.append([np.interp(stops, way, axis) for axis in stroke.T])
        lengths.append(way[-1])
    points = np.array(resampled).transpose(0, 2, 1)
    mass = np.array(lengths) + 0.01 * sum(lengths) + 1e-300
    points = points - np.average(points.mean(axis=1), axis=0, weights=mass)
    return (points / (np.ptp(points, axis=(0, 1)).max() or 1)).astype(np.float32)


def costs(character: Array, prototypes: Array) -> Array:
    """Squared distances, as its points × their points × strokes × prototypes."""
    ours, theirs = (
        character.transpose(2, 1, 0),
        np.ascontiguousarray(prototypes.transpose(3, 2, 1, 0)),
    )
    dx, dy = (ours[axis][:, None, :, None] - theirs[axis] for axis in (0, 1))
    dx *= dx
    dx += dy * dy
    return dx


def _cumulative(cost: Array) -> list[Array]:
    """The rows of D[i, j] = cost[i, j] + min(D[i-1, j], D[i-1, j-1], D[i, j-1]).

    Within a row the recurrence is a running minimum, once the row's own sums are taken out.
    """
    sums = cost.cumsum(axis=1)
    before, rows = sums - cost, [sums[0]]
    for i in range(1, len(cost)):
        entry = rows[-1].copy()
        np.minimum(entry[1:], rows[-1][:-1], out=entry[1:])
        rows.append(sums[i] + np.minimum.accumulate(entry - before[i], axis=0))
    return rows


def _total(cost: Array) -> Array:
    return _cumulative(cost)[-1][-1].sum(axis=0)


def dissimilarities(character: Array, prototypes: Array) -> Array:
    """To each prototype; all have the character's number of strokes."""
    return _total(costs(character, prototypes))


def pruned(character: Array, prototypes: Array, k: int) -> Array:
    """As `dissimilarities` for the `k` nearest. The rest may get a lower bound, beyond the k-th."""
    cost = costs(character, prototypes)
    # Every point on each side is matched at least once, and the ends with each other.
    ends = cost[0, 0] + cost[-1, -1]
    inner = np.maximum(cost[1:-1].min(axis=1).sum(axis=0), cost[:, 1:-1].min(axis=0).sum(axis=0))
    result = (ends + inner).sum(axis=0)
    order = result.argsort()
    first, rest = order[: max(FIRST_TRIED, k)], order[max(FIRST_TRIED, k) :]
    result[first] = _total(cost[..., first])
    if len(rest) and len(doubtful := rest[result[rest] <= np.sort(result[first])[k - 1]]):
        result[doubtful] = _total(cost[..., doubtful])
    return result


def matched_means(character: Array, prototype: Array) -> Array:
    """For each of the prototype's points, the mean of the character's points matched to it."""
    tables = np.array(_cumulative(costs(character, prototype[None])))[..., 0]
    result = np.zeros_like(prototype)
    for stroke in range(len(prototype)):
        ours, theirs = _path(tables[..., stroke].tolist()).T
        np.add.at(result[stroke], theirs, character[stroke, ours])
        result[stroke] /= np.bincount(theirs)[:, None]
    return result


def _path(table: list[list[float]]) -> NDArray[np.intp]:
    i, j = len(table) - 1, len(table[0]) - 1
    path = [(i, j)]
    while i or j:
        steps = [(a, b) for a, b in ((i - 1, j - 1), (i - 1, j), (i, j - 1)) if a >= 0 and b >= 0]
        i, j = min(steps, key=lambda step: table[step[0]][step[1]])
        path.append((i, j))
    return np.array(path)
