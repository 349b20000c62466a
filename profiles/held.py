"""A journal for the panel, which must go on working while the disk does not."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from adaptation.lesson import Journal, Lesson
from recognizer.errors import OwnhandError


class HeldJournal:
    """Holds what cannot be saved, and saves it with the next change that can."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._added: list[Lesson] = []
        self._removed: set[str] = set()
        self.problem: str | None = None

    def lessons(self) -> list[Lesson]:
        saved = [lesson for lesson in self._journal.lessons() if lesson.id not in self._removed]
        return sorted(saved + self._added, key=lambda lesson: lesson.time)

    def record(self, added: Sequence[Lesson], removed: Collection[str]) -> None:
        self._added = [lesson for lesson in self._added if lesson.id not in removed] + list(added)
        self._removed.update(removed)
        self.flush()

    def save(self) -> None:
        """Raises if anything is still held."""
        self.flush()
        if self.problem:
            raise OwnhandError(f"lessons are held until they can be saved: {self.problem}")

    def flush(self) -> None:
        try:
            if self._added or self._removed:
                self._journal.record(self._added, self._removed)
        except OwnhandError as error:
            self.problem = str(error)
        else:
            self._added, self._removed, self.problem = [], set(), None
