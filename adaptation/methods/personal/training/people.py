"""Simulated people, each made from one train writer's ink.

The network has seen this ink, so it is bent, as a whole and class by class, into a stranger's hand.
Train ink has sizes but mostly no boxes, so places on the line are drawn at random.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from recognizer import Box, Ink
from recognizer.features.geometry import (
    CAPITAL_PER_BOX,
    CAPITAL_PER_X_HEIGHT,
    PLACE,
    SIZE,
    Frame,
    GeometryModel,
    measure,
)
from recognizer.features.trajectory import Paths
from recognizer.models.latin import LatinModel
from recognizer.scripts.alphabet import ASCII, BEYOND_ASCII
from recognizer.scripts.composed_letters import Composer, base_letter
from recognizer.scripts.typography import MID_LINE
from recognizer.training.distortion import Strokes, turned, warped
from recognizer.writing.ink import Array, bounds
from recognizer.writing.sample import Sample, by_writer

FEWEST_CLASSES = 20
TWINS = ("0Oo", "9g", "Il|", *(c.upper() + c for c in "cjkpsuvwxyz"))
UNLIKE_LATIN_WHEN_TURNED = "ABDFGJKPQRTYabdefghjkmpqrty2457&?@"


@dataclass(frozen=True)
class Source:
    """One real sample, from which a simulated person's ink is made."""

    strokes: Strokes
    size: float  # log, in capitals


@dataclass
class Form:
    """How one person writes one label. No source is both taught and read, unless `copies`."""

    to_teach: list[Source]
    to_read: list[Source]
    drop: float
    grown: float  # beyond the size of the source
    bend: int  # a seed
    copies: bool = False


class Population:
    """The train ink, arranged for making people."""

    def __init__(self, samples: Sequence[Sample], base: LatinModel) -> None:
        self.writers: list[dict[str, list[Source]]] = []
        self.by_label: dict[str, list[list[Source]]] = defaultdict(list)
        latin, symbols = [], defaultdict(list)
        for sample in samples:
            if sample.label in base.labels:
                latin.append(sample)
            else:
                symbols[sample.label].append(sample.ink.strokes)
        self.symbols = list(symbols.values())
        self.base, self.geometry = base, GeometryModel(base.labels, base.class_geometry)
        self.composer = Composer(latin)
        for name, own in by_writer(latin).items():
            if not name or len({sample.label for sample in own}) < FEWEST_CLASSES:
                continue
            sizes = measure(*Paths.of([s.ink.strokes for s in own]).bounds, [None] * len(own))[0]
            scale = np.median(sizes[:, SIZE] - [base.class_geometry[s.label].size for s in own])
            sources = defaultdict(list)
            for sample, size in zip(own, np.maximum(sizes[:, SIZE] - scale, -4), strict=True):
                sources[sample.label].append(Source(sample.ink.strokes, size))
            self.writers.append(dict(sources))
            for label, found in sources.items():
                self.by_label[label].append(found)
        weights = np.sqrt([sum(map(len, sources.values())) for sources in self.writers])
        self.weights = weights / weights.sum()


