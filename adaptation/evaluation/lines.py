"""Protocols on words and lines: reading them untaught, and after learning from a writer's first.

Case and punctuation count, unless a file's labels have no capitals at all. Spaces before
punctuation and after an opening bracket are taken out of the labels.
"""

from __future__ import annotations

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np
from numpy.random import Generator

from adaptation.evaluation.line_scores import LineTrial, matched
from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.learner import LineLearner
from adaptation.methods.lines.lessons import correction_lessons, word_lesson
from adaptation.methods.lines.reading import LineReading
from recognizer.documents.line_samples import LineSample
from recognizer.models.line.labels import without_unwritten_spaces
from recognizer.models.line.tokens import UNREAD
from recognizer.scripts.languages import ENGLISH, Language
from recognizer.writing.ink import Ink

LINES_TAUGHT = 5, 20, 40
FEWEST_LINES = 40  # of a writer whose learning is measured
UNTAUGHT = "untaught"


@dataclass(frozen=True)
class LineSetup:
    """Everything that a protocol may need besides the ink."""

    language: Language = ENGLISH
    dictionary: bool = True
    folder: Path | None = None  # of a model from `ownhand train`
    seed: int = 0
    unnoticed: float = 0.0  # the share of misread words that the writer confirms
    lines_taught: tuple[int, ...] = LINES_TAUGHT

    def learner(self) -> LineLearner:
        return LineLearner(self.language, folder=self.folder)


class _Examiner:
    """Reads samples of one file, and sets each reading beside its label."""

    def __init__(self, samples: Sequence[LineSample], setup: LineSetup) -> None:
        self._setup = setup
        caseless = all(sample.label == sample.label.lower() for sample in samples)
        self.fold: Callable[[str], str] = str.lower if caseless else str

    def read(self, learner: LineLearner, sample: LineSample) -> LineReading:
        return learner.read(sample.ink, dictionary=self._setup.dictionary)

    def trial(self, learner: LineLearner, stage: str, sample: LineSample) -> LineTrial:
        line, truth = self.read(learner, sample), without_unwritten_spaces(sample.label)
        return LineTrial(
            writer=sample.writer,
            stage=stage,
            style=sample.style,
            truth=truth,
            listed=tuple(map(learner.is_listed, truth.split())),
            words=tuple(self.fold(word.text) for word in line.words),
            confidences=tuple(word.candidates[0].confidence for word in line.words),
        )


def lines(samples: Sequence[LineSample], setup: LineSetup) -> Iterator[LineTrial]:
    """Every sample, read by itself with nothing taught."""
    examiner, learner = _Examiner(samples, setup), setup.learner()
    return (examiner.trial(learner, UNTAUGHT, sample) for sample in samples)


def _lessons(
    learner: LineLearner, examiner: _Examiner, sample: LineSample, unnoticed: float, rng: Generator
) -> Iterator[Lesson]:
    """The lessons when the writer corrects the line, and overlooks some of its errors."""
    line, meant = examiner.read(learner, sample), without_unwritten_spaces(sample.label).split()
    for read, own in matched([examiner.fold(word.text) for word in line.words], meant):
        meant[own] = line.words[read].text
    for lesson in correction_lessons(line, " ".join(meant)):
        if lesson.kind is Kind.CORRECTED and rng.random() >= unnoticed:
            yield lesson
        elif isinstance(lesson.ink, Ink) and UNREAD not in lesson.shown:
            yield word_lesson(lesson.ink, lesson.shown, lesson.shown, Kind.CONFIRMED)


def lines_learning(samples: Sequence[LineSample], setup: LineSetup) -> Iterator[LineTrial]:
    """Each writer corrects lines in a random order. After each stage, the other lines are read.

    A line whose text was taught is not read, so that the hand counts and not the sentence. The
    lines of one stage are all read before any of them is corrected.
    """
    examiner, stranger, writers = _Examiner(samples, setup), setup.learner(), defaultdict(list)
    for sample in samples:
        writers[sample.writer].append(sample)
    for writer, own in sorted(writers.items()):
        if len(own) < FEWEST_LINES:
            continue
        rng = np.random.default_rng([setup.seed, zlib.crc32(writer.encode())])
        own = [own[number] for number in rng.permutation(len(own))]
        untaught = {
            n: examiner.trial(stranger, UNTAUGHT, s)
            for n, s in enumerate(own)
            if n >= setup.lines_taught[0]
        }
        learner, done = setup.learner(), 0
        for count in setup.lines_taught:
            taught = {sample.label for sample in own[:count]}
            if not (others := [n for n, sample in enumerate(own) if sample.label not in taught]):
                break
            written = (
                _lessons(learner, examiner, s, setup.unnoticed, rng) for s in own[done:count]
            )
            learner.learn(list(chain.from_iterable(written)))
            done, stage = count, f"after {count} lines"
            for number in others:
                yield examiner.trial(learner, stage, own[number]).beside(untaught[number])


LINE_PROTOCOLS = {"lines": lines, "lines-learning": lines_learning}
