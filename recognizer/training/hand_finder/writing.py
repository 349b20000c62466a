"""Real ink, put together into the runs, ticks and blots that people leave on a form."""

from __future__ import annotations

from collections.abc import Sequence

import cv2
import numpy as np
from numpy.random import Generator

from recognizer.errors import OwnhandError
from recognizer.scripts.hanzi import is_hanzi
from recognizer.scripts.typography import X_HEIGHT_LETTERS, middle
from recognizer.training.chinese.hand import written
from recognizer.training.chinese.templates import plans
from recognizer.training.distortion import ruled
from recognizer.training.latin.train import cut_short
from recognizer.training.pens import characters_of
from recognizer.writing.ink import Array, Ink, bounds
from recognizer.writing.sample import Sample, by_label

Strokes = list[Array]

ALPHABETS = (
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "AEEFFHHIILLMNTTZ1147",  # all straight lines, like type and rules
    "0123456789",
    "abcdefghijklmnopqrstuvwxyz",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789abcdefghijklmnopqrstuvwxyz.,-/@&()?!:;+=%$\"'",
)
ALPHABET_SHARES = 0.3, 0.14, 0.22, 0.16, 0.18
SMALL_MARKS = {".": 0.08, ",": 0.25, "'": 0.25, '"': 0.3, "-": 0.5, ":": 0.5, "=": 0.5, "+": 0.6}
HANZI_POOL = 3000


def _smoothed(stroke: Array) -> Array:
    """Old tablets report few and coarse points, which a pen on paper would not show."""
    for _ in range(2 * (len(stroke) > 4)):
        between = np.stack([3 * stroke[:-1] + stroke[1:], stroke[:-1] + 3 * stroke[1:]], 1) / 4
        stroke = np.concatenate([stroke[:1], between.reshape(-1, 2), stroke[-1:]])
    return stroke


def _unit(strokes: Sequence[Array], by_height: bool = False) -> Strokes:
    """Centred on the origin, with its longer side, or its height, of length 1."""
    low, high = bounds(strokes)
    side = (high - low)[1] if by_height else (high - low).max()
    return [(stroke[:, :2] - (low + high) / 2) / max(side, 1e-9) for stroke in strokes]


def _squared(strokes: Strokes, most: float) -> Strokes:
    """Each stretch that slopes by less than `most` is made quite level, or quite upright."""
    squared = []
    for stroke in strokes:
        steps = np.diff(stroke[:, :2], axis=0)
        steps[np.abs(steps) < most * np.abs(steps[:, ::-1])] = 0
        points = np.cumsum(np.vstack([stroke[:1, :2], steps]), axis=0)
        squared.append(points + (stroke[:, :2] - points).mean(axis=0))
    return squared


def _neatened(strokes: Strokes, rng: Generator) -> Strokes:
    """As in block letters: stems upright, bars level, and curves with or without corners."""
    tolerance = rng.choice([0.004, 0.012, 0.025])
    corners = (cv2.approxPolyDP(s.astype(np.float32), tolerance, False) for s in strokes)
    strokes = [np.asarray(s[:, 0], float) for s in corners]
    return _squared(list(ruled(strokes)) if rng.random() < 0.5 else strokes, rng.uniform(0, 0.3))


