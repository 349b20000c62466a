"""Whether a script that may run either way is written in columns, from the right."""

from __future__ import annotations

import numpy as np

from recognizer.documents.layout.lines import BOTTOM, LEFT, RIGHT, TOP
from recognizer.writing.ink import Array

CLOSER = 0.88  # the steps along a column are less than this share of those between columns
FAR_CLOSER = 0.75
SPECK = 0.25  # of a character's size
FEWEST = 3  # characters in a column


def _bands(starts: Array, ends: Array, size: float) -> tuple[Array, Array]:
    """Where each row or column of characters begins and ends, by the gaps that cross the page."""
    order = starts.argsort()
    bands = [[starts[order[0]], ends[order[0]]]]
    for start, end in zip(starts[order], ends[order], strict=True):
        if start < bands[-1][1] or end - bands[-1][0] < 1.1 * size:
            bands[-1][1] = max(bands[-1][1], end)
        else:
            bands.append([start, end])
    first, last = np.array(bands).T
    return first, last


def runs_down(edges: Array, size: float) -> bool:
    """By which way the characters lie closer. In a fairly even grid, by which line is short."""
    edges = edges[(edges[:, 2:] - edges[:, :2]).max(axis=1) > SPECK * size]
    if not len(edges):
        return False
    lefts, rights = _bands(edges[:, LEFT], edges[:, RIGHT], size)
    tops, bottoms = _bands(edges[:, TOP], edges[:, BOTTOM], size)
    if bottoms[-1] - tops[0] < 0.9 * FEWEST * size or np.median(rights - lefts) > 2.2 * size:
        return False
    if len(lefts) == 1 or np.median(bottoms - tops) > 2.2 * size:
        return True
    across, down = np.median(np.diff(lefts + rights)), np.median(np.diff(tops + bottoms))
    last_row = edges[edges[:, TOP] >= tops[-1]]
    reaches_left, reaches_right = (
        last_row[:, LEFT].min() < rights[0],
        last_row[:, RIGHT].max() > lefts[-1],
    )
    if reaches_left != reaches_right and FAR_CLOSER * across < down < across / FAR_CLOSER:
        return bool(reaches_right)
    return bool(down < CLOSER * across)
