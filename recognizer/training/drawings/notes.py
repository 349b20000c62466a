"""Made-up pages of notes: real writing, with drawings around it and marks on it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from recognizer.documents.line_samples import LineSample
from recognizer.training.drawings.figures import Draughtsman, Path
from recognizer.training.hand_finder.writing import Writer
from recognizer.writing.ink import Array, Ink
from recognizer.writing.sample import Sample

SPREAD = 0.3  # of a line's ink around its middle, in heights of a capital
LONGEST = 30  # of a line, likewise


def _corners(strokes: Sequence[Path]) -> tuple[complex, complex]:
    points = np.concatenate(strokes)
    return complex(points.real.min(), points.imag.min()), complex(
        points.real.max(), points.imag.max()
    )


def _levelled(ink: Ink) -> list[Path]:
    strokes = [stroke[:, :2] @ (1, 1j) for stroke in ink.strokes]
    points = np.concatenate(strokes)
    origin, spread = complex(points.real.min(), points.imag.mean()), max(points.imag.std(), 1e-9)
    scaled = [(stroke - origin) * SPREAD / spread for stroke in strokes]
    return [stroke for stroke in scaled if stroke.real.min() < LONGEST]


def _shaken(stroke: Path, shake: float, rng: Generator) -> Array:
    """With a pen's jitter, and now and then its hook, so that smoothness tells nothing."""
    points = np.column_stack([stroke.real, stroke.imag]) + rng.normal(0, shake, (len(stroke), 2))
    if rng.random() < 10 * shake:
        points = np.vstack([points, points[-1] + rng.normal(0, 0.1, 2)])
    return points


class NoteMaker:
    """`lines` are real words and lines, and `samples` real characters."""

    def __init__(self, samples: Sequence[Sample], lines: Sequence[LineSample]) -> None:
        self._writer = Writer(samples, ())
        self._lines = [line.ink for line in lines if " " in line.label]
        self._words = [line.ink for line in lines if " " not in line.label]

    def _text(self, is_short: bool, rng: Generator) -> list[Path]:
        """One line, which begins at the origin."""
        real = self._words if is_short or not self._lines else self._lines
        if real and rng.random() < 0.7:
            return _levelled(real[rng.integers(len(real))])
        width = rng.uniform(0.3, 6) if is_short else rng.uniform(2, 18)
        return [stroke @ (1, 1j) for stroke in self._writer.run(width, rng)]

    def page(self, rng: Generator) -> tuple[list[Array], list[bool]]:
        """The strokes in the order of writing, and whether each is no text."""
        hand, y = Draughtsman(rng), 0.0
        drawn_share = rng.choice([0, 0, 0.25, 0.25, 0.6, 1])
        marked_share, pitch = rng.choice([0, 0.3, 0.7]), rng.uniform(1.6, 3.2)
        items: list[tuple[list[Path], bool]] = []
        late: list[tuple[list[Path], bool]] = []
        for _ in range(rng.choice([1, 1, 2, 3, 5, 8])):
            if rng.random() < drawn_share:
                size = np.exp(rng.uniform(np.log(2.5), np.log(18)))
                middle = complex(rng.uniform(0, 25), y + 0.6 * size)
                items.append(([stroke + middle for stroke in hand.drawing(size)], True))
                if drawn_share < 1 and rng.random() < 0.5:  # a label within it or beside it
                    label = self._text(True, rng)
                    at = middle - sum(_corners(label)) / 2 + size * complex(*rng.normal(0, 0.35, 2))
                    items.insert(len(items) - rng.integers(2), ([s + at for s in label], False))
                y += (1.2 * size + 1) * (rng.random() < 0.75)
                continue
            scale = rng.uniform(1.4, 5) if rng.random() < 0.12 else rng.lognormal(0, 0.1)
            line = self._text(scale > 1.4 or rng.random() < 0.4, rng)
            if rng.random() < 0.15:  # the dash of a list
                line.insert(0, hand.through(-rng.uniform(1.2, 2.2), -rng.uniform(0.5, 0.9)))
            start = complex(rng.choice([0, 0, rng.uniform(0, 15)]), y + scale * pitch / 2)
            tilt = scale * np.exp(1j * rng.normal(0, 0.02))
            items.append(([stroke * tilt + start for stroke in line], False))
            if rng.random() < marked_share:
                first = int(rng.integers(len(line))) * (rng.random() < 0.5)
                low, high = _corners(
                    line[first : first + rng.choice([int(rng.integers(4, 14)), 99])]
                )
                if (high - low).real > 1.5:
                    mark = [stroke * tilt + start for stroke in hand.mark_on(low, high)]
                    (late if rng.random() < 0.4 else items).append((mark, True))
            y += scale * pitch
        if rng.random() < 0.12:
            low, high = _corners([stroke for strokes, _ in items for stroke in strokes])
            marks = hand.corner_marks(
                low - complex(*rng.uniform(2, 15, 2)), high + complex(*rng.uniform(2, 30, 2))
            )
            (late if rng.random() < 0.5 else items).insert(0, (marks, True))
        pairs = [(stroke, is_drawn) for strokes, is_drawn in items + late for stroke in strokes]
        shake = rng.uniform(0, 0.02) * (rng.random() < 0.6)
        return [_shaken(s, shake, rng) for s, _ in pairs], [drawn for _, drawn in pairs]
