"""Words spelt out of real single characters, so that any string can be trained on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from recognizer.features.line import path_of
from recognizer.features.line_pieces import Piece, extent, in_a_row, placed, unit_sized
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample

FLAT_WIDTHS = {"-": 0.7, "_": 1.2, "~": 0.9, "=": 0.9, ".": 0.12, "·": 0.12}
WIDEST = 1.7  # times its height
TURNED = {"¿": "?", "¡": "!"}
LIGATURES = {"æ": "ae", "œ": "oe", "Æ": "AE", "Œ": "OE"}
MADE_EACH = 150
FEWEST_OWN = 20  # characters that make a writer worth imitating
OWN_SHARE = 0.9


@dataclass(frozen=True, slots=True)
class Manner:
    """How one made-up line is written."""

    writer: str
    letter_gap: float
    unevenness: float
    joining: float  # the chance that a small letter runs into the next


def stem_of(path: Array) -> Array:
    """An i without its dot."""
    stroke = path[:, 2].cumsum()
    return path[stroke == stroke[path[:, 1].argmax()]]


class Speller:
    """Holds every sample at unit size, by character and by writer."""

    def __init__(self, samples: Iterable[Sample], rng: Generator) -> None:
        self._shapes: dict[str, list[Array]] = defaultdict(list)
        self._own: dict[str, dict[str, list[Array]]] = defaultdict(lambda: defaultdict(list))
        for sample in samples:
            shape = unit_sized(path_of(sample.ink.strokes))
            self._shapes[sample.label].append(shape)
            self._own[sample.writer][sample.label].append(shape)
        self._writers = [w for w, own in self._own.items() if len(own) >= FEWEST_OWN] or [""]
        self._make_rare_characters(rng)

    def _make_rare_characters(self, rng: Generator) -> None:
        shapes = self._shapes
        shapes["·"] += shapes["."]
        shapes["ı"] += [unit_sized(stem_of(i)) for i in shapes["i"] if i[:, 2].sum() == 2]
        shapes["£"] += shapes["₤"]
        for turned, source in TURNED.items():
            shapes[turned] += [unit_sized(s * (-1, -1, 1)) for s in shapes[source]]
        for _ in range(MADE_EACH):
            for ligature, pair in LIGATURES.items():
                if self.can_spell(pair):
                    parts = [self.character(c, "", 0.05, rng) for c in pair]
                    shapes[ligature].append(unit_sized(in_a_row(parts, -rng.uniform(0, 0.25, 2))))
            if self.can_spell("C="):
                curve, bars = self.shape("C", rng), self.shape("=", rng)
                bars = bars * (0.7, 0.25 / max(bars[:, 1].max(), 0.1), 1) + (-0.15, 0.37, 0)
                shapes["€"].append(unit_sized(np.vstack([curve, bars])))
            if self.can_spell("3l"):
                three, stem = self.shape("3", rng), self.shape("l", rng)
                stem = stem[::-1] * (0.3, rng.uniform(1, 1.4), 0) + (-rng.uniform(0.1, 0.3), 0.1, 0)
                joined = np.vstack([stem, three])
                joined[0, 2], joined[len(stem), 2] = 1, 0
                shapes["ß"].append(unit_sized(joined))

    def can_spell(self, text: str) -> bool:
        return all(self._shapes.get(character) for character in text)

    def shape(self, character: str, rng: Generator, writer: str = "") -> Array:
        """A sample at unit size; usually `writer`'s, if there is one."""
        own = self._own[writer].get(character) if writer and rng.random() < OWN_SHARE else None
        choices = own or self._shapes[character]
        return choices[int(rng.random() * len(choices))]

    def character(self, character: str, writer: str, unevenness: float, rng: Generator) -> Array:
        """A sample at its usual size and height on the line."""
        shape, (bottom, top) = self.shape(character, rng, writer), extent(character)
        width, height, _ = shape.max(axis=0).tolist()
        if character in FLAT_WIDTHS:
            scale = FLAT_WIDTHS[character] * rng.uniform(0.5, 1.4)
        elif character == "i" and shape[:, 2].sum() == 1:
            scale, top = 1, 1
        else:
            scale = (top - bottom) / max(height, width / WIDEST, 0.1)
        size, down = rng.normal(0, unevenness, 2).tolist()
        scale *= 1 + size
        return placed(shape, scale, 0, down - (top + bottom + height * scale) / 2)

    def manner(self, rng: Generator) -> Manner:
        writer = self._writers[rng.integers(len(self._writers))]
        joining = rng.uniform(0.3, 1) * (rng.random() < 0.3)
        return Manner(writer, rng.uniform(0.05, 0.5), rng.uniform(0.03, 0.11), joining)

    def word(self, text: str, manner: Manner, rng: Generator) -> Piece:
        paths = [self.character(c, manner.writer, manner.unevenness, rng) for c in text]
        for before, after, letter, following in zip(paths, paths[1:], text, text[1:], strict=False):
            if manner.joining and letter.islower() and following.islower():
                leaves_rightwards = before[-1, 0] > 0.7 * before[:, 0].max() and letter not in "ij"
                after[0, 2] = not (leaves_rightwards and rng.random() < manner.joining)
        gaps = manner.letter_gap * rng.uniform(0.4, 1.6, len(text)) + rng.normal(0, 0.05, len(text))
        letters = np.arange(len(text)).repeat(list(map(len, paths)))
        return Piece(text, in_a_row(paths, gaps), letters)
