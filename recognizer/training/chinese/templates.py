"""A template as a writer plans it: the corners of each stroke, and the parts that they make."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.writing.ink import Array, Ink, bounds, travelled

# For each plan: the tolerance of its corners; the longest serif and hook that it leaves off.
PLAINNESS = ((0.008, 0.0, 0.0), (0.016, 0.085, 0.04), (0.03, 0.1, 0.05), (0.045, 0.1, 0.16))
MOST_OVERLAP = 0.62  # of two components


@dataclass(frozen=True, slots=True)
class Plan:
    """One form of a template: the corners that the pen aims for."""

    points: Array  # centred, with the longer side 1
    sizes: NDArray[np.intp]  # how many points each stroke has
    parts: NDArray[np.intp]  # for each stroke, its quarter: the half is this divided by 2


def _corners(stroke: Array, tolerance: float, serif: float, hook: float) -> Array:
    points = cv2.approxPolyDP(stroke.astype(np.float32), tolerance, False)[:, 0].astype(float)
    way = travelled(points)
    first = int(way.searchsorted(min(serif, 0.25 * way[-1]), "right")) - 1
    last = int(way.searchsorted(way[-1] - min(hook, 0.25 * way[-1])))
    return points[first : last + 1] if last > first else stroke[[0, -1]]


def overlaps(strokes: Sequence[Array]) -> Array:
    """For each place between two strokes, how much those before and those after it overlap."""
    low, high = (np.array([f(s, axis=0) for s in strokes]) for f in (np.min, np.max))
    lows = np.minimum.accumulate(low)[:-1], np.minimum.accumulate(low[::-1])[-2::-1]
    highs = np.maximum.accumulate(high)[:-1], np.maximum.accumulate(high[::-1])[-2::-1]
    shared = np.minimum(*highs) - np.maximum(*lows)
    overlap = (shared / (np.minimum(highs[0] - lows[0], highs[1] - lows[1]) + 0.1)).min(axis=1)
    overlap[[0, -1]] += 0.45  # one stroke is seldom a component
    return overlap


def _cut(strokes: list[Array]) -> int:
    """Where the strokes before and after overlap least, which is mostly between two components."""
    if len(strokes) < 3:
        return len(strokes)
    overlap = overlaps(strokes)
    return int(overlap.argmin()) + 1 if overlap.min() < MOST_OVERLAP else len(strokes)


def centred(template: Ink) -> list[Array]:
    """The strokes about their middle, with the longer side 1."""
    low, high = bounds(template.strokes)
    side = max((high - low).max(), 1e-9)
    return [(s[:, :2] - (low + high) / 2) / side for s in template.strokes]


def plainer(strokes: Sequence[Array], plainness: int) -> list[Array]:
    """The corners of each stroke, at one of the degrees of `PLAINNESS`."""
    return [_corners(stroke, *PLAINNESS[plainness]) for stroke in strokes]


def plans(template: Ink) -> list[Plan]:
    """The character from its most careful form to its plainest."""
    strokes = centred(template)
    half = _cut(strokes)
    cuts = [_cut(strokes[:half]), half, half + _cut(strokes[half:])]
    parts = np.searchsorted(cuts, np.arange(len(strokes)), "right")
    forms = (plainer(strokes, plainness) for plainness in range(len(PLAINNESS)))
    return [Plan(np.concatenate(form), np.array(list(map(len, form))), parts) for form in forms]
