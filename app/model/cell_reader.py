"""Turns cells into text with one profile. It runs on the worker's thread alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from adaptation.engine.learner import Learner
from adaptation.engine.marking import Marker, marked
from adaptation.lesson import Kind, Lesson
from adaptation.methods import DEFAULT_METHOD, method_named, or_default
from adaptation.methods.lines.learner import LineLearner, reads_lines
from adaptation.methods.lines.lessons import WORDS
from adaptation.reading import Reading
from adaptation.teaching.history import Tally
from adaptation.teaching.privacy import adds_something, shuffled
from app.memory import release_freed_memory
from app.model.draft import EMPTY, Cell, runs_of
from app.model.readings import CellReading, Shown, WordCellReading
from app.model.stretches import stretches
from app.model.words import crowding
from app.model.words.reader import WordReader
from profiles.retrying import RetryingJournal
from recognizer import Ink
from recognizer.errors import OwnhandError
from recognizer.language.context import capital_odds
from recognizer.models.base import Observation
from recognizer.models.rewrites import Attempts, find_attempts
from recognizer.scripts.registry import SCRIPTS

LONG_WORD = 6  # boxes: each so many count as one more word to read again
IN_QUESTION = 0.02  # the confidence from which a candidate has a part in a reading
LIKE_A_LESSON = 0.68  # in cosine: a sample that is less like some ink seldom changes its reading


@dataclass(frozen=True)
class _Seen:
    """One cell's ink, as attempts at a character."""

    attempts: Attempts
    observations: list[Observation]  # one an attempt
    letters: WordCellReading | None = None  # if the last attempt is several letters
    in_other_script: bool = False


