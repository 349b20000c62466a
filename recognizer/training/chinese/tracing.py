"""A font's glyph as strokes in a likely order.

The character's template is bent until it lies on the glyph's middle lines. Each piece of line then
takes its direction and its turn from the template. A piece that the template lacks, such as a link
between two strokes, goes where it saves the pen the most travel.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.training.chinese.skeleton import middle_lines
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

# Lengths are shares of the character's longer side.
STEP = 0.06  # between the points that are matched
CORNER_TOLERANCE = 0.013
REACHES = np.geomspace(0.16, 0.045, 8)  # how far a point looks for its match, in each round
CROSSWISE = 0.13  # a match at right angles is as bad as one this far away
BENDING_REACH, OWN_STROKE_PULL = 0.2, 2.5
TURNING_BACK = 0.05  # the matched length that it takes to part two lines at a sharp corner
SURE_LENGTH = 0.035  # of matched line, that fixes a piece's turn
JOINED_GAP, GAP_IN_ONE_STROKE = 0.045, 0.13

Places = NDArray[Any]  # x + iy
Indices = NDArray[np.intp]


class Tracing(NamedTuple):
    """The corners of a glyph's strokes, in the frame of its template."""

    corners: Places
    begins: NDArray[np.bool_]  # whether the pen lands at this corner
    sources: Indices  # the template's stroke that each corner stands for; never falling
    misfits: Array  # for each stroke of the template, how far it lies from the glyph


class _Samples(NamedTuple):
    """Points along lines."""

    places: Places
    headings: Places
    lengths: Array  # of line, that each stands for
    legs: Indices  # which straight leg, counting through all the lines
    lines: Indices


class _Piece(NamedTuple):
    """A run of line that the pen draws one way."""

    corners: Places
    times: Array  # for each corner, how many of the template's points come before it
    sureness: float  # the length of it that matches the template in this direction


def _sampled(lines: Sequence[Places]) -> _Samples:
    starts = np.concatenate([line[:-1] for line in lines])
    moves = np.concatenate([line[1:] for line in lines]) - starts + 1e-6
    counts = np.ceil(np.abs(moves) / STEP).astype(np.intp)
    legs = np.arange(len(moves)).repeat(counts)
    along = (np.arange(len(legs)) - (counts.cumsum() - counts)[legs] + 0.5) / counts[legs]
    owners = np.arange(len(lines)).repeat([len(line) - 1 for line in lines])
    lengths = np.abs(moves)
    places = starts[legs] + along * moves[legs]
    return _Samples(places, (moves / lengths)[legs], (lengths / counts)[legs], legs, owners[legs])


def _corners(line: Array, tolerance: float) -> Places:
    """At least two."""
    half = len(line) // 2  # in halves, since a ring's two ends are one point
    halves = (line[: half + 1], line[half:]) if (line[0] == line[-1]).all() else (line,)
    kept = [cv2.approxPolyDP(part.astype(np.float32), tolerance, False)[:, 0] for part in halves]
    corners = np.concatenate([kept[0], *(part[1:] for part in kept[1:])]) @ np.array([1, 1j])
    return corners if len(corners) > 1 else corners + np.array([-1 - 1j, 1 + 1j]) * tolerance


def _moments(samples: _Samples) -> tuple[complex, Array]:
    weights = samples.lengths / samples.lengths.sum()
    offsets = samples.places - (mean := complex(weights @ samples.places))
    return mean, np.sqrt(np.array([offsets.real, offsets.imag]) ** 2 @ weights + 0.002)


def _squared(places: Places, others: Places) -> Array:
    across, down = places.real[:, None] - others.real, places.imag[:, None] - others.imag
    return across * across + down * down


def _bent_costs(template: _Samples, glyph: _Samples) -> Array:
    """How badly each point of the template, once it is bent, matches each point of the glyph."""
    crosswise = (CROSSWISE * (template.headings[:, None] * glyph.headings.conj()).imag) ** 2
    places = template.places
    together = np.exp(-_squared(places, places) / (2 * BENDING_REACH**2))
    together *= 1 + OWN_STROKE_PULL**2 * (template.lines[:, None] == template.lines)
    for reach in REACHES:
        near = np.exp(-(_squared(places, glyph.places) + crosswise) / (2 * reach**2))
        for _ in range(3):  # so that two strokes do not crowd onto one line
            near *= glyph.lengths / (near.sum(axis=0) + 1e-3)
            near *= (template.lengths / (near.sum(axis=1) + 1e-4))[:, None]
        mass = near.sum(axis=1)
        pull = near @ glyph.places.real + 1j * (near @ glyph.places.imag) - mass * places
        places = places + 1.4 * (together @ pull.real + 1j * (together @ pull.imag)) / (
            together @ mass + 1e-3
        )
    return _squared(places, glyph.places) + crosswise


def _ways(line: Places, votes: Array) -> list[int]:
    """For each leg 1 or -1: the directions that agree best with the votes, and seldom change."""
    legs = np.diff(line)
    sharpness = np.abs(np.angle(legs[1:] * legs[:-1].conj()))
    best = {way: (way * votes[0], [way]) for way in (1, -1)}
    for vote, angle in zip(votes[1:].tolist(), sharpness.tolist(), strict=True):
        cost = 2 * TURNING_BACK * (1 if angle > 0.9 else 2.2)
        best = {
            way: max(
                (score + way * vote - cost * (way != ways[-1]), [*ways, way])
                for score, ways in best.values()
            )
            for way in (1, -1)
        }
    return max(best.values())[1]


