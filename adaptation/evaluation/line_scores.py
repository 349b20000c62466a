"""From readings of lines to figures. All errors are in per cent."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property

import numpy as np

from adaptation.reading import DOUBTFUL_BELOW
from recognizer.models.line.tokens import UNREAD

CONFIDENCE_BINS = 10


def edit_distance(a: Sequence[object], b: Sequence[object]) -> int:
    """The fewest insertions, deletions and substitutions that make one into the other.

    >>> edit_distance("kitten", "sitting")
    3
    """
    if a == b:
        return 0
    row = list(range(len(b) + 1))
    for number, ours in enumerate(a, 1):
        above, row = row, [number]
        for place, theirs in enumerate(b):
            row.append(min(above[place] + (ours != theirs), above[place + 1] + 1, row[-1] + 1))
    return row[-1]


def matched(read: Sequence[str], meant: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The places, in both lists, of the words that were read right."""
    for first, own, count in SequenceMatcher(None, read, meant, False).get_matching_blocks():
        yield from ((first + step, own + step) for step in range(count))


@dataclass(frozen=True)
class LineTrial:
    """One reading of a word or a line, beside the truth."""

    writer: str
    stage: str
    style: str
    truth: str
    listed: tuple[bool, ...]  # for each word of the truth, whether the dictionary has it
    words: tuple[str, ...]  # as read
    confidences: tuple[float, ...]
    untaught: LineTrial | None = None  # the same ink, before any learning

    def beside(self, untaught: LineTrial) -> LineTrial:
        return replace(self, untaught=untaught)

    @cached_property
    def character_errors(self) -> int:
        return edit_distance(self.truth, " ".join(self.words))


@dataclass(frozen=True)
class LineFigures:
    """The figures of one group of trials. A figure that does not apply is None."""

    name: str
    samples: int
    writers: int
    character_error: float
    word_error: float
    listed_words_missed: float | None
    unlisted_words_missed: float | None
    unlisted_share: float | None
    calibration_error: float  # the mean gap between words' confidence and their accuracy
    doubtful: float | None  # the share of words that are marked
    errors_doubtful: float | None  # the share of wrong words that are
    unread: float | None  # the share of words that are taken for scribbles
    untaught_character_error: float | None
    reduction: float | None  # of the character error, by learning
    writers_worse: int | None


def _share(flags: Sequence[bool]) -> float | None:
    return round(100 * sum(flags) / len(flags), 2) if flags else None


def _character_error(trials: Sequence[LineTrial]) -> float:
    return 100 * sum(t.character_errors for t in trials) / sum(len(t.truth) for t in trials)


def _grouped(
    trials: Sequence[LineTrial], key: Callable[[LineTrial], str]
) -> dict[str, list[LineTrial]]:
    groups = defaultdict(list)
    for trial in trials:
        groups[key(trial)].append(trial)
    return groups


def _calibration_error(confidences: Sequence[float], right: Sequence[bool]) -> float:
    bins = np.minimum(np.multiply(confidences, CONFIDENCE_BINS).astype(int), CONFIDENCE_BINS - 1)
    gaps = np.bincount(bins, np.subtract(confidences, right))
    return round(100 * float(np.abs(gaps).sum()) / len(right), 2)


def figures(name: str, trials: Sequence[LineTrial]) -> LineFigures:
    right: list[bool] = []
    missed: dict[bool, list[bool]] = {True: [], False: []}
    for trial in trials:
        pairs = dict(matched(trial.words, trial.truth.split()))
        right += (place in pairs for place in range(len(trial.words)))
        for place, listed in enumerate(trial.listed):
            missed[listed].append(place not in pairs.values())
    confidences = [confidence for trial in trials for confidence in trial.confidences]
    doubtful = [confidence < DOUBTFUL_BELOW for confidence in confidences]
    word_errors = sum(edit_distance(t.truth.split(), list(t.words)) for t in trials)
    error, writers = _character_error(trials), _grouped(trials, lambda trial: trial.writer)
    untaught = [trial.untaught for trial in trials if trial.untaught]
    before = _character_error(untaught) if untaught else None
    worse = sum(
        sum(t.character_errors - t.untaught.character_errors for t in own if t.untaught) > 0
        for own in writers.values()
    )
    return LineFigures(
        name=name,
        samples=len(trials),
        writers=len(writers),
        character_error=round(error, 2),
        word_error=round(100 * word_errors / sum(len(trial.listed) for trial in trials), 2),
        listed_words_missed=_share(missed[True]),
        unlisted_words_missed=_share(missed[False]),
        unlisted_share=_share([not listed for trial in trials for listed in trial.listed]),
        calibration_error=_calibration_error(confidences, right),
        doubtful=_share(doubtful),
        errors_doubtful=_share([d for d, good in zip(doubtful, right, strict=True) if not good]),
        unread=_share([word == UNREAD for trial in trials for word in trial.words]),
        untaught_character_error=None if before is None else round(before, 2),
        reduction=round(100 * (1 - error / before), 1) if before else None,
        writers_worse=worse if untaught else None,
    )


def summarise_lines(trials: Sequence[LineTrial]) -> list[LineFigures]:
    """The figures of each stage; and where there is but one stage, those of each style too."""
    stages = _grouped(trials, lambda trial: trial.stage)
    styles = _grouped([t for t in trials if t.style and len(stages) == 1], lambda t: t.style)
    return [figures(name, group) for name, group in [*stages.items(), *sorted(styles.items())]]
