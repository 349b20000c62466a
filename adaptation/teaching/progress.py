"""How a writer has fared, from their lessons."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from adaptation.engine.learner import Learner

WINDOW = 100  # characters in the recent error rate
PAIRS = 6


@dataclass(frozen=True)
class Progress:
    """A writer's errors over time, beside those of the untaught model."""

    errors: list[int]  # so far, after each lesson
    untaught_errors: list[int]  # the base model's on the same ink, a character at a time
    recent_rate: list[float]  # per cent, after each lesson
    confusions: list[tuple[str, str, int]]  # what was meant, what was shown, how often


def progress_of(learner: Learner) -> Progress:
    untaught = Learner(learner.script.name, "none", language=learner.language.code)
    wrong = [lesson.misread for lesson in learner.lessons]
    history = untaught.observed(learner.lessons)
    would = [untaught.reading(seen, x.field, 1).text != x.label for seen, x in history]
    totals, steps = np.cumsum([0, *wrong]), np.arange(1, len(wrong) + 1)
    starts = np.maximum(steps - WINDOW, 0)
    pairs = Counter((x.label, x.shown) for x in learner.lessons if x.misread).most_common(PAIRS)
    return Progress(
        totals[1:].tolist(),
        np.cumsum(would, dtype=int).tolist(),
        (100 * (totals[steps] - totals[starts]) / (steps - starts)).tolist(),
        [(meant, shown, count) for (meant, shown), count in pairs],
    )
