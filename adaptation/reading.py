"""What reading one character, or one word, gives; and the lessons that it can become."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, replace

from adaptation.lesson import Kind, Lesson
from recognizer.models.base import Observation
from recognizer.writing.sample import checked_text

DOUBTFUL_BELOW = 0.75


@dataclass(frozen=True, slots=True)
class Candidate:
    """A label that the ink may mean, and the probability that it does."""

    label: str
    confidence: float


@dataclass(frozen=True, slots=True)
class Reading:
    """What one character was read as."""

    candidates: tuple[Candidate, ...]  # best first
    observation: Observation = dataclasses.field(repr=False, compare=False)
    field: str | None = dataclasses.field(repr=False)
    script: str = dataclasses.field(repr=False)

    @property
    def text(self) -> str:
        """The best candidate's label."""
        return self.candidates[0].label


@dataclass(frozen=True, slots=True)
class WordReading:
    """What the characters of one word were read as, together."""

    candidates: tuple[Candidate, ...]  # whole words, best first
    characters: tuple[Reading, ...]  # one an ink, in context; together they spell `text`
    spellings: tuple[tuple[str, ...], ...] = dataclasses.field(
        repr=False
    )  # each candidate, a label a box

    @property
    def text(self) -> str:
        return self.candidates[0].label


def doubtful(reading: Reading) -> bool:
    return reading.candidates[0].confidence < DOUBTFUL_BELOW


def confidence_in(reading: Reading, label: str) -> float:
    return next((c.confidence for c in reading.candidates if c.label == label), 0.0)


def lesson_from(reading: Reading, label: str, kind: Kind, shown: str | None = None) -> Lesson:
    """The lesson that a reading means `label`. `shown` is what the writer saw, if not its text."""
    label = checked_text(label, "a label")
    ink, field, script = reading.observation.ink, reading.field, reading.script
    return Lesson(ink, label, shown or reading.text, kind, field, script=script)


def with_word(lessons: Sequence[Lesson], word: str) -> list[Lesson]:
    """One word's lessons, with the word stored on a corrected one, or else on the first."""
    holder = min(lessons, key=lambda lesson: lesson.kind is not Kind.CORRECTED)
    return [replace(x, word=word) if x is holder else x for x in lessons]
