"""Turns cells into text with one profile. It runs on the worker's thread alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from adaptation.engine.learner import Learner
from adaptation.engine.marking import MarkedReading, Marker, marked
from adaptation.lesson import Kind, Lesson
from adaptation.methods import method_named, or_default
from adaptation.reading import Reading
from adaptation.teaching.history import Tally
from adaptation.teaching.privacy import adds_something, shuffled
from app.memory import release_freed_memory
from app.model.draft import Cell, runs_of
from profiles.retrying import RetryingJournal
from recognizer import Ink
from recognizer.errors import OwnhandError
from recognizer.models.base import Observation
from recognizer.models.rewrites import Attempts, find_attempts
from recognizer.scripts.registry import SCRIPTS


@dataclass(frozen=True, kw_only=True)
class CellReading(MarkedReading):
    """What the panel shows for one cell's ink."""

    replaced: int  # how many of its strokes were written over
    earlier: tuple[Reading, ...]  # of the attempts that those strokes made


def label_of(cell: Cell, shown: Mapping[int, CellReading]) -> str | None:
    """None for an empty cell, and for ink that is not read yet."""
    return cell.chosen or cell.sent or (shown[cell.serial].label if cell.serial in shown else None)


def text_of(cells: Sequence[Cell], shown: Mapping[int, CellReading]) -> str:
    """A gap between characters is one space, however many boxes wide."""
    words = runs_of(cells, lambda cell: not cell.empty)
    return " ".join("".join(label_of(cells[i], shown) or "" for i in word) for word in words)


@dataclass(frozen=True)
class _Seen:
    """One cell's ink, as attempts at a character."""

    attempts: Attempts
    observations: list[Observation]  # one an attempt


class CellReader:
    """Reads cells with one profile's `Learner`, and keeps the readings of unchanged words."""

    def __init__(self, journal: RetryingJournal) -> None:
        self.journal, self.profile = journal, journal.profile
        self.preferences = self.profile.preferences()
        self._marker: Marker | None = None
        self._seen: dict[int, _Seen] = {}
        self._words: dict[object, list[CellReading]] = {}
        self._stale: set[object] = set()  # the words that were read before the last lesson

    @property
    def behind(self) -> bool:
        return bool(self._stale)

    @property
    def learns(self) -> bool:
        """Whether the chosen method learns at all. Any thread may ask."""
        script = SCRIPTS[self.preferences.script]
        return method_named(or_default(self.preferences.method, script), script).adapter.learns

    def open(self) -> Marker:
        """Opens the profile on first use, and again if the script, method or language changes."""
        now, old = self.preferences, self._marker and self._marker.learner
        method = or_default(now.method, SCRIPTS[now.script])
        wanted = now.script, method, now.language
        if not old or (old.script.name, old.method, old.language.code) != wanted:
            self._marker = Marker(Learner(now.script, method, self.journal, now.language))
            self._seen, self._words = {}, {}
        assert self._marker
        return self._marker

    @property
    def learner(self) -> Learner:
        return self.open().learner

    def load_dictionary(self) -> None:
        self.learner.load_dictionary()
        release_freed_memory()

    def attempts_in(self, ink: Ink, pauses: Sequence[int]) -> Attempts:
        learner, attempts = self.learner, find_attempts(self.open().model, ink, pauses)
        if len(attempts.starts) > 1:  # the model does not know the writer's own symbols
            whole = learner.read(ink)
            own = whole.text not in learner.base.labels
            if own and learner.adapter.resembles_a_correction(whole.observation):
                return Attempts()
        return attempts

    def _look_at(self, ink: Ink, pauses: Sequence[int]) -> _Seen:
        attempts = self.attempts_in(ink, pauses)
        spans = zip(attempts.starts, [*attempts.starts[1:], None], strict=True)
        inks = [Ink(ink.strokes[start:end], ink.box) for start, end in spans]
        return _Seen(attempts, self.learner.observe(inks))

    def interpret(
        self, cells: Sequence[Cell], field: str | None, dictionary: bool, again: int = 0
    ) -> dict[int, CellReading]:
        """By serial number, for each cell that has ink. The last `again` stale words are reread."""
        self.open()
        self._seen = {
            cell.serial: self._seen.get(cell.serial) or self._look_at(cell.ink, cell.pauses)
            for cell in cells
            if cell.ink
        }
        known, self._words = self._words, {}
        shown: dict[int, CellReading] = {}
        for indices in reversed(list(runs_of(cells, lambda cell: cell.ink))):
            word = [cells[index] for index in indices]
            key = field, dictionary, *((cell.serial, cell.chosen) for cell in word)
            if key not in known or (key in self._stale and (again := again - 1) >= 0):
                known[key] = self._read(word, field, dictionary)
                self._stale.discard(key)
            self._words[key] = known[key]
            shown.update(zip((cell.serial for cell in word), self._words[key], strict=True))
        self._stale &= self._words.keys()
        return shown

    def _read(
        self, cells: Sequence[Cell], field: str | None, dictionary: bool
    ) -> list[CellReading]:
        seen = [self._seen[cell.serial] for cell in cells]
        settled = {box: cell.chosen for box, cell in enumerate(cells) if cell.chosen}
        last_attempts = [one.observations[-1] for one in seen]
        readings = self.open().read(last_attempts, field, settled, dictionary)
        return [
            CellReading(
                **vars(replace(x, reading=marked(x.reading)) if one.attempts.unsure else x),
                replaced=one.attempts.starts[-1],
                earlier=tuple(self.learner.reading(old, field) for old in one.observations[:-1]),
            )
            for one, x in zip(seen, readings, strict=True)
        ]

    def _worth_keeping(self, lessons: Sequence[Lesson]) -> list[Lesson]:
        """Every correction, and the confirmations that add something."""
        learner = self.learner
        new = [x for x in lessons if x.kind is Kind.CONFIRMED and learner.takes(x)]
        kept = [x for x in lessons if x not in new]
        samples = Counter(lesson.label for lesson in learner.lessons) if new else Counter[str]()
        for seen, lesson in learner.observed(shuffled(new)):
            best = learner.reading(seen, lesson.field, 1).candidates[0]
            if adds_something(
                samples[lesson.label], best.confidence * (best.label == lesson.label)
            ):
                samples[lesson.label] += 1
                kept.append(lesson)
        return kept

    def revise(
        self,
        taught: Sequence[Lesson],
        forgotten: Sequence[Lesson],
        tally: Tally | None = None,
        keep_all: bool = False,
    ) -> None:
        """Changes the profile. Without `keep_all`, confirmations that add nothing are left out."""
        learner, taught = self.learner, taught if keep_all else self._worth_keeping(taught)
        if taught or forgotten:
            self._stale = set(self._words)
            learner.revise(taught, {lesson.id for lesson in forgotten})
        if tally and any(tally):
            self.journal.count(learner.script.name, tally)
        self.journal.check()
        if notice := learner.notice_of_unlearnt_labels(taught):
            raise OwnhandError(notice)

    def change_words(self, added: Sequence[str] = (), removed: Sequence[str] = ()) -> None:
        self.profile.change_words(added, removed)
        self.learner.set_words(self.profile.words())
        self._words = {}

    def reload(self) -> None:
        """For when the profile has been changed from elsewhere."""
        self._marker = None

    def rebuild_cache(self) -> None:
        """Learns the lessons again in the profile's order, so that the next start finds a cache.

        What was learnt as the lessons came is not cached, since that would show their order.
        """
        if self._marker and self._marker.learner.needs_a_cache:
            self.reload()
            self.open()
