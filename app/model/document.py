"""An open file: its pages, their text, and the corrections made to it."""

from __future__ import annotations

import time
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from pathlib import Path
from threading import Event

from adaptation.engine.transcript import (
    Entry,
    Transcriber,
    notice_of_missing_letters,
    remarks_on,
    text_of,
)
from adaptation.lesson import Lesson
from adaptation.methods import DEFAULT_METHOD
from adaptation.methods.lines.learner import reads_lines
from adaptation.methods.lines.transcript import LineTranscriber
from adaptation.reader import line_learner_beside
from app.model.lookup import CharacterFinder, readings_of
from app.model.worker import Worker
from profiles.retrying import RetryingJournal
from recognizer.documents.layout.page import Page
from recognizer.documents.opening import is_scan, pages_of
from recognizer.errors import OwnhandError
from recognizer.saving import write_whole
from recognizer.scripts.registry import SCRIPTS
from recognizer.scripts.script import Script
from recognizer.writing.sample import checked_text

Place = tuple[int, int]  # a page, and a character or a word on it; both from 0


class _Reading:
    """One pass over the file. It is used on the worker's thread alone, except for `stop`."""

    def __init__(
        self,
        path: Path,
        journal: RetryingJournal,
        script: Script,
        field: str | None,
        turns: int | None,
    ) -> None:
        self.stop, self._journal = Event(), journal
        self.entries: list[list[Entry]] = []
        self._transcribers: list[Transcriber | LineTranscriber] = []  # one a page
        self.notice = ""  # about the whole file
        self._private: set[Lesson | None] = set()  # made while nothing was to be stored
        self._pages = self._read(path, script, field, turns)

    def _check(self) -> None:
        if self.stop.is_set():
            raise CancelledError

    def _read(
        self, path: Path, script: Script, field: str | None, turns: int | None
    ) -> Iterator[tuple[Page, int]]:
        learner = self._journal.profile.learner(
            script.name, pages=is_scan(path), journal=self._journal
        )
        self.learner, self.notice = learner, notice_of_missing_letters(learner)
        characters, words = Transcriber(learner, field), None
        in_rows = reads_lines(script) and learner.method == DEFAULT_METHOD
        for page, count in pages_of(path, script, field, self._check, in_rows, turns):
            if page.rows:
                words = words or LineTranscriber(line_learner_beside(learner), field)
            self._transcribers.append(words if words and page.rows else characters)
            self.entries.append(self._transcribers[-1].read(page))
            yield page, count

    def next_page(self) -> tuple[Page, int, list[Entry]] | None:
        try:
            return *next(self._pages), self.entries[-1]
        except (StopIteration, CancelledError):
            return None

    def replace(self, number: int, entries: list[Entry]) -> None:
        """Makes the profile's lessons from a page those of `entries`."""
        old, new = (
            {e.lesson for e in each if e.lesson} for each in (self.entries[number], entries)
        )
        self._transcribers[number].revise(new - old - self._private, old - new)
        self.entries[number] = entries

    def correct(self, place: Place, label: str, keep: bool) -> tuple[list[Entry], list[Entry]]:
        """The page before and after."""
        number, index = place
        before, entries = self.entries[number], list(self.entries[number])
        entries[index] = self._transcribers[number].corrected(entries[index], label)
        if not keep:
            self._private.add(entries[index].lesson)
        self.replace(number, entries)
        self.entries[number] = self._transcribers[number].read_again(entries)
        return before, self.entries[number]


