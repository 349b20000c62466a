"""What the network is shown: balanced, distorted pairs of one character in one hand."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from recognizer.errors import OwnhandError
from recognizer.features.trajectory import Paths, trajectories
from recognizer.scripts.alphabet import LATIN
from recognizer.scripts.composed_letters import Composer, base_letter
from recognizer.training.distortion import (
    Strokes,
    distorted,
    ruled,
    skipping,
    thinned,
    turned,
    with_habits,
)
from recognizer.training.latin.teacher import Teacher, Teaching
from recognizer.training.latin.word_letters import IN_WORDS
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample

GROUP = 4  # two pairs by one writer, of look-alikes where possible, under one distortion
COMPOSED_SHARE = 0.16
SYMBOL_SHARE = 0.11
FROM_WORDS_WEIGHT = 0.5  # of a letter that is cut from a word, beside one written by itself
EPOCH = 100_000  # samples, at most
TURNS = 8  # a symbol turned or mirrored counts as another symbol
HABIT_RATE = 0.2
THINNING_RATE = 0.15
SKIPPING_RATE = 0.08
RULING_RATE = 0.1
LOOKALIKE = str.maketrans("01i|9q52", "olllggsz")

Numbers = NDArray[np.int64]


@dataclass(frozen=True)
class Batch:
    """One step's inputs, with their classes and their writers."""

    inputs: NDArray[np.float32]
    classes: Numbers
    hands: Numbers  # equal where the style vectors should agree
    teaching: Teaching | None = None


@dataclass(frozen=True)
class _Pair:
    strokes: tuple[Strokes, Strokes]
    target: int
    writer: str


class LatinBatches:
    """Draws epochs from labelled ink.

    Labels outside the Latin alphabet become extra classes, used in training alone: they teach the
    embeddings to tell apart shapes that the classifier has no name for.
    """

    def __init__(self, samples: Sequence[Sample], teacher: Teacher | None = None) -> None:
        self._teacher = teacher
        self._latin = [s for s in samples if len(s.label) == 1 and s.label in LATIN]
        self._symbols: dict[str, list[Sample]] = defaultdict(list)
        self._by_label: dict[str, list[Sample]] = defaultdict(list)
        self._by_hand: dict[tuple[str, str], list[Sample]] = defaultdict(list)
        for sample in samples:
            if len(sample.label) == 1 and sample.label in LATIN:
                self._by_label[sample.label].append(sample)
                self._by_hand[sample.writer, sample.label].append(sample)
            else:
                self._symbols[sample.label].append(sample)
        if not self._latin:
            raise OwnhandError("there is nothing to train on: no sample has a Latin label")
        self._composer = Composer(s for s in self._latin if not s.writer.endswith(IN_WORDS))
        self._composed = [
            c for c in LATIN if self._composer.can_compose(c) and base_letter(c) in self._by_label
        ]
        self.labels = [c for c in LATIN if c in self._by_label or c in self._composed]
        self.classes = len(self.labels) + TURNS * len(self._symbols)
        self._index = {label: i for i, label in enumerate(self.labels)}

        # Rare classes and the writers who wrote little are drawn more often.
        writers = Counter(s.writer for s in self._latin)
        weights = np.array(
            [len(self._by_label[s.label]) ** -0.4 * writers[s.writer] ** -0.25 for s in self._latin]
        )
        weights *= [FROM_WORDS_WEIGHT if s.writer.endswith(IN_WORDS) else 1 for s in self._latin]
        self._weights = weights / weights.sum()

    def log_prior(self) -> Array:
        """How often each of `labels` is drawn; the loss divides it out."""
        shares = np.zeros(len(self.labels))
        np.add.at(shares, [self._index[s.label] for s in self._latin], self._weights)
        for label in self._composed:
            shares[self._index[label]] += COMPOSED_SHARE / len(self._composed)
        return np.log(shares / shares.mean())

    def steps(self, batch_size: int) -> int:
        return max(1, min(len(self._latin), EPOCH) // batch_size)

    def _partner(self, sample: Sample, rng: Generator) -> Sample:
        others = self._by_hand[sample.writer, sample.label]
        if not sample.writer or len(others) == 1:
            return sample
        while (other := others[rng.integers(len(others))]) is sample:
            pass
        return other

    def _real_pairs(self, count: int, rng: Generator) -> list[_Pair]:
        drawn = [self._latin[i] for i in rng.choice(len(self._latin), count, p=self._weights)]
        drawn.sort(key=lambda s: (s.writer, s.label.lower().translate(LOOKALIKE)))
        return [
            _Pair(
                (s.ink.strokes, self._partner(s, rng).ink.strokes), self._index[s.label], s.writer
            )
            for s in drawn
        ]

    def _composed_pair(self, rng: Generator) -> _Pair:
        label = self._composed[rng.integers(len(self._composed))]
        bases = self._by_label[base_letter(label)]
        drawn = (bases[i] for i in rng.integers(len(bases), size=3))
        base = min(drawn, key=lambda sample: sample.writer.endswith(IN_WORDS))
        first, second = (
            self._composer.compose(label, sample.ink.strokes, rng)
            for sample in (base, self._partner(base, rng))
        )
        return _Pair((first, second), self._index[label], base.writer)

    def _symbol_pairs(self, count: int, rng: Generator) -> Iterator[_Pair]:
        symbols = list(self._symbols.values())
        for drawn in rng.integers(len(symbols) * TURNS, size=count):
            samples, turn = symbols[drawn // TURNS], int(drawn % TURNS)
            first, second = (
                turned(samples[i].ink.strokes, turn) for i in rng.integers(len(samples), size=2)
            )
            yield _Pair((first, second), len(self.labels) + int(drawn), "")

    def epoch(self, batch_size: int, rng: Generator) -> Iterator[Batch]:
        count = self.steps(batch_size) * batch_size // 2
        pairs: list[_Pair] = []
        if self._composed:
            pairs += (self._composed_pair(rng) for _ in range(int(count * COMPOSED_SHARE)))
        if self._symbols:
            pairs += self._symbol_pairs(int(count * SYMBOL_SHARE), rng)
        pairs += self._real_pairs(count - len(pairs), rng)
        groups = rng.permutation(np.arange(count).reshape(-1, GROUP // 2))
        for chosen in groups.reshape(-1, batch_size // 2):
            yield self._shown(*_distorted([pairs[i] for i in chosen], rng), rng)

    def _shown(self, paths: Paths, classes: Numbers, hands: Numbers, rng: Generator) -> Batch:
        inputs = trajectories(paths)
        teaching = self._teacher.on(inputs, classes, self.labels) if self._teacher else None
        return Batch(inputs, classes, hands, teaching)


def _distorted(pairs: list[_Pair], rng: Generator) -> tuple[Paths, Numbers, Numbers]:
    characters, hands = [], []
    known: dict[tuple[str, int], int] = {}
    for pair in pairs:
        habit = int(rng.integers(1 << 30)) if rng.random() < HABIT_RATE else None
        for strokes in pair.strokes:
            if habit is not None:
                strokes = with_habits(strokes, habit)
            if rng.random() < THINNING_RATE:
                strokes = thinned(strokes, int(rng.integers(10, 28)))
            if (chance := rng.random()) < SKIPPING_RATE + RULING_RATE:
                strokes = skipping(strokes, rng) if chance < SKIPPING_RATE else ruled(strokes)
            characters.append(strokes)
            hands.append(known.setdefault((pair.writer, pair.target), len(known)))
    paths = distorted(Paths.of(characters), GROUP, True, rng)
    return paths, np.repeat([p.target for p in pairs], 2), np.array(hands)
