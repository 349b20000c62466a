"""Parts a page of loose ink into the lines that the line model reads. No stroke is left out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import compress, pairwise

import numpy as np

from recognizer.documents.layout.lines import (
    BOTTOM,
    LEFT,
    RIGHT,
    TOP,
    heights,
    lines_of,
    usual_size,
)
from recognizer.documents.layout.reader import LARGEST
from recognizer.features.line import Indices
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array, Ink, bounds

MOST_STRAYS = 3  # strokes in a row that fit no line; more are writing of another size
SMALLER = 0.45  # of the page's size: a row below this is laid out again
# In heights of a capital.
NEAR = 2.5  # the farthest that the pen moves between two strokes of one line
SMALL = 0.4  # the height of a dot, a comma or a bar
BACKWARD = 0.5  # the farthest that the next stroke of a line may end behind the last one's start


def _rows_by_place(edges: Array, script: Script, size: float) -> Indices:
    """Each stroke's row; or -1 for one that is too large for its neighbours, or lies by itself."""
    rows, usual = np.full(len(edges), -1), np.flatnonzero(heights(edges) < LARGEST * size)
    for number, members in enumerate(lines_of(edges[usual], script) if len(usual) else ()):
        rows[usual[members]] = number
    return rows


def _runs_on(last: Array, following: Array) -> bool:
    """Whether a stroke looks like the next of the same line. Both are in heights of a capital."""
    across, down = np.maximum(last, following)[:2] - np.minimum(last, following)[2:]
    small = min(last[BOTTOM] - last[TOP], following[BOTTOM] - following[TOP]) < SMALL
    return bool(across < NEAR and following[RIGHT] > last[LEFT] - BACKWARD and down < small)


def _joined_by_order(rows: Indices, edges: Array) -> Indices:
    """Two rows are one if the pen only ever ran on from one into the other."""
    stray = rows < 0
    run = np.cumsum(~stray)
    may_join = ~stray | (np.bincount(run, stray)[run] <= MOST_STRAYS)
    rows = np.where(stray, -1 - np.arange(len(rows)), rows)
    passages: dict[tuple[int, int], list[bool]] = defaultdict(list)
    for last, following in pairwise(np.flatnonzero(may_join & (heights(edges) < LARGEST)).tolist()):
        if rows[last] != rows[following]:
            one, other = sorted(rows[[last, following]].tolist())
            passages[one, other].append(_runs_on(edges[last], edges[following]))
    joined = rows.copy()
    for (one, other), ran_on in passages.items():
        if all(ran_on):
            ours, theirs = joined[rows == one][0], joined[rows == other][0]
            joined[joined == min(ours, theirs)] = max(ours, theirs)
    return joined


def _rows(edges: Array, script: Script) -> Sequence[Indices]:
    """What fits in no row, such as a heading or a drawing, is laid out again at its own size."""
    size = max(usual_size(edges, script), 1e-6 * float(np.ptp(edges.reshape(-1, 2), axis=0).max()))
    rows = _joined_by_order(_rows_by_place(edges, script, size), edges / size)
    found = [np.flatnonzero(rows == row) for row in np.unique(rows[rows >= 0])]
    rest = np.flatnonzero(rows < 0)
    if not found:
        return [rest]
    if len(found) > 1:  # a large heading may have set the size, and run smaller lines together
        is_small = [usual_size(edges[row], script) < SMALLER * size for row in found]
        if not all(is_small):
            rest = np.sort(np.concatenate([rest, *compress(found, is_small)]))
            found = [row for row, small in zip(found, is_small, strict=True) if not small]
    return [*found, *(rest[row] for row in (_rows(edges[rest], script) if len(rest) else ()))]


def line_inks(ink: Ink, script: Script) -> list[Ink]:
    """The ink of each line from the top, with its strokes in the order of writing."""
    edges = np.array([np.concatenate(bounds([stroke])) for stroke in ink.strokes])
    rows = sorted(_rows(edges, script), key=lambda row: edges[row, TOP::2].mean())
    return [Ink(ink.strokes[number] for number in row) for row in rows]
