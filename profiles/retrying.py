"""A journal for the panel, which must go on working while the disk does not."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from pathlib import Path
from threading import RLock

from adaptation.lesson import Lesson
from adaptation.teaching.history import Tally
from profiles.file import ProfileFile
from recognizer.errors import OwnhandError


class RetryingJournal:
    """Saves lessons in a profile; or, if the disk refuses, keeps them in memory until it can.

    Several threads may share it.
    """

    def __init__(self, profile: ProfileFile) -> None:
        self.profile, self._lock = profile, RLock()
        self._added: list[Lesson] = []
        self._removed: set[str] = set()
        self._tallies: list[tuple[str, Tally]] = []  # each with its script
        self._untidy = False
        self.problem: str | None = None

    def cache(self, script: str, source: str) -> Path:
        return self.profile.cache(script, source)

    def words(self) -> list[str]:
        return self.profile.words()

    def count(self, script: str, tally: Tally) -> None:
        with self._lock:
            self._tallies.append((script, tally))
            self.flush()

    def tidy(self) -> None:
        """Has the file tidied, if lessons with no order have been saved since the last time."""
        with self._lock:
            if self._untidy:
                self.profile.tidy()
                self._untidy = False

    def lessons(self) -> list[Lesson]:
        with self._lock:
            saved = [lesson for lesson in self.profile.lessons() if lesson.id not in self._removed]
            return sorted(saved + self._added, key=lambda lesson: lesson.time)

    def record(self, added: Sequence[Lesson], removed: Collection[str]) -> None:
        with self._lock:
            self._added = [x for x in self._added if x.id not in removed] + list(added)
            self._removed.update(removed)
            self.flush()

    def check(self) -> None:
        """Raises if any lesson is waiting to be saved."""
        if self.problem:
            raise OwnhandError(f"lessons are held until they can be saved: {self.problem}")

    def flush(self) -> None:
        """Tries to save what is waiting, and sets `problem` if that fails."""
        with self._lock:
            try:
                self.profile.record(self._added, self._removed)
                self._untidy |= any(lesson.unordered for lesson in self._added)
                self._added, self._removed = [], set()
                while self._tallies:
                    self.profile.count(*self._tallies[0])
                    del self._tallies[0]
            except OwnhandError as error:
                self.problem = str(error)
            else:
                self.problem = None


class Journals:
    """A `RetryingJournal` for each profile used, so that switching loses no unsaved lesson."""

    def __init__(self) -> None:
        self._by_path: dict[Path, RetryingJournal] = {}

    def of(self, profile: ProfileFile) -> RetryingJournal:
        journal = self._by_path.setdefault(profile.path, RetryingJournal(profile))
        journal.profile = profile
        return journal

    def drop(self, profile: ProfileFile) -> None:
        self._by_path.pop(profile.path, None)

    @property
    def problem(self) -> str | None:
        return next((j.problem for j in list(self._by_path.values()) if j.problem), None)

    def flush(self) -> None:
        for journal in list(self._by_path.values()):
            journal.flush()
            journal.tidy()
