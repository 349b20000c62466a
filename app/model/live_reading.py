"""Keeps a draft's readings up to date, on the worker's thread, for whoever is writing."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from adaptation.lesson import Lesson
from app.model.cell_reader import CellReader
from app.model.draft import Cell, Draft, Step
from app.model.input.grid import into
from app.model.readings import Shown, label_of, text_of
from app.model.worker import Worker
from profiles.file import ProfileFile
from profiles.retrying import Journals
from recognizer import Box
from recognizer.scripts.registry import SCRIPTS
from recognizer.scripts.script import Script

T = TypeVar("T")
Read = tuple[Sequence[Cell], dict[int, Shown]]

REREAD = 8  # words at a time, after a lesson, so that new ink never waits for a whole page
PAINTING = 0.005  # seconds that rereading leaves the interpreter to the window


class LiveReading:
    """A draft, what is shown for it, and all that its reading depends on. `CellEditor` edits it."""

    def __init__(self, profile: ProfileFile, worker: Worker, dictionary: bool = True) -> None:
        self.draft = Draft()
        self.shown: dict[int, Shown] = {}
        self.field: str | None = None
        self.dictionary = dictionary
        self._before: str | None = None  # the program's text that the cells follow; never stored
        self.on_change: list[Callable[[], None]] = []
        self.on_problem: list[Callable[[str], None]] = []
        self.worker = worker
        self.journals = Journals()
        self.cell_reader = self._reader_of(profile)
        self._writing: int | None = None  # the box that may still get strokes; not read yet
        self._asked = 0
        self._wants_dictionary = dictionary
        self.on_change.append(self._load_dictionary)
        self._refresh()

    def _load_dictionary(self) -> None:
        """Once the first character is shown, so that this need not wait for it."""
        if self._wants_dictionary and self.shown:
            self._wants_dictionary = False
            self.run(self.cell_reader.load_dictionary)

    @property
    def text(self) -> str:
        return text_of(self.draft.cells, self.shown)

    @property
    def script(self) -> Script:
        return SCRIPTS[self.cell_reader.preferences.script]

    @property
    def box(self) -> Box:
        return self.script.box

    @property
    def writing(self) -> bool:
        return self._writing is not None

    def is_doubtful(self, cell: Cell) -> bool:
        shown = self.shown.get(cell.serial)
        return shown is not None and cell.chosen is None and shown.doubtful

    # Who is writing, and what

    def set_field(self, field: str | None) -> None:
        self.field = field
        self._refresh()

    def set_dictionary(self, on: bool) -> None:
        self.dictionary = on
        self._refresh()

    def set_text_before(self, text: str | None) -> None:
        if text != self._before:
            self._before = text
            self._refresh()

    def prefer(self, **changes: str) -> None:
        """Changes the profile's preferences."""
        cell_reader, script = self.cell_reader, self.script
        cell_reader.preferences = replace(cell_reader.preferences, **changes)
        if script != self.script:
            self._start_over(list(map(self._as_text_if_sure, self.draft.cells)))
        self.run(lambda: cell_reader.profile.prefer(**changes))
        self._refresh()

    def _as_text_if_sure(self, cell: Cell) -> Cell:
        """For a change of script, in which only the doubtful ink is read again."""
        label = label_of(cell, self.shown)
        if not label or (cell.unsent and self.is_doubtful(cell)):
            return replace(cell, is_word=False)
        return Cell(chosen=label, sent=cell.sent, private=cell.private, is_word=cell.is_word)

    def use(self, profile: ProfileFile) -> None:
        """Reads the ink afresh in another hand. Undo starts over, so it stays in one profile."""
        self.run(self.cell_reader.close)
        self.cell_reader = self._reader_of(profile)
        self._start_over(self.draft.cells)
        self._refresh()

    def restore(self, cells: Sequence[Cell]) -> None:
        """Takes up the cells that an earlier run left unsent."""
        self._replace_cells([replace(c, ink=c.ink and into(self.box, c.ink)) for c in cells])
        self._refresh()

    def reload(self) -> None:
        self.run(self.cell_reader.reload)
        self._refresh()

    def change_words(self, added: Sequence[str] = (), removed: Sequence[str] = ()) -> None:
        """Changes the writer's own dictionary."""
        self.run(partial(self.cell_reader.change_words, added, removed))
        self._refresh()

    def revise(self, taught: Sequence[Lesson], forgotten: Sequence[Lesson]) -> None:
        """Changes lessons from outside the draft, which must then never bring them back."""
        if gone := {lesson.id for lesson in forgotten}:
            self.detach(lambda lesson: lesson.id in gone)
        self.run(partial(self.cell_reader.revise, taught, forgotten, keep_all=True))
        self._refresh()

    def detach(self, concerned: Callable[[Lesson], bool]) -> None:
        """Cells with such lessons let go of them, and teach no more. Undo starts over."""
        self._replace_cells(
            [
                replace(cell, lessons=(), private=True)
                if any(map(concerned, cell.lessons))
                else cell
                for cell in self.draft.cells
            ]
        )

    def _start_over(self, cells: Sequence[Cell]) -> None:
        self._replace_cells(
            [
                Cell(
                    into(self.box, c.ink),
                    c.pauses,
                    sent=c.sent and (c.chosen or c.sent),
                    private=c.private,
                    is_word=c.is_word,
                    bounded=c.bounded,
                )
                if c.ink
                else c
                for c in cells
            ]
        )

    def _replace_cells(self, cells: Sequence[Cell], new_page: bool = False) -> None:
        """With no way back."""
        self.draft.take(self.draft.step_to(cells, new_page))
        self.draft.forget_steps()

    # The work behind it

    def _reader_of(self, profile: ProfileFile) -> CellReader:
        def tuned(problem: str | None) -> None:
            if problem:
                self.report(problem)
            self.run(self.cell_reader.take_up_tuning)
            self._refresh()

        return CellReader(self.journals.of(profile), lambda x: self.worker.post(partial(tuned, x)))

    def run(self, job: Callable[[], T], done: Callable[[T], object] = lambda _: None) -> None:
        self.worker.submit(job, done, self.report)

    def report(self, problem: str) -> None:
        for listener in self.on_problem:
            listener(problem)

    def changed(self) -> None:
        for listener in self.on_change:
            listener()

    def _follow(self, step: Step) -> None:
        """Makes the profile and the readings agree with a step that the draft has taken."""
        if step.taught or step.forgotten or any(step.tally) or any(step.word_tally):
            tallies = step.tally, step.word_tally
            self.run(partial(self.cell_reader.revise, step.taught, step.forgotten, *tallies))
        self._refresh()

    def _reading_of(self, cells: Sequence[Cell]) -> Callable[..., Read]:
        return partial(self.cell_reader.interpret, cells, self.field, self.dictionary, self._before)

    def _regroup(self, cells: Sequence[Cell]) -> None:
        """The reading has moved ink between words. That is no step of the writer's."""
        self.draft.cells = tuple(cells)

    def _refresh(self) -> None:
        """Asks for new readings. Only the latest request is worked on and shown."""
        self._asked = asked = self._asked + 1

        def job(read: Callable[..., Read], writing: int | None, again: int = 0) -> Read:
            if again:
                time.sleep(PAINTING)
            return read(writing, again) if asked == self._asked else ((), {})

        def ask(again: int = 0) -> None:
            self.run(partial(job, self._reading_of(self.draft.cells), self._writing, again), show)

        def show(result: Read) -> None:
            if asked == self._asked:
                cells, self.shown = result
                if cells is not self.draft.cells:
                    self._regroup(cells)
                self.changed()
                if self.cell_reader.behind and asked == self._asked:
                    ask(REREAD)

        ask()
        self.changed()
