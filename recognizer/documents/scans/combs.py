"""Comb fields: a line with evenly spaced teeth, and a character between each two."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from recognizer.documents.layout.lines import heights
from recognizer.documents.scans.blots import Blots, Mask
from recognizer.writing.ink import Array

SHORTEST, LONGEST, WIDEST = 5, 200, 9  # of a tooth, in pixels
NARROWEST_CELL = 18


def _standing(ink: Mask, floors: NDArray[np.intp], left: int) -> Array:
    """The narrow things that stand on a line: a row of middle, length and width for each."""
    above = ink[(floors - np.arange(1, LONGEST)[:, None]).clip(0), left + np.arange(len(floors))]
    lengths = np.minimum.accumulate(above, axis=0).sum(axis=0)
    changes = np.flatnonzero(np.diff(lengths >= SHORTEST, prepend=False, append=False))
    found = [((a + b) / 2, lengths[a:b].max(), b - a) for a, b in changes.reshape(-1, 2)]
    return np.array([row for row in found if row[2] < WIDEST]).reshape(-1, 3)


def _teeth(standing: Array, span: int) -> Array | None:
    """Where the teeth are, if evenly spaced ones of one length run along the whole line."""
    if len(standing) < 4 or np.ptp(places := standing[:, 0]) < 0.8 * span:
        return None
    rough, ways = float(np.quantile(np.diff(places), 0.7)), places[:, None] - places
    if rough < NARROWEST_CELL or not len(single := ways[np.abs(ways - rough) < 0.08 * rough + 1]):
        return None
    stops = np.linspace(places[0], places[-1], round(np.ptp(places) / single.mean()) + 1)
    nearest = standing[np.abs(stops[:, None] - places).argmin(axis=1)]
    met, length = np.abs(nearest[:, 0] - stops) < 0.05 * rough + 1, np.median(nearest[:, 1])
    even = np.abs(nearest[:, 1] - length) <= 2 + 0.1 * length
    return (
        np.where(met, nearest[:, 0], stops)
        if len(stops) > 3 and (met & even).mean() >= 0.7
        else None
    )


def combs(ink: Mask, level_lines: Mask) -> tuple[Array, Mask]:
    """The cells, and the teeth between them."""
    lines, cells, printed = Blots(level_lines), [np.empty((0, 4))], np.zeros_like(ink)
    for number in np.flatnonzero(heights(lines.edges) < NARROWEST_CELL):
        (left, _, right, _), points = lines.edges[number].astype(int), lines.points(number)
        floors = np.full(right - left, len(ink))
        np.minimum.at(floors, points[:, 0] - left, points[:, 1])
        if (teeth := _teeth(standing := _standing(ink, floors, left), right - left)) is None:
            continue
        length, half = np.median(standing[:, 1]), np.median(standing[:, 2]) / 2 + 1
        x, y, pitch = left + teeth, floors[teeth.astype(int)], np.diff(teeth).mean()
        for a, b, top, bottom in np.array(
            [x - half, x + half + 1, y - length - 2, y + 1], int
        ).T.clip(0):
            printed[top:bottom, a:b] = True
        tops = (y[1:] - (length if length > 0.8 * pitch else 1.3 * pitch)).clip(0)
        cells.append(np.column_stack([x[:-1] + half, tops, x[1:] - half, y[1:]]))
    return np.vstack(cells), printed
