"""Makes one sample into many: other hands, other stroke orders, hooks, and mouse ink."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from recognizer.features.trajectory import Paths
from recognizer.writing.ink import Array, travelled

Strokes = Sequence[Array]


def with_habits(strokes: Strokes, seed: int) -> Strokes:
    """The strokes in another order or direction, joined, or broken. One seed gives one habit."""
    rng = np.random.default_rng(seed)
    shuffle, reverse, join, split, where = rng.random(5)
    result = list(strokes)
    if split < 0.25 and len(result[0]) > 8:
        cut = int(len(result[0]) * (0.2 + 0.6 * where))
        result[:1] = result[0][: cut + 1], result[0][cut:]
    if reverse < 0.35:
        result = [stroke[::-1] if rng.random() < 0.5 else stroke for stroke in result]
    if shuffle < 0.6:
        result = [result[i] for i in rng.permutation(len(result))]
    if join < 0.15 and len(result) > 1 and min(len(result[0]), len(result[1])) > 6:
        result[:2] = [np.concatenate([result[0][:, :2], result[1][:, :2]])]
    return result


def thinned(strokes: Strokes, points: int) -> Strokes:
    """The strokes as a slow device would report them, with about that many points in all."""
    step = max(1, sum(map(len, strokes)) // points)
    return [np.concatenate([stroke[:-1:step], stroke[-1:]]) for stroke in strokes]


def skipping(strokes: Strokes, rng: Generator) -> Strokes:
    """The strokes from a pen that loses contact for a moment, or leaves a stray dot."""
    result = list(strokes)
    for _ in range(rng.integers(1, 4)):
        i = int(rng.integers(len(result)))
        stroke = result[i]
        if len(stroke) > 10:
            cut = int(rng.integers(1, len(stroke) - 2))
            gap = int(rng.integers(0, len(stroke) // 8 + 1))
            result[i : i + 1] = stroke[:cut], stroke[min(cut + gap, len(stroke) - 1) :]
    return result


def straight(stroke: Array, tolerance: float = 0.04) -> bool:
    length = travelled(stroke)[-1]
    return bool(np.hypot(*(stroke[-1, :2] - stroke[0, :2])) > (1 - tolerance) * length)


def ruled(strokes: Strokes) -> Strokes:
    """The strokes with each nearly straight one made quite straight, as a mouse draws it."""
    return [stroke[[0, -1]] if straight(stroke) else stroke for stroke in strokes]


def turned(strokes: Strokes, turn: int) -> list[Array]:
    """One of the eight ways to turn and mirror a shape; from 4 on, it lies on its side."""
    signs = np.array([1 - 2 * (turn & 1), 1 - (turn & 2)])
    return [(stroke[:, 1::-1] if turn & 4 else stroke[:, :2]) * signs for stroke in strokes]


def warped(
    points: Array, group: NDArray[np.intp], strength: float | Array, rng: Generator
) -> Array:
    """A random slant, turn, stretch and smooth ripple, the same throughout a group."""
    count = int(group[-1]) + 1

    def normal(spread: float) -> Array:
        return rng.normal(0, spread * strength, count)[group]

    def ripple(values: Array, spread: float) -> Array:
        frequency, phase = rng.uniform(2, 6.5, count)[group], rng.uniform(0, 7, count)[group]
        return normal(spread) * np.sin(frequency * values + phase)

    x, y = points.T
    x, y = x + ripple(x, 0.04) + ripple(y, 0.028), y + ripple(y, 0.045) + ripple(x, 0.028)
    x = x * np.exp(normal(0.17) + normal(0.2) * y) + normal(0.16) * y
    angle = normal(0.08)
    return np.stack([x - angle * y, y + angle * x], axis=1)


def distorted(paths: Paths, group_size: int, varied: bool, rng: Generator) -> Paths:
    """Each run of `group_size` characters gets one new hand, and each character its own slips.

    If `varied`, the runs are warped by anything from nothing to a little more than usual.
    """
    owner, count = paths.owner, len(paths.starts)
    points = warped(paths.normalised(), owner // group_size, 0.9, rng)
    points = warped(points, owner, 0.45, rng)
    if varied:
        plain = paths.normalised()
        share = rng.uniform(-0.15, 1.45, count).clip(0, 1.25)[owner // group_size, None]
        points = plain + share * (points - plain)

    # Strokes land a little apart from where they should.
    strokes = len(paths.stroke_starts)
    sizes = np.diff(paths.stroke_starts, append=len(points))
    points += rng.normal(0, 0.015, (strokes, 2)).repeat(sizes, axis=0)

    # Hooks, where the pen lands and where it leaves.
    for ends in paths.stroke_starts, paths.stroke_starts + sizes - 1:
        hooked = ends[(rng.random(strokes) < 0.08) & (sizes > 8)]
        points[hooked] += rng.normal(0, 0.06, (len(hooked), 2))

    # A mouse wobbles, and reports whole pixels.
    mouse = (rng.random(count) < 0.15)[owner]
    pixels = rng.uniform(12, 60, count)[owner[mouse], None]
    noise = rng.normal(0, 0.008, (len(points) + 3, 2))
    wobble = noise[3:] + noise[2:-1] + noise[1:-2] + noise[:-3]
    points[mouse] = np.round((points[mouse] + 0.7 * wobble[mouse]) * pixels) / pixels
    return replace(paths, points=points)
