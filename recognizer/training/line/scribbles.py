"""Made-up ink that is not writing, so that the network learns to say so."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from recognizer.features.line import path_of
from recognizer.features.line_pieces import unit_sized
from recognizer.writing.ink import Array


def _zigzag(rng: Generator) -> list[Array]:
    """To and fro, as when something is scratched out or shaded."""
    turns, angle = rng.integers(7, 26), rng.uniform(0, np.pi)
    across = np.resize([1.0, -1.0], turns) * rng.uniform(0.6, 1.2, turns)
    along = rng.normal(rng.uniform(0, 0.18), 0.1, turns).cumsum()
    cos, sin = np.cos(angle), np.sin(angle)
    return [np.column_stack([along * cos - across * sin, along * sin + across * cos])]


def _coil(rng: Generator) -> list[Array]:
    """Loops on top of each other, or a spiral."""
    turn = np.arange(0, rng.uniform(2.6, 9) * 2 * np.pi, 0.3) * rng.choice([-1, 1])
    first, last = rng.permutation([rng.uniform(0.05, 1), 1])
    radius = np.linspace(first, last, len(turn))
    radius = radius * (1 + 0.15 * np.sin(turn * rng.uniform(0.1, 0.8)))
    drift = np.abs(turn) * rng.uniform(0, 0.09)
    return [np.column_stack([radius * np.cos(turn) + drift, radius * np.sin(turn)])]


def _tangle(rng: Generator) -> list[Array]:
    time = np.linspace(0, rng.uniform(10, 36), 160)[:, None, None]
    rates, phases = rng.uniform(0.2, 1.8, (2, 4)), rng.uniform(0, 7, (2, 4))
    return [(np.sin(time * rates + phases) * rng.uniform(0.2, 1, (2, 4))).sum(axis=2)]


def _figure(rng: Generator) -> list[Array]:
    """A box, a triangle, a star, a ring, a line or an arrow."""
    corners, skip = [(4, 1), (4, 1), (3, 1), (5, 2), (20, 1), (20, 1), (2, 1)][rng.integers(7)]
    start = np.pi / 4 if corners == 4 else rng.uniform(0, 7)
    turn = start + np.arange(corners + 1) * skip * 2 * np.pi / corners * rng.choice([-1, 1])
    points = np.column_stack([np.cos(turn), np.sin(turn)]) * rng.uniform(0.6, 1.4, 2)
    if corners == 2:
        tip, side = points[1], points[1, ::-1] * (0.2, -0.2)
        head = np.array([0.7 * tip + side, tip, 0.7 * tip - side])
        return [points[:2], head][: rng.integers(1, 3)]
    if corners < 5 and rng.random() < 0.3:
        return [points[side : side + 2] for side in range(corners)]
    return [points]


def _drawing(rng: Generator) -> list[Array]:
    """Figures inside, over and above one another."""
    strokes = _figure(rng)
    for _ in range(rng.integers(2, 8)):
        part = (_figure, _figure, _figure, _tangle, _zigzag)[rng.integers(5)](rng)
        size = rng.uniform(0.1, 0.9) / max(np.abs(stroke).max() for stroke in part)
        place = rng.normal(0, 0.55, 2)
        strokes += [stroke * size + place for stroke in part]
    return strokes


def _lone_figure(rng: Generator) -> list[Array]:
    """One that cannot be taken for a character, as a ring or a line could."""
    while len(np.vstack(strokes := _figure(rng))) not in range(4, 12):
        pass
    return strokes


def _by_hand(stroke: Array, rng: Generator) -> Array:
    """With points in between, rounded corners and a wobble."""
    size = np.ptp(stroke, axis=0).max()
    if len(stroke) < 30:
        steps, corners = np.linspace(0, len(stroke) - 1, 6 * len(stroke)), np.arange(len(stroke))
        stroke = np.column_stack([np.interp(steps, corners, values) for values in stroke.T])
    for _ in range(rng.integers(3)):
        stroke[1:-1] = (stroke[2:] + stroke[:-2] + 2 * stroke[1:-1]) / 4
    return stroke + rng.normal(0, 0.005 * size, stroke.shape).cumsum(axis=0)


def scribble(rng: Generator) -> Array:
    """A path of about a word's size, in x-heights."""
    make = (_zigzag, _zigzag, _coil, _tangle, _drawing, _drawing, _lone_figure)[rng.integers(7)]
    path = unit_sized(path_of(_by_hand(stroke, rng) for stroke in make(rng)))
    height = rng.uniform(1.6, 3.5)
    path = path * (height * rng.uniform(0.9, 2), height, 1)
    return path - (0, path[:, 1].max() / 2 + 0.6, 0)


def scratched_out(word: Array, rng: Generator) -> Array:
    strokes = (_zigzag, _zigzag, _coil)[rng.integers(3)](rng)
    cover = unit_sized(path_of(_by_hand(stroke, rng) for stroke in strokes))
    cover[:, :2] *= np.ptp(word[:, :2], axis=0) / (np.ptp(cover[:, :2], axis=0) + 1e-9)
    return np.vstack([word, cover + np.array([0, word[:, 1].min(), 0])])
