"""What every protocol is made of: a simulated writer, and the record of each reading."""

from __future__ import annotations

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator

from adaptation import Reader
from adaptation.engine.learner import Learner
from adaptation.reading import Reading
from recognizer import Ink
from recognizer.errors import OwnhandError
from recognizer.writing.sample import Sample, by_writer


@dataclass(frozen=True, slots=True)
class Trial:
    """One reading in a protocol, beside the truth."""

    writer: str
    stage: str
    truth: str
    read: str
    confidence: float | None = None

    @property
    def wrong(self) -> bool:
        return self.read != self.truth


def reader_with(
    method: str, model: Path | None = None, language: str = "en", script: str = "latin"
) -> Reader:
    """A new reader, on the shipped model or on the one in a folder."""
    return Reader.from_learner(Learner(script, method, None, language, model))


@dataclass(frozen=True)
class Setup:
    """Everything that a protocol may need besides the ink."""

    new_reader: Callable[..., Reader] = Reader
    seed: int = 0
    unnoticed: float = 0.0  # the share of errors that the writer confirms
    mislabelled: float = 0.0  # the share of corrections that get a random wrong label
    relabelled: float = 0.0  # the share of all samples that do
    text: str = ""
    second: Sequence[Sample] = ()  # other ink: Latin beside symbols, or marks beside letters

    def rng(self, *names: str) -> Generator:
        """Depends on the seed and the names alone, so every method meets the same order."""
        return np.random.default_rng([self.seed, *(zlib.crc32(name.encode()) for name in names)])

    def need(self, present: object, what: str) -> None:
        """Raises, naming `what` is missing, unless it is present."""
        if not present:
            raise OwnhandError(f"this protocol needs {what}")


class Writer:
    """A simulated user: one real person's ink, and a reader that starts with nothing taught."""

    def __init__(self, name: str, samples: Sequence[Sample], setup: Setup) -> None:
        self.name, self.samples, self._setup = name, samples, setup
        self.reader = setup.new_reader()
        self.rng, self._slips = setup.rng(name), setup.rng(name, "slips")
        self.inks: dict[str, list[Ink]] = defaultdict(list)
        for sample in samples:
            self.inks[sample.label].append(sample.ink)
        self.inks = dict(self.inks)

    def shuffled(self, samples: Sequence[Sample]) -> list[Sample]:
        return [samples[i] for i in self.rng.permutation(len(samples))]

    def round(self, number: int) -> list[Sample]:
        """The n-th sample of each character, from 0, shuffled."""
        nth = [Sample(inks[number], c) for c, inks in self.inks.items() if number < len(inks)]
        return self.shuffled(nth)

    def probe(self, stage: str, samples: Iterable[Sample], field: str | None = None) -> list[Trial]:
        """Reads, and learns nothing."""
        return [self._trial(stage, s, self.reader.read(s.ink, field)) for s in samples]

    def _trial(self, stage: str, sample: Sample, reading: Reading) -> Trial:
        return Trial(self.name, stage, sample.label, reading.text, reading.candidates[0].confidence)

    def play(self, stage: str, samples: Iterable[Sample], field: str | None = None) -> list[Trial]:
        """Reads each sample, scores it, and only then confirms or corrects it."""
        trials = []
        for sample in samples:
            reading = self.reader.read(sample.ink, field)
            trials.append(self._trial(stage, sample, reading))
            overlooks, slips, which = self._slips.random(3)
            if slips > 1 - self._setup.relabelled:
                self.reader.correct(reading, list(self.inks)[int(which * len(self.inks))])
            elif reading.text == sample.label or overlooks < self._setup.unnoticed:
                self.reader.confirm(reading)
            elif slips < self._setup.mislabelled and len(self.inks) > 1:
                others = [label for label in self.inks if label != sample.label]
                self.reader.correct(reading, others[int(which * len(others))])
            else:
                self.reader.correct(reading, sample.label)
        return trials


def writers(samples: Sequence[Sample], setup: Setup, fewest: int = 1) -> Iterator[Writer]:
    """A `Writer` for each person who has at least `fewest` samples."""
    for name, own in by_writer(samples).items():
        if len(own) >= fewest:
            yield Writer(name, own, setup)
