"""The same line as another hand, pen or tablet might have given it: for training and for tuning."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from recognizer.features.line import drawn_lengths, framed, upright
from recognizer.writing.ink import Array

# Waves along the line: their lengths in spreads, and how far they move the ink in x and y.
WAVE_LENGTHS = np.array([40, 14, 5, 2.5])
WAVE_SHIFTS = np.array([[0.7, 0.3, 0.13, 0.05], [0.22, 0.16, 0.11, 0.05]])
WAVE_GROWTH = np.array([0.12, 0.09, 0.05, 0])
WAVE_SLANT = np.array([0.08, 0.06, 0.03, 0])
WAVE_EFFECTS = np.vstack([WAVE_SHIFTS, WAVE_GROWTH, WAVE_SLANT])
MOUSE_SHARE, SMOOTH_SHARE, SPARSE_SHARE = 0.08, 0.2, 0.1
JOINED_SHARE, SKIPPING_SHARE, REVERSED_SHARE = 0.12, 0.05, 0.1


def _warped(x: Array, y: Array, strength: float, rng: Generator) -> tuple[Array, Array]:
    """Slow changes of place, size and slant, and other proportions of ascenders and descenders."""
    tilts = rng.normal(0, 0.7, (len(WAVE_LENGTHS), 1)) * (WAVE_LENGTHS[:, None] < 10)
    rates = 2 * np.pi / WAVE_LENGTHS[:, None] * rng.uniform(0.6, 1.4, tilts.shape)
    phases = rates * (x + tilts * y) + rng.uniform(0, 2 * np.pi, tilts.shape)
    effects = WAVE_EFFECTS * rng.normal(0, strength, WAVE_EFFECTS.shape)
    right, down, growth, slant = effects @ np.sin(phases.astype(np.float32))
    above, below, wide = np.exp(rng.normal(0, strength, 3) * (0.3, 0.3, 0.18))
    y = y + (above - 1) * np.minimum(y + 0.8, 0) + (below - 1) * np.maximum(y - 1.1, 0)
    return wide * (x + right + slant * y), y * (1 + growth) + down


def _strokes_moved(
    x: Array, y: Array, starts: Array, strength: float, rng: Generator
) -> tuple[Array, Array]:
    """Each stroke is a little out of place; dots and other small ones most."""
    firsts, stroke = np.flatnonzero(starts), starts.cumsum().astype(np.intp) - 1
    heights = np.maximum.reduceat(y, firsts) - np.minimum.reduceat(y, firsts)
    shifts = rng.normal(0, strength, (2, len(firsts))) * np.where(heights < 0.6, 0.16, 0.07)
    return x + shifts[0][stroke], y + shifts[1][stroke]


def _smoothed(values: Array, starts: Array) -> Array:
    inside = (1 - starts[1:-1]) * (1 - starts[2:])
    bend = (values[2:] + values[:-2]) / 2 - values[1:-1]
    return values + np.concatenate([[0], 0.6 * inside * np.clip(bend, -0.2, 0.2), [0]])


def _some_reversed(starts: Array, rng: Generator) -> NDArray[np.intp]:
    """An order of the points in which a few short strokes run the other way."""
    firsts, stroke = np.flatnonzero(starts), starts.cumsum().astype(np.intp) - 1
    ends, numbers = np.append(firsts[1:], len(starts)), np.arange(len(starts))
    chosen = (rng.random(len(firsts)) < 0.2) & (ends - firsts < np.median(ends - firsts))
    return np.where(chosen[stroke], (firsts + ends - 1)[stroke] - numbers, numbers)


def _other_device(x: Array, y: Array, starts: Array, rng: Generator) -> tuple[Array, Array, Array]:
    """Missed and false pen lifts, smoothing, few points a second, and a mouse's pixels."""
    mouse, smooth, sparse, joined, skipping, backwards = rng.random(6)
    if backwards < REVERSED_SHARE:
        order = _some_reversed(starts, rng)
        x, y = x[order], y[order]
    if smooth < SMOOTH_SHARE:
        x, y = _smoothed(x, starts), _smoothed(y, starts)
    if joined < JOINED_SHARE:
        near = np.hypot(x[1:] - x[:-1], y[1:] - y[:-1]) < rng.uniform(0.8, 2)
        starts = starts * np.append(True, ~near | (rng.random(len(near)) < 0.5))
    if skipping < SKIPPING_SHARE:
        starts = np.maximum(starts, rng.random(len(x)) < 0.015)
    if sparse < SPARSE_SHARE or mouse < MOUSE_SHARE:
        steps = drawn_lengths(x, y, starts).cumsum() // rng.uniform(0.25, 0.75)
        kept = (starts + np.append(starts[1:], 1)) > 0
        kept[2:] |= steps[1:] != steps[:-1]
        x, y, starts = x[kept], y[kept], starts[kept]
    if mouse < MOUSE_SHARE:
        pixel, tremor = rng.uniform(0.05, 0.25), rng.normal(0, rng.uniform(0, 0.08), (2, len(x)))
        x, y = (np.round((v + t) / pixel) * pixel for v, t in zip((x, y), tremor, strict=True))
    return x, y, starts


def distorted_frames(
    path: Array, strength: float, rng: Generator, any_device: bool = True
) -> NDArray[np.float32]:
    """The frames of a path after a random distortion, whose usual `strength` is 1."""
    x, y = upright(path)
    starts = path[:, 2]
    x, y = _warped(*_strokes_moved(x, y, starts, strength, rng), strength, rng)
    if any_device and len(x) > 2:
        x, y, starts = _other_device(x, y, starts, rng)
    size, slant, down, skew = rng.normal(0, strength, 4) * (0.1, 0.13, 0.1, 0.04)
    y = y + down + skew * 8 * np.tanh((x - x.mean()) / 8)
    return framed((x + slant * y) * np.exp(size), y * np.exp(size), starts).frames
