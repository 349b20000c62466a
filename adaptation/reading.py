"""What reading one character, or one word, gives; and the lessons that it can become."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from adaptation.lesson import Kind, Lesson
from recognizer.base import Observation
from recognizer.sample import checked_text

DOUBTFUL_BELOW = 0.75


@dataclass(frozen=True, slots=True)
class Candidate:
    label: str
    confidence: float


@dataclass(frozen=True, slots=True)
class Reading:
    candidates: tuple[Candidate, ...]  # best first
    _seen: Observation = field(repr=False, compare=False)
    _field: str | None = field(repr=False)
    _script: str = field(repr=False)

    @property
    def text(self) -> str:
        """The best candidate's label."""
        return self.candidates[0].label


@dataclass(frozen=True, slots=True)
class WordReading:
    candidates: tuple[Candidate, ...]  # whole words, best first
    characters: tuple[Reading, ...]  # one an ink, in context; together they spell `text`
    _spellings: tuple[tuple[str, ...], ...] = field(repr=False)  # each candidate, a label a box

    @property
    def text(self) -> str:
        return self.candidates[0].label


def doubtful(reading: Reading) -> bool:
    return reading.candidates[0].confidence < DOUBTFUL_BELOW


def lesson_from(reading: Reading, label: str, kind: Kind, shown: str | None = None) -> Lesson:
    """`shown` is what the writer saw, if that was not the reading's own text."""
    label = checked_text(label, "a label")
    ink, field, script = reading._seen.ink, reading._field, reading._script
    return Lesson(ink, label, shown or reading.text, kind, field, script=script)


def with_word(lessons: Sequence[Lesson], word: str) -> list[Lesson]:
    """The lessons of one word, with the word on the most trusted of them."""
    holder = min(lessons, key=lambda lesson: lesson.kind is not Kind.CORRECTED)
    return [replace(x, word=word) if x is holder else x for x in lessons]
