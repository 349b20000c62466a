"""Synthetic accented letters, put together from real letters and real marks.

No public collection that we may use holds accented ink. An acute is a real slash or apostrophe, a
ring a real o, a caron a real v, and so on, scaled and placed at random.
"""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.random import Generator

from recognizer.writing.ink import Array, bounds
from recognizer.writing.sample import Sample

Strokes = Sequence[Array]

DIAERESIS, CEDILLA = "\u0308", "\u0327"
# For each combining mark: the characters that look like it.
LOOKALIKES = {
    "\u0300": "`\\\\",
    "\u0301": "/",
    "\u0302": "^",
    "\u0303": "~~~-",
    DIAERESIS: "..'",
    "\u030a": "o",
    "\u030c": "v",
    CEDILLA: ",,5s",
}
PROPORTIONS = {"\u0303": (1.9, 0.5), "\u0302": (1.3, 0.85), "\u030c": (1.3, 0.85)}
LIGATURES = {"æ": "ae", "œ": "oe", "Æ": "AE", "Œ": "OE", "ß": "|3"}


def base_letter(label: str) -> str:
    """
    >>> base_letter("É"), base_letter("œ"), base_letter("ß")
    ('E', 'o', '3')
    """
    if label in LIGATURES:
        return "3" if label == "ß" else LIGATURES[label][0]
    return unicodedata.normalize("NFD", label)[0]


def composable(label: str) -> bool:
    return label in LIGATURES or len(unicodedata.normalize("NFD", label)) == 2


def _fitted(strokes: Strokes, left: float, top: float, width: float, height: float) -> list[Array]:
    low, high = bounds(strokes)
    size = np.maximum(high - low, 0.3 * (high - low).max() + 1e-9)  # a thin mark stays thin
    centre = np.array([left + width / 2, top + height / 2])
    return [(s[:, :2] - (low + high) / 2) / size * (width, height) + centre for s in strokes]


def _undotted(strokes: Strokes) -> Strokes:
    """The stem of an i."""
    return [max(strokes, key=lambda stroke: float(stroke[:, 1].max()))]


class Composer:
    """Makes accented letters, in the units and the place of the base letter that it is given."""

    def __init__(self, samples: Iterable[Sample]) -> None:
        self._parts: dict[str, list[Strokes]] = defaultdict(list)
        for sample in samples:
            if len(sample.ink.strokes) == 1 or sample.label == "E":
                self._parts[sample.label].append(sample.ink.strokes)

    def can_compose(self, label: str) -> bool:
        if not composable(label):
            return False
        needed = LIGATURES.get(label) or LOOKALIKES[unicodedata.normalize("NFD", label)[1]]
        return all(self._parts[part] for part in set(needed) - {base_letter(label)})

    def _part(self, labels: str, rng: Generator) -> Strokes:
        choices = self._parts[labels[rng.integers(len(labels))]]
        return choices[rng.integers(len(choices))]

    def compose(self, label: str, base: Strokes, rng: Generator) -> list[Array]:
        """`label`, made from a real sample of its `base_letter`."""
        letter = [s[:, :2] for s in (_undotted(base) if base_letter(label) == "i" else base)]
        if label == "ß":
            return self._sharp_s(letter, rng)
        low, high = bounds(letter)
        width, height = high - low
        if label in LIGATURES:
            second, wide = self._part(LIGATURES[label][1], rng), height * rng.uniform(0.55, 1)
            left = high[0] - width * rng.uniform(0, 0.4 if label.isupper() else 0.2)
            return letter + _fitted(second, left, low[1], wide, height)

        accent = unicodedata.normalize("NFD", label)[1]
        size = max(height, 0.6 * width) * rng.uniform(0.3, 0.6) * (0.62 if label.isupper() else 1)
        middle = (low[0] + high[0]) / 2 + size * rng.normal(0.1, 0.25)
        if accent == CEDILLA:
            top, tall = high[1] - size * rng.uniform(-0.1, 0.3), size * rng.uniform(1, 1.6)
            part = self._part(LOOKALIKES[accent], rng)
            return letter + _fitted(part, middle - size / 2, top, size * rng.uniform(0.5, 1), tall)
        mark = self._mark_above(accent, middle, low[1] - size * rng.uniform(0.15, 0.9), size, rng)
        return mark + letter if rng.random() < 0.08 else letter + mark

    def _mark_above(
        self, accent: str, middle: float, bottom: float, size: float, rng: Generator
    ) -> list[Array]:
        if accent == DIAERESIS:
            gap, part = size * rng.uniform(0.35, 0.8), LOOKALIKES[accent][rng.integers(3)]
            dot = size * (rng.uniform(0, 0.2) if part == "." else rng.uniform(0.2, 0.7))
            dots = []
            for x in middle - gap, middle + gap:
                top = bottom - dot + size * rng.normal(-0.1, 0.08)
                dots += _fitted(self._part(part, rng), x - dot / 4, top, dot / 2, dot)
            return dots
        proportions = PROPORTIONS.get(accent, (0.85, 0.85))
        wide, tall = np.exp(rng.normal(0, 0.2, 2)) * proportions * size
        part_strokes = self._part(LOOKALIKES[accent], rng)
        mark = _fitted(part_strokes, middle - wide / 2, bottom - tall, wide, tall)
        either_way = accent in "\u0300\u0301" and rng.random() < 0.35
        return [stroke[::-1] for stroke in mark] if either_way else mark

    def _sharp_s(self, three: list[Array], rng: Generator) -> list[Array]:
        """A long upright stem that runs into a 3."""
        low, high = bounds(three)
        width, height = high - low
        top = three[0][0, 1]
        left, length = low[0] - width * rng.uniform(0.1, 0.4), height * rng.uniform(1, 1.45)
        (stem,) = _fitted(self._part("|", rng), left - 0.1 * width, top, 0.3 * width, length)
        upward = stem if stem[0, 1] > stem[-1, 1] else stem[::-1]
        if rng.random() < 0.25:
            return [upward[::-1], *three]
        return [np.concatenate([upward, three[0]]), *three[1:]]
