"""How a writer has fared: from the counts of what the panel sent, and from other lessons."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from adaptation.engine.learner import Learner
from adaptation.lesson import DAY, Lesson
from adaptation.teaching.history import Block, Tally

WINDOW = 100  # characters in the recent error rate
FEWEST_FOR_A_RATE = 50  # one error in a handful of characters would dwarf all later rates
PAIRS = 6


@dataclass(frozen=True)
class Progress:
    """A writer's errors over time, beside those of the untaught model."""

    characters: list[int]  # so far, at each point of the history, from 0
    errors: list[int]
    untaught_errors: list[int]  # the base model's on the same ink, a character at a time
    recent_rates: dict[int, float]  # per cent, by the characters so far
    confusions: list[tuple[str, str, int]]  # what was meant, what was shown, how often


def whole_history(learner: Learner, sent: Sequence[Block]) -> list[Block]:
    """The panel's counts, and one for each lesson that has its own place in time."""
    untaught = Learner(learner.script.name, "none", language=learner.language.code)
    blocks = [
        (
            int(x.time // DAY),
            Tally(1, x.misread, untaught.reading(seen, x.field, 1).text != x.label),
        )
        for seen, x in untaught.observed([x for x in learner.lessons if not x.unordered])
    ]
    return sorted([*blocks, *sent], key=lambda block: block[0])


def progress_of(learner: Learner, sent: Sequence[Block] = ()) -> Progress:
    return progress_from(whole_history(learner, sent), learner.lessons)


def progress_from(history: Sequence[Block], lessons: Sequence[Lesson]) -> Progress:
    """For a history of words, each of its "characters" is a word."""
    tallies = [Tally(), *(tally for _, tally in history)]
    characters, errors, untaught = np.cumsum(tallies, axis=0).T
    rated = characters >= FEWEST_FOR_A_RATE
    starts = np.maximum(characters[rated] - WINDOW, 0)
    recent = errors[rated] - np.interp(starts, characters, errors)
    rates = np.minimum(100 * recent / (characters[rated] - starts), 100)
    pairs = Counter((x.label, x.shown) for x in lessons if x.misread).most_common(PAIRS)
    return Progress(
        characters.tolist(),
        errors.tolist(),
        untaught.tolist(),
        dict(zip(characters[rated].tolist(), rates.tolist(), strict=True)),
        [(meant, shown, count) for (meant, shown), count in pairs],
    )