class Writer:
    """Each shape is centred on the origin, and a capital is 1 high."""

    def __init__(self, samples: Sequence[Sample], words: Sequence[Ink]) -> None:
        self._inks = by_label(s for s in samples if not cut_short(s))
        self._words = words
        self._alphabets = [[c for c in letters if c in self._inks] for letters in ALPHABETS]
        if not all(self._alphabets):
            raise OwnhandError(
                "finding handwriting needs ink of capitals, small letters and digits"
            )
        templates = [own[0] for label, own in self._inks.items() if is_hanzi(label[0])]
        rng, self._hanzi = np.random.default_rng(0), list[Strokes]()
        if templates:
            chosen = [
                plans(templates[i].ink) for i in rng.integers(len(templates), size=HANZI_POOL)
            ]
            self._hanzi = [_unit(x) for x in characters_of(written(chosen, rng, looseness=0.7))]
            self._hanzi += (_unit(s.ink.strokes) for s in templates[:: 1 + len(templates) // 2000])

    def _sample(self, label: str, rng: Generator) -> Strokes:
        own = self._inks[label]
        return _unit(own[rng.integers(len(own))].ink.strokes)

    def characters(self, count: int, rng: Generator) -> list[Strokes]:
        """Of one alphabet. Some hands are as neat as print, and those are the hard ones."""
        if self._hanzi and rng.random() < 0.18:
            return [self._hanzi[i] for i in rng.integers(len(self._hanzi), size=count)]
        alphabet = self._alphabets[rng.choice(len(ALPHABETS), p=ALPHABET_SHARES)]
        is_neat, characters = rng.random() < 0.35, []
        unevenness = rng.choice(
            [0, 0.03, 0.11], p=(0.4, 0.4, 0.2) if is_neat else (0.15, 0.15, 0.7)
        )
        for label in rng.choice(alphabet, count).tolist():
            strokes = self._sample(label, rng)
            size = SMALL_MARKS.get(label, 0.65 if label in X_HEIGHT_LETTERS else 1)
            size *= rng.lognormal(0, unevenness)
            strokes = _neatened(strokes, rng) if is_neat else list(map(_smoothed, strokes))
            drop = 0.5 - middle(label) + rng.normal(0, unevenness / 2)
            characters.append([stroke * size + (0, drop) for stroke in strokes])
        return characters

    def run(self, width: float, rng: Generator) -> Strokes:
        """A line of about that width, which begins at the origin."""
        joined = bool(self._words) and rng.random() < 0.25
        gap, x, strokes = rng.uniform(-0.03, 0.45), 0.0, list[Array]()
        for shape in self.characters(int(1.5 * width) + 1, rng):
            if joined:
                word = self._words[int(rng.integers(len(self._words)))]
                shape = [_smoothed(s) * 1.3 for s in _unit(word.strokes, by_height=True)]
            (left, _), (right, _) = bounds(shape)
            strokes += (stroke + np.array([x - left, 0]) for stroke in shape)
            x += right - left + gap + rng.normal(0, 0.05) + 0.6 * (joined or rng.random() < 0.15)
            if x > width:
                break
        return strokes

    def tick(self, rng: Generator) -> Strokes:
        """For a box of side 1."""
        crosses = [label for label in "xX" if label in self._inks]
        if crosses and rng.random() < 0.35:
            cross = self._sample(str(rng.choice(crosses)), rng)
            return [stroke * rng.uniform(0.8, 1.5) for stroke in map(_smoothed, cross)]
        if "✓" in self._inks and rng.random() < 0.4:
            size = rng.uniform(0.9, 2)
            return [
                (s + np.array([0.2, -0.15])) * size for s in map(_smoothed, self._sample("✓", rng))
            ]
        foot = rng.normal((-0.1, 0.3), 0.13)
        start, end = foot - rng.uniform(0.15, 0.5, 2), foot + rng.uniform(0.6, 1.7, 2) * (1, -0.9)
        bend = (foot + end) / 2 + rng.normal(-0.05, 0.06, 2)
        return [np.vstack([start, _smoothed(np.array([foot, foot, bend, end, end]))])]

    def blot(self, rng: Generator) -> Strokes:
        """A character that is scribbled out."""
        strokes = self.characters(1, rng)[0]
        for _ in range(rng.integers(1, 4)):
            count, angle = int(rng.integers(9, 22)), rng.uniform(0, np.pi)
            angle = np.pi / 2 * round(angle) if rng.random() < 0.3 else angle
            if rng.random() < 0.25:  # round and round
                turns = np.linspace(0, count * 3, count * 8)
                points = np.column_stack([np.cos(turns), np.sin(turns)])
                points *= np.linspace(0.1, 0.5, len(turns))[:, None]
            else:
                points = np.column_stack(
                    [np.linspace(-0.4, 0.4, count), np.resize([-0.45, 0.45], count)]
                )
            points += rng.normal(0, rng.uniform(0.005, 0.06), points.shape)
            cos, sin = np.cos(angle), np.sin(angle)
            strokes = [*strokes, points @ np.array([[cos, sin], [-sin, cos]])]
        return strokes