class Person:
    """One simulated writer, with a way of writing each label."""

    def __init__(self, population: Population, rng: Generator) -> None:
        self._population, self._rng = population, rng
        self._own = population.writers[rng.choice(len(population.writers), p=population.weights)]
        self.frame = Frame(rng.choice(3, p=[0.3, 0.35, 0.35]))
        self._steady = rng.random() < 0.5  # each sample is a variation on one or two
        self._tremor = rng.uniform(0.2, 0.8) if self._steady else 0.15
        self._oddness, self._slant = rng.uniform(0.1, 1.2, 2)  # of each class, and of all alike
        self._hand = int(rng.integers(1 << 30))
        self._wander = rng.uniform(0.03, 0.08)
        self._means = population.geometry.imagined(self.frame, rng)
        self.forms = {c: self._form(own, c) for c, own in self._own.items() if c in ASCII}
        for twins in TWINS:
            self._make_alike([self.forms[c] for c in twins if c in self.forms])

    def _make_alike(self, forms: list[Form]) -> None:
        """One hand bends its twins alike, and often gives them the very same shape."""
        for form in forms[1:]:
            form.bend = forms[0].bend
            if form.copies and self._rng.random() < 0.45:
                paths = Paths.of([forms[0].to_teach[0].strokes])
                shape = _strokes(paths, warped(paths.normalised(), paths.owner, 0.5, self._rng))
                form.to_teach = form.to_read = [Source(shape, form.to_teach[0].size)]

    def _pick(self, choices: Sequence[list[Source]]) -> list[Source]:
        return choices[int(self._rng.integers(len(choices)))]

    def _form(self, sources: list[Source], label: str = "H", copies: bool = False) -> Form:
        rng = self._rng
        base = self._population.base
        mean = self._means[:, base.labels.index(label if label in base.labels else "H")]
        drop = mean[PLACE] + rng.normal(0, 0.07)
        grown = mean[SIZE] - base.class_geometry.get(label, base.class_geometry["H"]).size
        shuffled, bend = [sources[i] for i in rng.permutation(len(sources))], rng.integers(1 << 30)
        if copies or self._steady:
            few = shuffled[: 1 + (rng.random() < 0.25)]
            if label in self._own and sources is self._own[label]:
                usual = (np.median([s.size for s in sources]) + base.class_geometry[label].size) / 2
                size = usual + rng.normal(0, 0.07)
                few = [Source(source.strokes, size) for source in few]
            return Form(few, few, drop, grown, int(bend), copies=True)
        cut = int(len(shuffled) * 0.6 + rng.random())
        return Form(shuffled[:cut], shuffled[cut:], drop, grown, int(bend))

    def _turned_letter(self, one_hand: bool) -> list[Source]:
        """A shape that the network never met: a letter on its side."""
        rng, by_label = self._rng, self._population.by_label
        hands = by_label[rng.choice([c for c in UNLIKE_LATIN_WHEN_TURNED if c in by_label])]
        drawn = [self._pick(hands) for _ in range(1 if one_hand else 10)]
        sources, turn = drawn[0] if one_hand else [own[0] for own in drawn], rng.integers(4, 8)
        return self._sized([turned(source.strokes, int(turn)) for source in sources])

    def _sized(self, shapes: Sequence[Strokes], size: float = -0.05) -> list[Source]:
        size += self._rng.normal(0, 0.2)
        return [Source(strokes, size + self._rng.normal(0, 0.13)) for strokes in shapes]

    def new_symbol(self) -> Form:
        rng, population, kind = self._rng, self._population, self._rng.random()
        accented = [
            c
            for c in BEYOND_ASCII
            if population.composer.can_compose(c) and base_letter(c) in self._own
        ]
        if kind < 0.1 and accented:
            label = str(rng.choice(accented))
            bases = self._own[base_letter(label)][:8]
            shapes = [population.composer.compose(label, base.strokes, rng) for base in bases]
            return self._form(self._sized(shapes, bases[0].size + 0.4), label)
        if kind < 0.45 and population.symbols:
            drawn, turn = population.symbols[rng.integers(len(population.symbols))], rng.integers(8)
            return self._form(self._sized([turned(strokes, int(turn)) for strokes in drawn[:12]]))
        if kind < 0.55:  # a look-alike, as χ is of X
            hands = population.by_label[rng.choice(list(population.by_label))]
            return self._form(self._sized([self._pick(hands)[0].strokes for _ in range(10)]))
        return self._form(self._turned_letter(one_hand=kind > 0.85))

    def new_habit(self, label: str) -> Form:
        """Another way to write a label: someone else's, one of its own kind, or another label's."""
        kind, by_label = self._rng.random(), self._population.by_label
        if kind < 0.35:
            return self._form(self._turned_letter(one_hand=True), label, copies=True)
        like = label if kind < 0.8 else str(self._rng.choice(list(by_label)))
        size = self._population.base.class_geometry[label].size + self._rng.normal(0, 0.15)
        return self._form([Source(self._pick(by_label[like])[0].strokes, size)], label, copies=True)

    def write(self, form: Form, sources: list[Source], frame: Frame) -> Ink:
        rng = self._rng
        source = sources[rng.integers(len(sources))]
        paths = Paths.of([source.strokes])
        points = paths.normalised()
        for strength, seed in (self._oddness, form.bend), (self._slant, self._hand):
            points = warped(points, paths.owner, strength, np.random.default_rng(seed))
        tremor = max(self._tremor, 0.5) if form.copies and not self._steady else self._tremor
        points = warped(points, paths.owner, tremor, rng)
        strokes = _strokes(paths, points)
        size = form.grown + source.size + form.copies * rng.normal(0, 1.2 * self._wander)
        return _placed(strokes, size, form.drop + rng.normal(0, self._wander), frame)


def _strokes(paths: Paths, points: Array) -> list[Array]:
    return [stroke[1:] for stroke in np.split(points, paths.stroke_starts[1:])]


def _placed(strokes: list[Array], size: float, drop: float, frame: Frame) -> Ink:
    """Ink with these measures, in units of one capital."""
    low, high = bounds(strokes)
    factor = np.exp(size - max(measure(low[None], high[None], [None])[0][0, SIZE], -5))
    strokes = [(stroke - (low + high) / 2) * factor + (0, drop) for stroke in strokes]
    side = 1 / CAPITAL_PER_BOX
    guides = (MID_LINE - 1 / CAPITAL_PER_X_HEIGHT, MID_LINE) if frame is Frame.GUIDES else None
    return Ink(
        strokes, None if frame is Frame.FREE else Box(-side / 2, -side / 2, side, side, guides)
    )
