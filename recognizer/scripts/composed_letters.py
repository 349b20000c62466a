"""Synthetic letters and signs, put together from real letters and real marks.

Little accented ink is public. So an acute is a real slash, apostrophe or bracket, a ring a real o,
a caron a real v, and so on, scaled and placed at random. The ranges follow the real accents in the
dev data, which are often steep, curved, and well above and to the right of their letter.
"""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from recognizer.writing.ink import Array, bounds
from recognizer.writing.sample import Sample

Strokes = Sequence[Array]

GRAVE, ACUTE, CIRCUMFLEX, TILDE, BREVE, DOT = "\u0300\u0301\u0302\u0303\u0306\u0307"
DIAERESIS, RING, DOUBLE_ACUTE, CARON = "\u0308\u030a\u030b\u030c"
COMMA_BELOW, CEDILLA, OGONEK = "\u0326\u0327\u0328"
BELOW = COMMA_BELOW + CEDILLA + OGONEK


class Mark(NamedTuple):
    """The characters that look like a mark, and its usual proportions."""

    lookalikes: str
    width: float
    height: float


MARKS = {
    GRAVE: Mark("`\\\\", 0.8, 0.9),
    ACUTE: Mark("/", 0.8, 1.0),
    CIRCUMFLEX: Mark("^", 1.3, 0.85),
    TILDE: Mark("~~~-", 1.9, 0.5),
    BREVE: Mark("UUUv-", 1.4, 0.65),
    DOT: Mark("...'", 0.15, 0.2),
    DIAERESIS: Mark("..'", 0.15, 0.2),
    RING: Mark("o", 0.85, 0.85),
    DOUBLE_ACUTE: Mark("/", 0.45, 1.1),
    CARON: Mark("v", 1.3, 0.85),
    COMMA_BELOW: Mark(",", 0.45, 0.9),
    CEDILLA: Mark(",,5s", 0.75, 1.3),
    OGONEK: Mark("c((", 0.75, 1.2),
}
# The others: the character that each is made from, and those that it needs besides.
BUILT = {
    **{"æ": "ae", "œ": "oe", "Æ": "AE", "Œ": "OE", "ß": "3|", "ı": "i", "€": "C-"},
    **{"ø": "o/", "Ø": "O/", "ł": "l/", "Ł": "L/", "°": "o", "·": "."},
    **{"«": "<", "»": ">", "„": ",", "”": ",", "“": "("},
}
# Of the doubled signs: each half's height and width, in heights of the character it is made from.
DOUBLED = {"«": (0.8, 0.45), "»": (0.8, 0.45), "„": (1, 0.45), "”": (1, 0.45), "“": (0.3, 0.11)}


def base_letter(label: str) -> str:
    """
    >>> base_letter("É"), base_letter("œ"), base_letter("ß")
    ('E', 'o', '3')
    """
    return (BUILT.get(label) or unicodedata.normalize("NFD", label))[0]


def _fitted(strokes: Strokes, left: float, top: float, width: float, height: float) -> list[Array]:
    low, high = bounds(strokes)
    size = np.maximum(high - low, 0.3 * (high - low).max() + 1e-9)  # a thin mark stays thin
    centre = np.array([left + width / 2, top + height / 2])
    return [(s[:, :2] - (low + high) / 2) / size * (width, height) + centre for s in strokes]


def _undotted(strokes: Strokes) -> list[Array]:
    """The stem of an i."""
    return [max(strokes, key=lambda stroke: float(stroke[:, 1].max()))]


def _bowed(stroke: Array, bow: float) -> Array:
    """A nearly straight stroke, bent to one side by a share of its length."""
    chord = stroke[-1] - stroke[0]
    along = ((stroke - stroke[0]) @ chord / (chord @ chord + 1e-12)).clip(0, 1)
    return stroke + np.outer(4 * bow * along * (1 - along), (chord[1], -chord[0]))


