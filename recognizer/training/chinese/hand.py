"""Writes templates as people do, from a learner's slow strokes to a native's running hand.

A writer misplaces each part and stroke, and may take another order or direction. The pen then
travels from corner to corner, in the air too. With haste it stays on the paper between strokes,
cuts its corners and skimps small strokes, and its two axes fall out of step, which makes loops.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from recognizer.features.trajectory import Paths
from recognizer.training.chinese.templates import Plan
from recognizer.training.distortion import warped
from recognizer.writing.ink import Array

Places = NDArray[np.complex128]  # x + iy
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

UNHURRIED = 0.29  # the share of characters written with no haste at all
SHUFFLED = BACKWARDS = 0.28  # among those of little haste: a practised hand keeps to the rules
SMOOTHING_PASSES = 14


class Spreads(NamedTuple):
    """Standard deviations of how a part of a character is misplaced."""

    shift: float
    stretch: float
    turn: float


HALF_SPREADS = Spreads(shift=0.03, stretch=0.16, turn=0.06)
QUARTER_SPREADS = Spreads(shift=0.016, stretch=0.11, turn=0.04)
STROKE_SPREADS = Spreads(shift=0.014, stretch=0.14, turn=0.075)


def _starts(group: Indices) -> Indices:
    return np.flatnonzero(np.diff(group, prepend=-1))


def _middles(points: Places, group: Indices) -> tuple[Places, Array]:
    """For each run of equal `group`, the middle and the diagonal of its bounds."""
    flat, starts = np.stack([points.real, points.imag], axis=1), _starts(group)
    low, high = np.minimum.reduceat(flat, starts), np.maximum.reduceat(flat, starts)
    return (low + high) @ np.array([0.5, 0.5j]), np.hypot(*(high - low).T)


def _noise(spread: Array, rng: Generator) -> Places:
    return rng.normal(0, spread) + 1j * rng.normal(0, spread)


def _misplaced(
    points: Places, group: Indices, mess: Array, spreads: Spreads, rng: Generator
) -> Places:
    """Each group is shifted, stretched and turned about its middle; small ones the most."""
    group = np.cumsum(np.diff(group, prepend=group[0]) != 0)
    middles, sizes = _middles(points, group)
    mess, freedom = mess[_starts(group)], np.clip(0.32 / (sizes + 0.05), 0.65, 2.2)
    shift, stretch, turn = spreads
    scale, offsets = _noise(stretch * mess * freedom**0.5, rng)[group], points - middles[group]
    offsets = offsets.real * np.exp(scale.real) + 1j * offsets.imag * np.exp(scale.imag)
    turns = np.exp(1j * rng.normal(0, turn * mess * freedom))
    return offsets * turns[group] + (middles + _noise(shift * mess, rng))[group]


def _order(stroke: Indices, writer: Indices, part: Indices, slow: Flags, rng: Generator) -> Indices:
    """The points in the order written. `writer` and `part` are given for each stroke."""
    count, strokes = writer[-1] + 1, len(writer)
    habit, way = rng.uniform(np.where(slow, 0, SHUFFLED), 1, (2, count))[:, writer]
    rank = np.arange(strokes) + rng.normal(0, np.where(habit > 0.75, 0.9, 0.25))
    rank -= 100 * (part // 2 % 2) * (habit > 0.975)  # the second component first
    rank = np.where(habit < SHUFFLED, rng.random(strokes), rank)
    rank = np.where(habit < SHUFFLED / 5, -np.arange(strokes), rank)
    chance = np.select([way < BACKWARDS / 3, way < BACKWARDS, way < 0.4], [1, 0.5, 0.1], 0.005)
    along = np.arange(len(stroke)) * np.where(rng.random(strokes) < chance, -1, 1)[stroke]
    return np.lexsort((along, rank[stroke], writer[stroke]))


def _planned(
    plans: Sequence[Plan], haste: Array, looseness: float | Array, rng: Generator
) -> tuple[Places, Indices, Indices, Indices]:
    """The corners that the pen aims for; and each one's character, part and stroke."""
    points = np.concatenate([plan.points for plan in plans]) @ np.array([1, 1j])
    sizes = np.concatenate([plan.sizes for plan in plans])
    counts = np.array([len(plan.sizes) for plan in plans])
    writer = np.arange(len(plans)).repeat(counts)
    part = np.concatenate([plan.parts for plan in plans]) + 4 * writer
    stroke = np.arange(len(sizes)).repeat(sizes)
    owner = writer[stroke]

    mess = looseness * rng.uniform(0.35, 1.7, len(plans))
    fine = (mess * np.clip(9 / counts, 0.4, 2.2) ** 0.5)[owner]  # few strokes leave more room
    points = _misplaced(points, part[stroke] // 2, mess[owner], HALF_SPREADS, rng)
    points = _misplaced(points, part[stroke], mess[owner], QUARTER_SPREADS, rng)
    points = _misplaced(points, stroke, fine, STROKE_SPREADS, rng)
    points += _noise(0.008 * fine, rng)

    middles, lengths = _middles(points, stroke)
    small = (lengths < 0.3) * np.clip((counts[writer] - 4) / 6, 0, 1)
    skimped = rng.random(len(sizes)) < 0.45 * small * haste[writer]
    left = np.where(skimped, rng.uniform(0.1, 0.8, len(sizes)), 1)
    points = middles[stroke] + (points - middles[stroke]) * left[stroke]
    omitted = rng.random(len(sizes)) < small * (0.01 + 0.13 * haste[writer] ** 2)
    omitted[_starts(writer)] = False
    order = _order(stroke, writer, part, haste < 0.25, rng)
    order = order[~omitted[stroke[order]]]
    return points[order], owner[order], part[stroke[order]], stroke[order]


def _smoothed(points: Places, rates: Array, passes: int) -> Places:
    points = points.copy()
    for _ in range(passes):
        points[1:-1] += rates[1:-1] * (points[2:] + points[:-2] - 2 * points[1:-1])
    return points


def written(
    forms: Sequence[Sequence[Plan]], rng: Generator, looseness: float | Array = 1.0
) -> Paths:
    """Each character, given as its plans from careful to plain, in a new hand. Below 1, tidier."""
    count = len(forms)
    haste = (rng.random(count) > UNHURRIED) * rng.uniform(0.1, 1.2, count) * looseness**2
    plainness = (rng.uniform(0.4, 3.2, count) + haste).astype(int).clip(0, 3)
    plans = [form[i] for form, i in zip(forms, plainness, strict=True)]
    corners, owner, part, stroke = _planned(plans, haste, looseness, rng)

    # A leg runs from each corner to the next; that of a character's last corner has no length.
    last = np.diff(owner, append=-1) != 0
    legs, between = np.diff(corners, append=0) * ~last, np.diff(stroke, append=-1) != 0
    length, speed = np.abs(legs), haste[owner]
    joining = (haste * rng.uniform(0.8, 1.7, count))[owner] * (1.25 - length).clip(0.3)
    joining *= np.where(np.diff(part // 2, append=0) != 0, 0.65, 1)
    joining[((haste > 0.3) & (rng.random(count) < 0.16) | (rng.random(count) < 0.03))[owner]] = 1
    lifted = between & (rng.random(len(legs)) >= joining) | last
    broken = ~between & np.roll(~between, 1) & (rng.random(len(legs)) < 0.05 * (speed == 0))

    # A joined stroke starts short of its place, and the one before it may end short too.
    join = np.flatnonzero(between & ~lifted)
    short = (haste * rng.uniform(0, 0.75, count))[owner[join]] * rng.random((2, len(join)))
    corners[join + 1] += short[0] * (0.7 * legs[join + 1] - 0.3 * legs[join])
    corners[join] += 0.4 * short[1] * (legs[join] - legs[join - 1] * ~between[join - 1]) / 2
    legs = np.diff(corners, append=0) * ~last

    steps = np.where(last, 1, np.ceil(11 * length**0.6).astype(np.intp).clip(2))
    leg = np.arange(len(legs)).repeat(steps)
    step = np.arange(len(leg)) - (steps.cumsum() - steps)[leg]
    along, owner = step / steps[leg], owner[leg]
    bows = rng.normal(0, np.where(between, 0.1, 0.025 + 0.04 * speed))
    points = corners[leg] + legs[leg] * (along + 4j * bows[leg] * along * (1 - along))

    # The pen leaves a tail towards the next stroke, or arrives on the paper early.
    tail = (rng.random(len(legs)) < 0.03 + 0.35 * speed)[leg] & (step == 0)
    early = (rng.random(len(legs)) < 0.02 + 0.2 * speed)[leg] & (step == steps[leg] - 1)
    air = lifted[leg] & ~((tail | early) & (steps[leg] > 3))  # on the way to the next point
    ends = air | np.roll(air, 1)
    rounding = (rng.uniform(0, 0.035, count) + 0.36 * haste**1.4 * rng.random(count))[owner]
    rates = rounding * np.exp(0.5 * np.sin(np.cumsum(rng.normal(0, 0.4, len(owner)))))
    scrawled = rng.random(4 * count) < 0.15 * haste.repeat(4)  # a part that becomes one flourish
    rates[scrawled[part[leg]]] += 0.25
    rates[ends] *= 0.15
    edge = last[leg] | np.roll(last[leg], 1)
    points = _smoothed(points, np.where(edge, 0, rates.clip(0, 0.45)), SMOOTHING_PASSES)
    velocity = _smoothed(np.gradient(points) * ~ends, np.where(ends, 0, 0.25), 2)
    lag, twist = (rng.normal(0, spread * haste)[owner] for spread in (0.35, 0.16))
    points += lag * velocity.conj() + 1j * twist * velocity
    shaky = (rng.random(count) < 0.25) * rng.uniform(0, 0.006, count)
    points += _noise(shaky[owner], rng)

    flat = warped(np.stack([points.real, points.imag], axis=1), owner, 0.85 * looseness, rng)
    flat[:, 1] -= (rng.normal(0.16 * haste - 0.02, 0.07))[owner] * flat[:, 0]  # lines that climb
    begins = np.roll(air, 1) & ~air
    cut = broken[leg] & (step == 0) & ~ends
    return _paths(flat, owner, begins, cut, ~(air & np.roll(air, 1)))


def _paths(
    points: Array,
    owner: Indices,
    begins: Flags,
    cut: Flags,
    inked: Flags,
) -> Paths:
    """At a `cut` one stroke ends and the next begins."""
    copies = inked * (1 + begins + 2 * cut)
    firsts = (copies.cumsum() - 2)[begins | cut]
    owner = owner.repeat(copies)
    return Paths(points.repeat(copies, axis=0), firsts, _starts(owner), owner)
