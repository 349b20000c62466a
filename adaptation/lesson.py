"""A lesson: the one thing a writer teaches, and the one thing a profile stores."""

from __future__ import annotations

import dataclasses
import time
import uuid
from collections.abc import Collection, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Protocol

from recognizer.writing.glyph import Writing

DAY = 86_400  # seconds


class Kind(StrEnum):
    """How far a lesson's label can be trusted."""

    CORRECTED = "corrected"  # the writer gave the label
    CONFIRMED = "confirmed"  # the writer let the label stand, and may have overlooked an error


@dataclasses.dataclass(frozen=True, slots=True)
class Lesson:
    """One character's ink, with what it means and what it had been read as."""

    ink: Writing
    label: str
    shown: str
    kind: Kind
    field: str | None = None
    word: str | None = None  # one lesson of each accepted word holds the whole word
    time: float = dataclasses.field(default_factory=time.time)
    id: str = dataclasses.field(default_factory=lambda: uuid.uuid4().hex)
    script: str = "latin"  # that it was read in

    @property
    def misread(self) -> bool:
        return self.label != self.shown

    @property
    def unordered(self) -> bool:
        """Whether its time is only a whole day, and its place among others must stay unknown."""
        return self.time % DAY == 0

    def relabelled(self, label: str) -> Lesson:
        """The lesson with a label that the writer gave later. It loses its `word`."""
        return dataclasses.replace(self, label=label, kind=Kind.CORRECTED, word=None)

    def teaches_as(self, other: Lesson) -> bool:
        """Whether an adapter learns the same from both: they differ at most in their `word`."""
        return self is other or dataclasses.replace(self, word=other.word) == other


def source_name(pages: bool) -> str:
    """What a profile calls lessons from pages, or from the pen."""
    return "page" if pages else "pen"


class Journal(Protocol):
    """Where lessons are saved, such as a profile."""

    def lessons(self) -> list[Lesson]:
        """Oldest first."""

    def record(self, added: Sequence[Lesson], removed: Collection[str]) -> None:
        """Removes lessons by id and adds others, all or nothing, before it returns."""

    def words(self) -> list[str]:
        """Those that the writer has added to their dictionary."""

    def cache(self, script: str, source: str) -> Path:
        """Where what has been derived from those lessons may be kept."""
