"""Takes out the ink that a later stroke in the paper's colour has covered."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from recognizer.writing.ink import Array, bounds, travelled

MOST_STOPS = 500  # along one stroke, at which cover is judged
LEAST_LEFT = 0.2  # of a stroke: less is only what a hasty hand has missed


class Cover(NamedTuple):
    """A stroke of whiteout, which lies on the first `strokes_before` strokes of its page."""

    path: Array
    width: float
    strokes_before: int


def _evenly(stroke: Array, step: float) -> Array:
    way = travelled(stroke)
    stops = np.linspace(0, way[-1], int(min(way[-1] / step, MOST_STOPS)) + 2)
    return np.column_stack([np.interp(stops, way, channel) for channel in stroke.T])


def uncovered(strokes: Sequence[Array], covers: Sequence[Cover]) -> list[Array]:
    """A stroke that is covered in part is cut there. Any other is returned as it is."""
    covers = [cover for cover in covers if len(cover.path) and cover.width > 0]
    if not covers:
        return list(strokes)
    reaches = np.array([np.concatenate(bounds([c.path])) for c in covers])
    reaches += np.outer([c.width / 2 for c in covers], [-1, -1, 1, 1])
    ends, paths = np.array([c.strokes_before for c in covers]), dict[int, Array]()
    result = []
    for number, stroke in enumerate(strokes):
        low, high = bounds([stroke]) if len(stroke) else (np.inf, -np.inf)
        touches = ((reaches[:, :2] <= high) & (reaches[:, 2:] >= low)).all(axis=1)
        if not len(near := np.flatnonzero(touches & (ends > number)).tolist()):
            result.append(stroke)
            continue
        points = _evenly(stroke, min(covers[i].width for i in near) / 8)
        shows = np.ones(len(points), bool)
        for i in near:
            if i not in paths:
                paths[i] = _evenly(covers[i].path, covers[i].width / 6)
            gaps = np.square(points[shows, None, :2] - paths[i][:, :2]).sum(axis=2)
            shows[shows] = gaps.min(axis=1) > (covers[i].width / 2) ** 2
        if shows.all():
            result.append(stroke)
        elif shows.mean() > LEAST_LEFT:
            changes = np.flatnonzero(np.diff(shows, prepend=False, append=False))
            result += (points[start:end] for start, end in changes.reshape(-1, 2))
    return result