class CellReader:
    """Reads cells with one profile's `Learner`, and keeps the readings of unchanged words.

    `tuned` is handed on to the `WordReader`.
    """

    def __init__(self, journal: RetryingJournal, tuned: Callable[[str | None], None]) -> None:
        self._tuned = tuned
        self._word_reader: WordReader | None = None
        self.journal, self.profile = journal, journal.profile
        self.preferences = self.profile.preferences()
        self._marker: Marker | None = None
        self._seen: dict[int, _Seen] = {}
        self._words: dict[object, list[CellReading]] = {}
        self._stale: set[object] = set()  # the words that were read before the last lesson

    @property
    def behind(self) -> bool:
        return bool(self._stale or (self._word_reader and self._word_reader.behind))

    @property
    def learns(self) -> bool:
        """Whether the chosen method learns at all. Any thread may ask."""
        script = SCRIPTS[self.preferences.script]
        return method_named(or_default(self.preferences.method, script), script).adapter.learns

    def open(self) -> Marker:
        """Opens the profile on first use, and again if what is read, or how, changes."""
        now, old = self.preferences, self._marker and self._marker.learner
        method = or_default(now.method, SCRIPTS[now.script])
        wanted = now.script, method, now.language, now.forms
        if not old or (old.script.name, old.method, old.language.code, old.forms) != wanted:
            learner = Learner(now.script, method, self.journal, now.language, forms=now.forms)
            self._marker = Marker(learner)
            self._seen, self._words = {}, {}
            self.close()
        assert self._marker
        return self._marker

    @property
    def learner(self) -> Learner:
        return self.open().learner

    @property
    def word_reader(self) -> WordReader:
        """Made on first use."""
        learner = self.learner
        if not self._word_reader:
            boxes = learner if reads_lines(learner.script) else Learner(journal=self.journal)
            lines = LineLearner(learner.language, self.journal, boxes=boxes)
            self._word_reader = WordReader(lines, self._tuned)
        return self._word_reader

    def take_up_tuning(self) -> None:
        if self._word_reader:
            self._word_reader.take_up_tuning()

    def close(self) -> None:
        """Stops any learning in the background."""
        word_reader, self._word_reader = self._word_reader, None
        if word_reader:
            word_reader.close()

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

    def _look_at(self, cell: Cell, field: str | None, dictionary: bool) -> _Seen:
        ink = cell.ink
        assert ink
        attempts = self.attempts_in(ink, cell.pauses)
        spans = zip(attempts.starts, [*attempts.starts[1:], None], strict=True)
        inks = [Ink(ink.strokes[start:end], ink.box) for start, end in spans]
        seen = _Seen(attempts, self.learner.observe(inks))
        if cell.part_of or not self._may_be_several(seen.observations[-1]):
            return seen
        if not crowding.spills(ink) and self.open().other_script_of(ink):
            return replace(seen, in_other_script=True)
        lines = self.word_reader.learner
        line = lines.read(inks[-1], field, dictionary=dictionary, wait=False, one_word=True)
        if crowding.is_several(line.words[0]):
            return replace(seen, letters=WordCellReading(line.words[0], attempts.starts[-1]))
        return seen

    def _may_be_several(self, seen: Observation) -> bool:
        """Not if it is the writer's own symbol."""
        marker = self.open()
        return (
            reads_lines(marker.learner.script)
            and crowding.may_be_several(marker.as_own_model_sees(seen))
            and not marker.learner.adapter.resembles_a_correction(seen)
        )

    def interpret(
        self,
        cells: Sequence[Cell],
        field: str | None,
        dictionary: bool,
        before: str | None = None,
        writing: int | None = None,
        again: int = 0,
    ) -> tuple[Sequence[Cell], dict[int, Shown]]:
        """The cells, with their words' ink shared out anew; and their readings, by serial number.

        `before` is the text that they follow, if that is known. The box at `writing` is not read
        yet. The last `again` stale words are read again.
        """
        self.open()
        boxes = [EMPTY if cell.is_word or i == writing else cell for i, cell in enumerate(cells)]
        self._seen = {
            cell.serial: self._seen.get(cell.serial) or self._look_at(cell, field, dictionary)
            for cell in boxes
            if cell.ink
        }
        crowded = {serial: seen.letters for serial, seen in self._seen.items() if seen.letters}
        foreign = sum(seen.in_other_script for seen in self._seen.values())
        if foreign and foreign >= len(crowded) + sum(cell.is_word for cell in cells):
            crowded = {}  # and the panel offers that script
        elif self._word_reader and reads_lines(self.learner.script):
            cells = crowding.as_words(cells, crowded)
        single = (self._seen.keys() - crowded.keys()).__contains__
        shown = {**crowded, **self._read_boxes(cells, single, field, dictionary, before, again)}
        if self._word_reader or any(cell.is_word and cell.ink for cell in cells):
            cells, words = self.word_reader.read(
                cells, shown, field, dictionary, before or "", bool(again)
            )
            shown |= words
        return cells, shown

    def _words_in(
        self, cells: Sequence[Cell], is_character: Callable[[int], bool]
    ) -> Iterator[tuple[list[int], slice]]:
        """The boxes that are read together, and which of those that reading is for."""
        for run in runs_of(cells, lambda cell: is_character(cell.serial)):
            if self.learner.script.has_spaces:
                yield run, slice(None)
            else:
                serials = [cells[index].serial for index in run]
                yield from ((run[read], kept) for read, kept in stretches(serials))

    def _read_boxes(
        self,
        cells: Sequence[Cell],
        is_character: Callable[[int], bool],
        field: str | None,
        dictionary: bool,
        before: str | None,
        again: int,
    ) -> dict[int, Shown]:
        known, self._words = self._words, {}
        shown: dict[int, Shown] = {}
        for indices, kept in reversed(list(self._words_in(cells, is_character))):
            word = [cells[index] for index in indices]
            is_first = all(cells[index].empty for index in range(indices[0]))
            odds = capital_odds(before) if is_first and dictionary and before is not None else 1
            key = field, dictionary, odds, *((cell.serial, cell.chosen) for cell in word)
            if key not in known or (key in self._stale and again > 0):
                again -= 1 + len(word) // LONG_WORD if key in known else 0
                known[key] = self._read(word, field, dictionary, odds)
                if len(word[kept]) < len(word):  # no candidates are offered for part of a run
                    known[key] = [replace(reading, word=None) for reading in known[key]]
                self._stale.discard(key)
            self._words[key] = known[key]
            shown.update(zip((cell.serial for cell in word[kept]), known[key][kept], strict=True))
        self._stale &= self._words.keys()
        return shown

    def _read(
        self, cells: Sequence[Cell], field: str | None, dictionary: bool, odds: float
    ) -> list[CellReading]:
        seen = [self._seen[cell.serial] for cell in cells]
        settled = {box: cell.chosen for box, cell in enumerate(cells) if cell.chosen}
        last_attempts = [one.observations[-1] for one in seen]
        readings = self.open().read(last_attempts, field, settled, dictionary, odds)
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

    def _affected_by(self, taught: Sequence[Lesson], forgotten: Sequence[Lesson]) -> set[object]:
        """The words that may now read otherwise.

        Among thousands of characters, a lesson bears only on ink like its own, and on ink whose
        reading its label has a part in.
        """
        learner = self.learner
        lessons = list(filter(learner.takes, [*taught, *forgotten]))
        if learner.script.has_spaces or learner.method != DEFAULT_METHOD:
            return set(self._words)
        if not lessons:
            return set()
        shapes = np.array([seen.shape for seen, _ in learner.observed(lessons)])
        labels = {lesson.label for lesson in lessons}

        def is_affected(reading: Reading) -> bool:
            is_close = any(
                c.label in labels and c.confidence > IN_QUESTION for c in reading.candidates
            )
            return is_close or bool((shapes @ reading.observation.shape).max() > LIKE_A_LESSON)

        return {key for key, own in self._words.items() if any(is_affected(x.reading) for x in own)}

    def revise(
        self,
        taught: Sequence[Lesson],
        forgotten: Sequence[Lesson],
        tally: Tally | None = None,
        word_tally: Tally | None = None,
        keep_all: bool = False,
    ) -> None:
        """Changes the profile. Without `keep_all`, confirmations that add nothing are left out."""
        words = [[x for x in each if x.script == WORDS] for each in (taught, forgotten)]
        if any(words):
            self.word_reader.revise(words[0], words[1], keep_all)
            taught, forgotten = ([x for x in y if x.script != WORDS] for y in (taught, forgotten))
        learner, taught = self.learner, taught if keep_all else self._worth_keeping(taught)
        if taught or forgotten:
            self._stale |= self._affected_by(taught, forgotten)
            learner.revise(taught, {lesson.id for lesson in forgotten})
        for name, counts in (learner.script.name, tally), (WORDS, word_tally):
            if counts and any(counts):
                self.journal.count(name, counts)
        self.journal.check()
        if notice := learner.notice_of_unlearnt_labels(taught):
            raise OwnhandError(notice)

    def change_words(self, added: Sequence[str] = (), removed: Sequence[str] = ()) -> None:
        self.profile.change_words(added, removed)
        self.learner.set_words(self.profile.words())
        self._words = {}
        if self._word_reader:
            self._word_reader.learner.set_words(self.profile.words())
            self._word_reader.forget_readings()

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
