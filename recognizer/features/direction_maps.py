"""A character as maps of where its lines run, and which way: what the Chinese network sees.

The maps hold no stroke order. A stroke drawn backwards only moves to the opposite direction's map,
and a joined stroke adds to the ink what a lifted pen adds to the maps of moves through the air.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from recognizer.features.trajectory import Paths
from recognizer.writing.ink import Array

SIDE = 32
DIRECTIONS = 8
AIR_RIGHT, AIR_DOWN, ENDS, DARKNESS = range(DIRECTIONS, DIRECTIONS + 4)  # the last, for pictures
CHANNELS = DARKNESS + 1
SPREAD = 7.4  # pixels, for one standard deviation of the ink
EVENING = 0.65  # how far the two sides are made equal
NARROWEST = 0.12
AIR_STEP = 2.0  # pixels between samples; ink has one a pixel
MOST_STEPS = 4000


def scales(deviations: Array) -> Array:
    """Pixels a unit along x and y, for ink of these standard deviations."""
    wider = np.maximum(deviations.max(axis=-1, keepdims=True), 1e-9)
    return SPREAD / wider / np.maximum(deviations / wider, NARROWEST) ** EVENING


def _placed(paths: Paths) -> Array:
    """The points in pixels, by the ink's moments. Those far out are drawn in to fit."""
    points, owner, starts = paths.normalised(), paths.owner, paths.starts
    moves = np.diff(points, axis=0, prepend=points[:1])
    moves[paths.stroke_starts] = 0
    weights = np.hypot(moves[:, :1], moves[:, 1:])
    weights[paths.stroke_starts] = 0.02  # a dot
    middles, total = points - moves / 2, np.add.reduceat(weights, starts)
    mean = np.add.reduceat(weights * middles, starts) / total
    second = np.add.reduceat(weights * (middles**2 + moves**2 / 12), starts) / total
    pixels = (points - mean[owner]) * scales(np.sqrt(np.abs(second - mean**2)))[owner]
    beyond = np.maximum(np.abs(pixels) - 11, 0)
    return pixels - np.sign(pixels) * (beyond - 4.4 * np.tanh(beyond / 4.4)) + (SIDE - 1) / 2


def direction_maps(paths: Paths) -> NDArray[np.float32]:
    """For each character, `SIDE` × `SIDE` × `CHANNELS`."""
    points = _placed(paths) @ np.array([1, 1j])
    way = np.concatenate([[0], np.abs(np.diff(points)).cumsum()])
    firsts = paths.stroke_starts
    lasts = np.append(firsts[1:], len(points)) - 1
    # The pieces alternate: a stroke, then the move through the air to the next.
    edges = np.stack([firsts, lasts], axis=1).ravel()
    lengths, owners = np.diff(way[edges]), paths.owner[edges]
    in_air = np.arange(len(lengths)) % 2 == 1
    lengths[owners[1:] != owners[:-1]] = 0
    step = np.maximum(np.bincount(owners[:-1], lengths) / MOST_STEPS, 1)[owners[:-1]]
    counts = np.ceil(lengths / np.where(in_air, AIR_STEP * step, step)).astype(np.intp)
    piece = np.arange(len(counts)).repeat(counts)
    stride = (lengths / np.maximum(counts, 1))[piece]
    begin = way[edges[piece]] + stride * (np.arange(len(piece)) - (counts.cumsum() - counts)[piece])
    start, end = np.interp(begin, way, points), np.interp(begin + stride, way, points)

    chord, air = end - start, in_air[piece]
    turn = np.angle(chord) * (DIRECTIONS / (2 * np.pi)) + DIRECTIONS
    lower = turn.astype(np.intp)
    upper_share = (turn - lower) * np.abs(chord)
    channels = [
        np.where(air, AIR_RIGHT, lower % DIRECTIONS),
        np.where(air, AIR_DOWN, (lower + 1) % DIRECTIONS),
        np.full(len(edges), ENDS),
    ]
    amounts = [
        np.where(air, chord.real / 2, np.abs(chord) - upper_share),
        np.where(air, chord.imag / 2, upper_share),
        np.ones(len(edges)),
    ]
    middle, owner = (start + end) / 2, owners[piece]
    places = np.concatenate([middle, middle, points[edges]])
    first_cells = np.concatenate([owner, owner, owners]) * (SIDE * SIDE * CHANNELS)
    cells, shares = _nearest_four(places)
    maps = np.zeros(len(paths.starts) * SIDE * SIDE * CHANNELS, np.float32)
    cells = cells * CHANNELS + (first_cells + np.concatenate(channels))
    np.add.at(maps, cells.ravel(), (shares * np.concatenate(amounts)).astype(np.float32).ravel())
    return maps.clip(-2, 2, out=maps).reshape(-1, SIDE, SIDE, CHANNELS)


def _nearest_four(places: NDArray[np.complex128]) -> tuple[NDArray[np.intp], Array]:
    """The pixels around each place, and each one's share of it."""
    x, y = places.real, places.imag
    column, row = x.astype(np.intp), y.astype(np.intp)
    right, down = x - column, y - row
    shares = [(1 - right) * (1 - down), right * (1 - down), (1 - right) * down, right * down]
    return row * SIDE + column + np.array([[0], [1], [SIDE], [SIDE + 1]]), np.array(shares)