class Document:
    """The logic of the document window: reads a file page by page, and takes corrections."""

    def __init__(
        self,
        path: Path,
        journal: RetryingJournal,
        worker: Worker,
        stores_nothing: Callable[[], bool],
    ) -> None:
        self.path, self.worker, self._journal, self._stores_nothing = (
            path,
            worker,
            journal,
            stores_nothing,
        )
        self.on_change: Callable[[], None] = lambda: None
        self.on_problem: Callable[[str], None] = lambda _: None
        self._reading: _Reading | None = None
        self._turns: int | None = None  # clockwise, once the person has said which way is up

    def read(self, script: Script, field: str | None) -> None:
        """From the start. What was corrected before has been learnt, and counts again."""
        self.cancel()
        self.pages: list[Page] = []
        self.entries: list[list[Entry]] = []
        self.selected: Place | None = None
        self.page = self.count = 0
        self.busy, self.seconds = True, 0.0
        self._undone: list[tuple[Place, list[Entry]]] = []
        self.script = script
        self._reading = _Reading(self.path, self._journal, script, field, self._turns)
        self._next(self._reading)
        self.on_change()

    def rotate(self, script: Script, field: str | None) -> None:
        """Reads it again, a quarter turn clockwise from how the page in view now stands."""
        found = self.pages[self.page].quarter_turns if self.pages else 0
        self._turns = ((found if self._turns is None else self._turns) + 1) % 4
        self.read(script, field)

    @property
    def remarks(self) -> str:
        """What the text of the page in view does not show by itself."""
        if not self.pages:
            return ""
        page = self.pages[self.page]
        remarks = remarks_on(page, self.entries[self.page], with_doubts=False)
        hint = page.other_script and SCRIPTS[page.other_script].title
        hints = [f"This page seems to be in {hint}: choose that at the top left."] if hint else []
        if notice := self._reading and self._reading.notice:
            hints.append(f"{notice[0].upper()}{notice[1:]}.")
        return " ".join(hints + [f"On this page: {', '.join(remarks)}."] * bool(remarks))

    def _next(self, reading: _Reading) -> None:
        """A page a job, so that corrections get their turn in between."""
        start = time.perf_counter()

        def arrived(result: tuple[Page, int, list[Entry]] | None) -> None:
            if reading is not self._reading:
                return
            if result:
                page, self.count, entries = result
                self.pages.append(page)
                self.entries.append(entries)
                self.seconds += time.perf_counter() - start
                self._next(reading)
            self.busy = result is not None
            self.on_change()

        def failed(problem: str) -> None:
            if reading is self._reading:
                self.on_problem(problem)
                arrived(None)

        self.worker.submit(reading.next_page, arrived, failed)

    def cancel(self) -> None:
        """The pages that have been read stay."""
        if self._reading:
            self._reading.stop.set()

    @property
    def text(self) -> str:
        return "\n\n".join(filter(None, map(text_of, self.entries)))

    @property
    def unit(self) -> str:
        """What is selected and corrected at a time."""
        return "word" if any(page.rows for page in self.pages) else "character"

    @property
    def current(self) -> Entry | None:
        return self.entries[self.selected[0]][self.selected[1]] if self.selected else None

    def select(self, place: Place) -> None:
        self.selected, self.page = place, place[0]
        self.on_change()

    def turn(self, pages: int) -> None:
        if 0 <= (page := self.page + pages) < len(self.pages):
            self.selected, self.page = None, page
            self.on_change()

    def _places(self, doubtful: bool) -> list[Place]:
        return [
            (number, index)
            for number, entries in enumerate(self.entries)
            for index, entry in enumerate(entries)
            if entry.doubtful or not doubtful
        ]

    def step(self, forward: bool = True, doubtful: bool = False) -> None:
        """To the next character, or the next doubtful one; after the last comes the first."""
        here = self.selected or (self.page, -1)
        if places := self._places(doubtful)[:: 1 if forward else -1]:
            self.select(next((p for p in places if (p > here if forward else p < here)), places[0]))

    def choose(self, label: str) -> None:
        label, place, reading = checked_text(label, "a label"), self.selected, self._reading
        if place is None or reading is None:
            return

        def show(result: tuple[list[Entry], list[Entry]]) -> None:
            if reading is self._reading:
                self._undone.append((place, result[0]))
                self.entries[place[0]] = result[1]
                self.on_change()

        keep = not self._stores_nothing()
        self.worker.submit(lambda: reading.correct(place, label, keep), show, self.on_problem)
        self._check_saved()

    @property
    def readings(self) -> Mapping[str, Sequence[str]]:
        """How the selected character's candidates are read aloud, in a script that shows that."""
        candidates = self.current.candidates if self.current and self.script.pronunciations else ()
        return readings_of(self.script, (candidate.label for candidate in candidates))

    def finder(self, offered: Collection[str]) -> CharacterFinder:
        """For the selected character. It is to be used on the worker's thread."""
        reading, current = self._reading, self.current
        assert reading and current
        return CharacterFinder(lambda: reading.learner, current.placed.writing, offered)

    @property
    def can_undo(self) -> bool:
        return bool(self._undone) and self.worker.idle

    def undo(self) -> None:
        if self.can_undo and (reading := self._reading):
            place, entries = self._undone.pop()
            self.entries[place[0]] = entries
            self.worker.submit(
                lambda: reading.replace(place[0], entries), lambda _: None, self.on_problem
            )
            self._check_saved()
            self.select(place)

    def _check_saved(self) -> None:
        self.worker.submit(self._journal.check, lambda _: self.on_change(), self.on_problem)

    def save_text(self, path: Path) -> None:
        if path.exists() and path.samefile(self.path):
            raise OwnhandError("that is the file being read; choose another name")
        write_whole(path, f"{self.text}\n".encode())

    def summary(self) -> str:
        entries = [entry for page in self.entries for entry in page]
        if not entries:
            return "Reading…" if self.busy else ""
        errors = sum(bool(entry.lesson and entry.lesson.misread) for entry in entries)
        return (
            f"{len(entries)} {self.unit}s in {self.seconds:.1f} s, "
            f"{1000 * self.seconds / len(entries):.0f} ms each   ·   "
            f"{sum(entry.doubtful for entry in entries)} doubtful   ·   "
            f"errors corrected: {errors} ({errors / len(entries):.1%})"
        )

    def close(self) -> None:
        self.cancel()
        self.on_change, self.on_problem = lambda: None, lambda _: None
        self.worker.close()
