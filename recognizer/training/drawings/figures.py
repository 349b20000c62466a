"""Made-up drawings. A stroke here is an array of complex points, and a capital is 1 high."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Path = NDArray[np.complexfloating[Any, Any]]


class Draughtsman:
    """One person's way of drawing: by hand, or with a program's shape tools."""

    def __init__(self, rng: Generator) -> None:
        self._rng = rng
        self._wobble = 0.0 if rng.random() < 0.35 else rng.uniform(0.003, 0.03)

    def _turned(self) -> complex:
        """A direction; more often than not, along the page."""
        rng = self._rng
        return complex(1j ** rng.integers(4) if rng.random() < 0.55 else np.exp(7j * rng.random()))

    def through(self, *corners: complex) -> Path:
        return self.by_hand(np.concatenate([np.linspace(a, b, 8) for a, b in pairwise(corners)]))

    def by_hand(self, path: Path) -> Path:
        size = min(float(np.ptp(path.real) + np.ptp(path.imag)), 7.0)
        knots = self._rng.normal(0, self._wobble * size, (2, 6))
        x, y = (np.interp(np.linspace(0, 5, len(path)), range(6), own) for own in knots)
        return path + x + 1j * y

    def ellipse(self, middle: complex, radii: complex, turns: float = 0) -> Path:
        rng = self._rng
        turns = turns or (rng.uniform(0.9, 1.25) if self._wobble else 1)
        angles = rng.uniform(0, 7) + np.linspace(0, 2 * np.pi * turns, 30) * rng.choice([-1, 1])
        return self.by_hand(middle + radii.real * np.cos(angles) + 1j * radii.imag * np.sin(angles))

    def polygon(self, *corners: complex) -> list[Path]:
        ring, lifts = [*corners, corners[0]], self._rng.choice([0, 0, 0.4, 1])
        cuts = [0, *(i for i in range(1, len(corners)) if self._rng.random() < lifts), len(corners)]
        return [self.through(*ring[a : b + 1]) for a, b in pairwise(cuts)]

    def box(self, low: complex, high: complex) -> list[Path]:
        return self.polygon(low, complex(high.real, low.imag), high, complex(low.real, high.imag))

    def arrow(self, start: complex, end: complex) -> list[Path]:
        rng, way = self._rng, end - start
        along = np.linspace(0, 1, 12)
        shaft = start + way * (
            along + 1j * along * (1 - along) * rng.normal(0, 0.7) * (rng.random() < 0.3)
        )
        back = (shaft[-2] - end) / abs(shaft[-2] - end) * min(rng.uniform(0.3, 1.1), abs(way) / 3)
        left, right = (end + back * np.exp(1j * side * rng.uniform(0.35, 0.8)) for side in (-1, 1))
        if (style := rng.random()) < 0.3:
            return [self.by_hand(np.concatenate([shaft, self.through(end, left, end, right)]))]
        barbs = [(left, end, right)] if style < 0.75 else [(end, left), (end, right)]
        return [self.by_hand(shaft), *(self.through(*barb) for barb in barbs)]

    def wave(self, start: complex, end: complex, height: float, count: float) -> Path:
        along, way = np.linspace(0, 1, int(8 * count) + 10), end - start
        swing = np.sin(2 * np.pi * count * along + self._rng.uniform(0, 7))
        return self.by_hand(start + way * along + 1j * way / abs(way) * height * swing)

    def _figure(self, size: float) -> list[Path]:
        """Around the origin."""
        rng, way = self._rng, self._turned() * size / 2
        corner = complex(1, rng.uniform(0.15, 1) if rng.random() < 0.7 else 1) * size / 2
        corner = corner if rng.random() < 0.6 else complex(corner.imag, corner.real)
        match int(rng.integers(14)):
            case 0:
                return [self.through(-way, way)]
            case 1 | 2:
                return self.arrow(-way, way)
            case 3:
                return [self.ellipse(0, corner)]
            case 4:
                return self.box(-corner, corner)
            case 5:
                sides, skip = ((3, 1), (3, 1), (4, 1), (6, 1), (5, 2))[rng.integers(5)]
                angles = 2 * np.pi * skip * np.arange(sides) / sides + rng.normal(0, 0.15, sides)
                return self.polygon(*way * np.exp(1j * angles))
            case 6:
                return [self.wave(-way, way, size * rng.uniform(0.03, 0.4), rng.uniform(0.6, 9))]
            case 7:  # a sun, or a compass rose
                rays = np.exp(2j * np.pi * np.arange(count := rng.integers(3, 10)) / count) * way
                ray = self.arrow if rng.random() < 0.5 else lambda a, b: [self.through(a, b)]
                hub = rng.uniform(0.15, 0.5)
                return [
                    self.ellipse(0, (1 + 1j) * hub * size / 2),
                    *(s for r in rays for s in ray(hub * r, r)),
                ]
            case 8:  # a graph
                origin = complex(-corner.real, corner.imag)
                curve = self.wave(
                    0.9 * origin, -origin * rng.uniform(0.2, 1), size / 8, rng.uniform(0.3, 3)
                )
                return [*self.arrow(origin, corner), *self.arrow(origin, -corner), curve]
            case 9:  # a face
                eyes = (
                    self.ellipse(size * complex(x, -0.13), (1 + 1j) * size / 25)
                    for x in (-0.17, 0.17)
                )
                smile = self.by_hand(0.3 * size * np.exp(1j * np.linspace(0.5, 2.6, 10)))
                return [self.ellipse(0, (1 + 1j) * size / 2), *eyes, smile]
            case 11:  # a dashed line
                stops = np.linspace(-way, way, 2 * rng.integers(4, 10))
                return [self.through(*dash) for dash in stops.reshape(-1, 2)]
            case 12:  # a scribble, or shading
                along = np.linspace(-1, 1, rng.integers(5, 18))
                swing = np.resize([-1j, 1j], len(along)) * rng.uniform(0.15, 0.9)
                return [self.through(*way * (rng.normal(along, 0.06) + swing))]
            case 10:  # a grid, or hatching
                shifts = np.linspace(-1, 1, rng.integers(2, 7))
                ways = (way, 1j * way)[: rng.integers(1, 3)]
                return [
                    self.through(w * (1j * s - 1), w * (1j * s + 1)) for w in ways for s in shifts
                ]
        turns = np.linspace(0, rng.uniform(3, 25), 60)  # a spiral, or any curve
        waves = np.exp(1j * turns[:, None] * rng.normal(0, 0.6, 3)) @ rng.normal(0, 0.5, 3)
        return [way * (np.exp(1j * turns) * turns / turns[-1] if rng.random() < 0.3 else waves)]

    def drawing(self, size: float) -> list[Path]:
        """One figure, or several that touch."""
        rng, strokes = self._rng, self._figure(size)
        for _ in range(rng.choice([0, 0, 1, 2, 4])):
            joint = rng.choice(strokes[rng.integers(len(strokes))][[0, -1]])
            if rng.random() < 0.25:  # the mark of an angle
                part = [
                    self.ellipse(
                        0, (1 + 1j) * size * rng.uniform(0.05, 0.15), rng.uniform(0.1, 0.4)
                    )
                ]
            else:
                part = self._figure(size * rng.uniform(0.15, 0.9))
                part = (
                    [stroke - part[0][0] * (rng.random() < 0.6) for stroke in part]
                    if len(part) == 1
                    else part
                )
            strokes += (stroke + joint for stroke in part)
        return strokes

    def mark_on(self, low: complex, high: complex) -> list[Path]:
        """What draws attention to the words between these corners."""
        rng, middle = self._rng, (low + high) / 2
        margin = complex(*rng.uniform(0.1, 0.6, 2))
        if (kind := rng.random()) < 0.45:
            y = high.imag + rng.uniform(-0.25, 0.45)
            left, right = (
                complex(x + rng.normal(0, 0.3), y + rng.normal(0, 2 * self._wobble))
                for x in (low.real - 0.1, high.real + 0.1)
            )
            if kind < 0.07:
                return [
                    self.wave(left, right + 0.5, 0.1, abs(right - left) * rng.uniform(0.7, 1.6) + 2)
                ]
            return [
                self.through(left + 1j * gap, right + 1j * gap)
                for gap in (0, 0.2)[: 1 + (kind > 0.37)]
            ]
        if kind < 0.68:
            return [self.ellipse(middle, (high - middle) * rng.uniform(1, 1.25) + margin)]
        if kind < 0.88:
            return self.box(low - margin, high + margin)
        tip = complex(high.real + rng.uniform(0.4, 1.2), middle.imag)
        ends = tip, tip + rng.uniform(2.5, 8) * np.exp(1j * rng.normal(0, 0.5))
        return self.arrow(*ends[:: rng.choice([-1, 1])])

    def corner_marks(self, low: complex, high: complex) -> list[Path]:
        arm, strokes = self._rng.uniform(0.4, 2.5), []
        for x, across in (low.real, arm), (high.real, -arm):
            for y, down in (low.imag, 1j * arm), (high.imag, -1j * arm):
                corner = complex(x, y)
                ends = (corner + across, corner, corner + down)[:: self._rng.choice([-1, 1])]
                slips = self._rng.normal(0, 0.1 * arm, (4, 2)) @ (1, 1j) * bool(self._wobble)
                apart = [np.array(ends[:2]) + slips[:2], np.array(ends[1:]) + slips[2:]]
                legs = [leg[:: self._rng.choice([-1, 1])] for leg in apart]
                parts = [np.array(ends)] if self._rng.random() < 0.5 else legs
                strokes += [self.through(*part) for part in parts] * (self._rng.random() < 0.9)
        return strokes