def _pieces(line: Places, votes: Array, times: Array) -> Iterator[_Piece]:
    ways = _ways(line, votes)
    cuts = [0, *(i for i in range(1, len(ways)) if ways[i] != ways[i - 1]), len(ways)]
    for first, last in pairwise(cuts):
        way = ways[first]
        own = times[first:last][::way]
        sureness = way * float(votes[first:last].sum())
        yield _Piece(line[first : last + 1][::way], np.append(own, own[-1]), sureness)


def _turn(piece: _Piece) -> float:
    lengths = np.abs(np.diff(piece.corners)) + 1e-9
    return float(lengths @ piece.times[:-1] / lengths.sum())


def _in_order(pieces: Sequence[_Piece]) -> list[_Piece]:
    surest, *others = sorted(pieces, key=lambda piece: -piece.sureness)
    order = sorted([surest, *(p for p in others if p.sureness > SURE_LENGTH)], key=_turn)
    for piece in (p for p in others if p.sureness <= SURE_LENGTH):
        first, last = piece.corners[[0, -1]]
        lifts = np.array([np.nan, *(p.corners[-1] for p in order)])
        landings = np.array([*(p.corners[0] for p in order), np.nan])
        saved = np.nan_to_num(np.abs(landings - lifts), nan=-0.1)
        forwards, backwards = (
            np.nan_to_num(np.abs(a - lifts)) + np.nan_to_num(np.abs(landings - b)) - saved
            for a, b in ((first, last), (last, first))
        )
        turns = np.array([order[0].times[0], *(p.times[-1] for p in order)])
        late = 0.002 * np.abs(turns - piece.times[0])
        costs = np.array([forwards, backwards + 3 * piece.sureness]) + late
        is_backwards, place = divmod(int(costs.argmin()), len(lifts))
        corners = piece.corners[::-1] if is_backwards else piece.corners
        order.insert(place, _Piece(corners, np.full(len(corners), turns[place]), 0))
    return order


def traced(pixels: Pixels, template: Sequence[Array]) -> Tracing:
    """`template` is centred, with its longer side 1."""
    guide = _sampled([_corners(stroke, CORNER_TOLERANCE) for stroke in template])
    paths = middle_lines(pixels)
    side = max(float(np.ptp(np.concatenate(paths), axis=0).max()), 1)
    lines = [_corners(path / side, CORNER_TOLERANCE) for path in paths]
    (mean, spread), (own_mean, own_spread) = _moments(guide), _moments(_sampled(lines))
    across, down = spread / own_spread
    lines = [(x - own_mean).real * across + 1j * (x - own_mean).imag * down + mean for x in lines]

    glyph = _sampled(lines)
    costs = _bent_costs(guide, glyph)
    match = costs.argmin(axis=0)
    weights = glyph.lengths * np.exp(-costs.min(axis=0) / (2 * REACHES[-1] ** 2)) + 1e-9
    agreement = (glyph.headings * guide.headings[match].conj()).real
    votes = np.bincount(glyph.legs, weights * agreement).astype(float)
    # A leg's time is the weighted median of its points'.
    by_time = np.lexsort((match, glyph.legs))
    halves = np.bincount(glyph.legs, weights).cumsum() - np.bincount(glyph.legs, weights) / 2
    times = match[by_time[weights[by_time].cumsum().searchsorted(halves)]].astype(float)
    edges = np.cumsum([0, *(len(line) - 1 for line in lines)])
    order = _in_order(
        [
            piece
            for line, (first, last) in zip(lines, pairwise(edges), strict=True)
            for piece in _pieces(line, votes[first:last], times[first:last])
        ]
    )
    misfits = np.bincount(guide.lines, np.sqrt(costs.min(axis=1))) / np.bincount(guide.lines)
    return Tracing(*_joined(order, guide.lines), misfits)


def _joined(
    order: Sequence[_Piece], stroke_at: Indices
) -> tuple[Places, NDArray[np.bool_], Indices]:
    """Pieces that meet become one stroke, without the kinks that junctions leave in a skeleton."""
    strokes = [[order[0]]]
    for before, piece in pairwise(order):
        same = stroke_at[int(before.times[-1])] == stroke_at[int(piece.times[0])]
        if abs(piece.corners[0] - before.corners[-1]) > (GAP_IN_ONE_STROKE if same else JOINED_GAP):
            strokes.append([])
        strokes[-1].append(piece)
    corners, times = [], []
    for pieces in strokes:
        places = np.concatenate([piece.corners for piece in pieces])
        kept = _corners(np.stack([places.real, places.imag], axis=1), 1.3 * CORNER_TOLERANCE)
        if len(pieces) > 1 or np.abs(np.diff(kept)).sum() > 0.02 or len(strokes) < 4:
            corners.append(kept)
            nearest = np.abs(kept[:, None] - places).argmin(axis=1)
            times.append(np.concatenate([piece.times for piece in pieces])[nearest])
    begins = np.concatenate([np.arange(len(stroke)) == 0 for stroke in corners])
    return np.concatenate(corners), begins, np.sort(stroke_at[np.concatenate(times).astype(int)])
