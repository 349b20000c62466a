"""Turns cells into text with one profile. It runs on the worker's thread alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from adaptation.engine.learner import Learner
from adaptation.lesson import Lesson
from adaptation.methods import or_default
from adaptation.reading import Reading, WordReading, doubtful
from app.memory import release_freed_memory
from app.model.draft import Cell, words_of
from profiles.retrying import RetryingJournal
from recognizer.errors import OwnhandError
from recognizer.models.base import Observation
from recognizer.scripts.registry import SCRIPTS


@dataclass(frozen=True)
class CellReading:
    """What the panel shows for one cell's ink."""

    reading: Reading
    word: WordReading | None = None

    @property
    def label(self) -> str:
        return self.reading.text

    @property
    def doubtful(self) -> bool:
        return doubtful(self.reading)


class CellReader:
    """Reads cells with one profile's `Learner`, and keeps the readings of unchanged words."""

    def __init__(self, journal: RetryingJournal) -> None:
        self.journal, self.profile = journal, journal.profile
        self.preferences = self.profile.preferences()
        self._learner: Learner | None = None
        self._seen: dict[int, Observation] = {}
        self._words: dict[object, list[CellReading]] = {}
        self._stale: set[object] = set()  # the words that were read before the last lesson

    @property
    def behind(self) -> bool:
        return bool(self._stale)

    @property
    def learner(self) -> Learner:
        """Built on first use, and again when the script, the method or the language changes."""
        now, old = self.preferences, self._learner
        method = or_default(now.method, SCRIPTS[now.script])
        wanted = now.script, method, now.language
        if old and (old.script.name, old.method, old.language.code) == wanted:
            return old
        self._learner = Learner(now.script, method, self.journal, now.language)
        self._seen, self._words = {}, {}
        return self._learner

    def load_dictionary(self) -> None:
        self.learner.load_dictionary()
        release_freed_memory()

    def interpret(
        self, cells: Sequence[Cell], field: str | None, dictionary: bool, again: int = 0
    ) -> dict[int, CellReading]:
        """By serial number, for each cell that has ink. The last `again` stale words are reread."""
        learner = self.learner
        self._seen = {
            cell.serial: self._seen.get(cell.serial) or learner.observe([cell.ink])[0]
            for cell in cells
            if cell.ink
        }
        known, self._words = self._words, {}
        shown: dict[int, CellReading] = {}
        for indices in reversed(list(words_of(cells))):
            word = [cells[index] for index in indices]
            key = field, dictionary, *((cell.serial, cell.chosen) for cell in word)
            if key not in known or (key in self._stale and (again := again - 1) >= 0):
                known[key] = self._read(learner, word, field, dictionary)
                self._stale.discard(key)
            self._words[key] = known[key]
            shown.update(zip((cell.serial for cell in word), self._words[key], strict=True))
        self._stale &= self._words.keys()
        return shown

    def _read(
        self, learner: Learner, cells: Sequence[Cell], field: str | None, dictionary: bool
    ) -> list[CellReading]:
        observations = [self._seen[cell.serial] for cell in cells]
        if not dictionary:
            return [CellReading(learner.reading(seen, field)) for seen in observations]
        settled = {box: cell.chosen for box, cell in enumerate(cells) if cell.chosen}
        word = learner.word(observations, field, settled)
        return [CellReading(character, word) for character in word.characters]

    def revise(self, taught: Sequence[Lesson], forgotten: Sequence[Lesson]) -> None:
        self._stale = set(self._words)
        self.learner.revise(taught, {lesson.id for lesson in forgotten})
        self.journal.check()
        if notice := self.learner.notice_of_unlearnt_labels(taught):
            raise OwnhandError(notice)

    def reload(self) -> None:
        """For when the profile has been taught from elsewhere."""
        self._learner = None