class Composer:
    """Makes a letter or sign in the units and the place of the base letter that it is given."""

    def __init__(self, samples: Iterable[Sample]) -> None:
        self._parts: dict[str, list[Strokes]] = defaultdict(list)
        for sample in samples:
            if len(sample.ink.strokes) == 1 or sample.label == "E":
                self._parts[sample.label].append(sample.ink.strokes)

    def can_compose(self, label: str) -> bool:
        mark = MARKS.get(unicodedata.normalize("NFD", label)[1:])
        if label not in BUILT and not mark:
            return False
        parts = mark.lookalikes + "/" * (label in "ďť") if mark else BUILT[label][1:]
        return all(self._parts[part] for part in parts)

    def _part(self, labels: str, rng: Generator) -> Strokes:
        choices = self._parts[labels[rng.integers(len(labels))]]
        return choices[rng.integers(len(choices))]

    def compose(self, label: str, base: Strokes, rng: Generator) -> list[Array]:
        """`label`, made from a real sample of its `base_letter`."""
        letter = [s[:, :2] for s in (_undotted(base) if base_letter(label) == "i" else base)]
        if label in BUILT:
            return self._built(label, letter, rng)
        accent = unicodedata.normalize("NFD", label)[1]
        mark = (self._mark_below if accent in BELOW else self._mark_above)(label, letter, rng)
        return mark + letter if accent not in BELOW and rng.random() < 0.08 else letter + mark

    @staticmethod
    def _mark_size(label: str, letter: Strokes, rng: Generator) -> float:
        width, height = np.subtract(*bounds(letter)[::-1])
        tall = label.isupper() or base_letter(label) in "dgty"
        return max(height, 0.6 * width) * rng.lognormal(np.log(0.3 if tall else 0.48), 0.3)

    def _shape(self, accent: str, size: float, rng: Generator) -> list[Array]:
        """One mark, whose foot has its middle at the origin."""
        lookalikes, *proportions = MARKS[accent]
        wide, tall = np.exp(rng.normal(0, (0.3, 0.2))) * proportions * size
        character = lookalikes[rng.integers(len(lookalikes))]
        part = self._part(character, rng)
        if character == "U":  # without the stem that many end on
            part = [part[0][: max(2, len(part[0]) * 4 // 5)]]
        tall *= 2.5 if character == "'" else 1
        shape = _fitted(part, -wide / 2, -tall, wide, tall)
        if accent in GRAVE + ACUTE + DOUBLE_ACUTE:
            upward = shape[0] if shape[0][0, 1] > shape[0][-1, 1] else shape[0][::-1]
            bowed = _bowed(upward, rng.normal(0.07 if accent == ACUTE else 0, 0.09))
            return [bowed if rng.random() < (0.25 if accent == GRAVE else 0.55) else bowed[::-1]]
        return shape

    def _mark_above(self, label: str, letter: Strokes, rng: Generator) -> list[Array]:
        accent, size = unicodedata.normalize("NFD", label)[1], self._mark_size(label, letter, rng)
        (left, top), (right, _) = bounds(letter)
        if label in "ďť" and rng.random() < 0.6:  # as they are printed, with an apostrophe
            at = np.array([right, top]) + size * rng.uniform((0, 0.3), (0.6, 1))
            return [stroke * (0.4, 1) + at for stroke in self._shape(ACUTE, size, rng)]
        stray = rng.normal(0.35 if accent == ACUTE else 0.12, 0.38)
        gap = rng.uniform(0.1, 0.9) if rng.random() < 0.65 else rng.uniform(0.05, 1.7)
        at = np.array([(left + right) / 2 + size * stray, top - size * gap])
        if accent not in DIAERESIS + DOUBLE_ACUTE:
            return [stroke + at for stroke in self._shape(accent, size, rng)]
        apart = max(size * rng.uniform(0.3, 0.8), (right - left) * rng.uniform(0, 0.45))
        half = np.array([apart * (0.7 if accent == DOUBLE_ACUTE else 1), size * rng.normal(0, 0.1)])
        seed = int(rng.integers(1 << 30))  # a hand makes its two marks alike, more often than not
        return [
            stroke + at + side * half
            for side in (-1, 1)
            for stroke in self._shape(
                accent, size, np.random.default_rng(seed) if seed % 3 else rng
            )
        ]

    def _mark_below(self, label: str, letter: Strokes, rng: Generator) -> list[Array]:
        accent, size = unicodedata.normalize("NFD", label)[1], self._mark_size(label, letter, rng)
        (left, _), (right, bottom) = bounds(letter)
        shape = self._shape(accent, size, rng)
        x = right - 0.25 * size if accent == OGONEK else (left + right) / 2
        gap = rng.uniform(0, 0.6) if accent == COMMA_BELOW else rng.uniform(-0.15, 0.25)
        at = x + size * rng.normal(0, 0.22), bottom + size * gap - bounds(shape)[0][1]
        return [stroke + at for stroke in shape]

    def _built(self, label: str, letter: list[Array], rng: Generator) -> list[Array]:
        (left, top), (right, bottom) = bounds(letter)
        width, height = right - left, bottom - top
        if label == "ß":
            return self._sharp_s(letter, rng)
        if label in "æœÆŒ":
            second, wide = self._part(BUILT[label][1], rng), height * rng.uniform(0.55, 1)
            start = right - width * rng.uniform(0, 0.4 if label.isupper() else 0.2)
            return letter + _fitted(second, start, top, wide, height)
        if label in DOUBLED:
            tall, wide = height * np.array(DOUBLED[label]) * rng.lognormal(0, 0.2, 2)
            step = rng.uniform(0.5, 1.1) * wide if label in "«»" else rng.uniform(0.35, 0.9) * tall
            second = _fitted(letter, left + step, top + tall * rng.normal(0, 0.07), wide, tall)
            return _fitted(letter, left, top, wide, tall) + second
        if label == "°":
            return [stroke * rng.uniform(0.35, 0.7) for stroke in letter[:1]]
        if label == "€":
            start, length = left - width * rng.uniform(0.1, 0.4), width * rng.uniform(0.7, 1.2)
            middles = top + height * (0.5 + rng.uniform(0.06, 0.14) * np.array([-1, 1]))
            bar, thick = self._part("-", rng), 0.15 * height
            return letter + [
                stroke
                for y in middles
                for stroke in _fitted(bar, start, y - thick / 2, length, thick)
            ]
        return letter + self._slash(label, letter, rng) if label in "øØłŁ" else letter

    def _slash(self, label: str, letter: Strokes, rng: Generator) -> list[Array]:
        (left, top), (right, bottom) = bounds(letter)
        points, height = np.concatenate(letter), bottom - top
        y = (top + bottom) / 2 + height * rng.normal(0, 0.07)
        if label in "øØ":
            x = (left + right) / 2
            wide, tall = (right - left) * rng.uniform(0.8, 1.5), height * rng.uniform(1, 1.6)
        else:
            x = points[np.abs(points[:, 1] - y).argmin(), 0]
            wide, tall = height * rng.uniform(0.3, 0.7), height * rng.uniform(0.15, 0.5)
        (slash,) = _fitted(self._part("/", rng), x - wide / 2, y - tall / 2, wide, tall)
        return [slash[:: rng.choice([-1, 1])]]

    def _sharp_s(self, three: list[Array], rng: Generator) -> list[Array]:
        """A long upright stem that runs into a 3."""
        low, high = bounds(three)
        width, height = high - low
        top = three[0][0, 1]
        left, length = low[0] - width * rng.uniform(0.1, 0.4), height * rng.uniform(1.05, 1.6)
        (stem,) = _fitted(self._part("|", rng), left - 0.1 * width, top, 0.3 * width, length)
        upward = stem if stem[0, 1] > stem[-1, 1] else stem[::-1]
        if rng.random() < 0.15:
            return [upward[::-1], *three]
        return [np.concatenate([upward, three[0]]), *three[1:]]
