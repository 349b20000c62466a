"""The panel's state, and all that a writer can do to it. Widgets draw it and call its methods."""

from __future__ import annotations

import time
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from adaptation.lesson import Lesson
from adaptation.reading import Reading
from app.model.cell_reader import CellReader, CellReading
from app.model.draft import EMPTY, Cell, Draft, Step
from app.model.edit_lessons import accepted, corrected
from app.model.input.grid import into
from app.model.worker import Worker
from profiles.file import ProfileFile
from profiles.retrying import Journals
from recognizer import Box, Ink
from recognizer.scripts.registry import SCRIPTS
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array

T = TypeVar("T")
REREAD = 8  # words at a time, after a lesson, so that new ink never waits for a whole page
PAINTING = 0.005  # seconds that rereading leaves the interpreter to the window


def label_of(cell: Cell, shown: Mapping[int, CellReading]) -> str | None:
    """None for an empty cell, and for ink that is not read yet."""
    return cell.chosen or (shown[cell.serial].label if cell.serial in shown else None)


def text_of(cells: Sequence[Cell], shown: Mapping[int, CellReading]) -> str:
    """An empty box between characters is a space."""
    start = next((index for index, cell in enumerate(cells) if not cell.empty), 0)
    return "".join(" " if cell.empty else label_of(cell, shown) or "" for cell in cells[start:])


class CellEditor:
    """Holds the draft, applies each edit to it, and has it read again on the worker's thread."""

    def __init__(self, profile: ProfileFile, worker: Worker, dictionary: bool = True) -> None:
        self.draft = Draft()
        self.shown: dict[int, CellReading] = {}
        self.selected: int | None = None
        self.field: str | None = None
        self.dictionary, self.learning_paused = dictionary, False
        self.on_change: list[Callable[[], None]] = []
        self.on_problem: list[Callable[[str], None]] = []
        self.worker = worker
        self.journals = Journals()
        self.cell_reader = CellReader(self.journals.of(profile))
        self._writing: int | None = None  # the box that may still get strokes; not read yet
        self._erased: dict[int, tuple[Reading, ...]] = {}  # by the last edit
        self._asked = 0
        self._refresh()
        if dictionary:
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
    def current(self) -> Cell:
        return EMPTY if self.selected is None else self.draft[self.selected]

    @property
    def writing(self) -> bool:
        return self._writing is not None

    # Writing

    def pen_down(self, index: int) -> None:
        if index != self._writing:
            self.finish_character()

    def finish_character(self) -> None:
        """The pen has rested or moved on, so the box that was being written is read."""
        if self._writing is not None:
            self._writing = None
            self._refresh()

    def add_stroke(self, index: int, stroke: Array, afresh: bool = False) -> None:
        """With `afresh`, the stroke starts a new attempt in place of the box's ink."""
        cell = self.draft[index]
        self._writing = self.selected = index
        if afresh or cell.ink is None:
            earlier = self._attempts(cell) if cell.ink else self._erased.pop(index, ())
            new = Cell(Ink([stroke], self.box), earlier=earlier, private=self.learning_paused)
            self._took(self.draft.change(self.draft.replacing({index: new})))
            return
        ink = Ink([*cell.ink.strokes, stroke], self.box)
        new = Cell(ink, earlier=cell.earlier, private=self.learning_paused or cell.private)
        # What the unfinished ink taught no longer holds.
        self._took(self.draft.change(self.draft.replacing({index: new}), (), cell.lessons))

    def _attempts(self, cell: Cell) -> tuple[Reading, ...]:
        """A box's readings that the writer has neither settled nor kept from the profile."""
        shown = self.shown.get(cell.serial)
        if shown is None or cell.chosen or cell.private or self.learning_paused:
            return ()
        return *cell.earlier, shown.reading

    # Editing

    def select(self, index: int | None) -> None:
        self.selected = index
        self.finish_character()
        self.changed()

    def choose(self, label: str) -> None:
        """Corrects the selected box."""
        cell, shown = self.current, self.shown.get(self.current.serial)
        if self.selected is not None and shown and label != cell.chosen:
            new = corrected(self._guarded(cell), shown, label)
            self._settle(self.draft.replacing({self.selected: new}))

    def choose_word(self, alternative: int) -> None:
        """Takes one of the candidates for the selected box's word."""
        shown = self.shown.get(self.current.serial)
        if shown is None or shown.word is None:
            return
        cells = list(self.draft.cells)
        own = [
            i
            for i, c in enumerate(cells)
            if (s := self.shown.get(c.serial)) and s.word is shown.word
        ]
        for index, label in zip(own, shown.word.spellings[alternative], strict=False):
            cell, before = self._guarded(cells[index]), self.shown[cells[index].serial]
            if cell.chosen is None:
                same = label == before.label
                cells[index] = (
                    replace(cell, chosen=label) if same else corrected(cell, before, label)
                )
        self._settle(cells)

    def _guarded(self, cell: Cell) -> Cell:
        return replace(cell, private=True) if self.learning_paused else cell

    def _settle(self, cells: Sequence[Cell], keep: bool = True) -> None:
        """Makes the profile's lessons those of `cells`, in place of those of the present cells."""
        old, new = (
            [x for cell in each for x in cell.lessons] for each in (self.draft.cells, cells)
        )
        before, after = set(old), set(new)
        taught, forgotten = [x for x in new if x not in before], [x for x in old if x not in after]
        self._edited(self.draft.change(cells if keep else (), taught, forgotten))

    def erase(self, indices: Collection[int]) -> None:
        inked = [index for index in indices if not self.draft[index].empty]
        # Erasing one box may lead to a second attempt. Erasing more is deleting text.
        erased = {inked[0]: self._attempts(self.draft[inked[0]])} if len(inked) == 1 else {}
        self._edited(self.draft.change(self.draft.replacing(dict.fromkeys(inked, EMPTY))))
        self._erased = erased

    def delete(self) -> None:
        """Empties the selected box; or, if it is empty, closes the gap."""
        if self.selected is None:
            return
        if not self.current.empty:
            self.erase([self.selected])
        else:
            cells = self.draft.cells
            self._edited(self.draft.change(cells[: self.selected] + cells[self.selected + 1 :]))

    def insert(self, index: int) -> None:
        """Makes room for a character before a box."""
        self.selected, cells = index, self.draft.cells
        self._edited(self.draft.change([*cells[:index], EMPTY, *cells[index:]]))

    def put(self, text: str) -> None:
        """Text from the keyboard: into the selected box if that is empty, or else at the end."""
        if self.selected is None or not self.current.empty:
            self.selected = len(self.draft.cells)
        self._edited(self.draft.change(self.draft.replacing({self.selected: Cell(chosen=text)})))

    def clear(self) -> None:
        self.selected = None
        self._edited(self.draft.change(()))

    def undo(self) -> None:
        if self.draft.can_undo:
            self._edited(self.draft.undo())

    def redo(self) -> None:
        if self.draft.can_redo:
            self._edited(self.draft.redo())

    def accept(self, deliver: Callable[[str], None], keep: bool = False) -> None:
        """Hands over the text, and confirms each box that the writer saw and left unchanged."""
        cells = accepted([self._guarded(cell) for cell in self.draft.cells], self.shown)
        read = self._reading_of(cells)
        self.run(lambda: text_of(cells, read()), deliver)
        self.selected = self.selected if keep else None
        self._settle(cells, keep)

    def revise(self, taught: Sequence[Lesson], forgotten: Sequence[Lesson]) -> None:
        """Changes lessons from outside the draft, which must then never bring them back."""
        if gone := {lesson.id for lesson in forgotten}:
            self.draft = Draft(
                [
                    replace(cell, lessons=(), private=True)
                    if any(lesson.id in gone for lesson in cell.lessons)
                    else cell
                    for cell in self.draft.cells
                ]
            )
        self._took(Step(self.draft.cells, self.draft.cells, tuple(taught), tuple(forgotten)))

    # Who is writing, and what

    def set_field(self, field: str | None) -> None:
        self.field = field
        self._refresh()

    def set_dictionary(self, on: bool) -> None:
        self.dictionary = on
        self._refresh()

    def set_learning_paused(self, learning_paused: bool) -> None:
        """Ink that is written, corrected or accepted while paused is never stored."""
        self.learning_paused = learning_paused
        self.changed()

    def prefer(self, **changes: str) -> None:
        """Changes the profile's preferences."""
        cell_reader, script = self.cell_reader, self.script
        cell_reader.preferences = replace(cell_reader.preferences, **changes)
        if script != self.script:
            # What was read with confidence stays, as text; the rest is read in the new script.
            unsure = {serial for serial, shown in self.shown.items() if shown.doubtful}
            labels = (
                c.chosen if c.serial in unsure else label_of(c, self.shown)
                for c in self.draft.cells
            )
            cells = zip(self.draft.cells, labels, strict=True)
            self._start_over([Cell(chosen=label) if label else cell for cell, label in cells])
        self.run(lambda: cell_reader.profile.prefer(**changes))
        self._refresh()

    def use(self, profile: ProfileFile) -> None:
        """Reads the ink afresh in another hand. Undo starts over, so it stays in one profile."""
        self.cell_reader = CellReader(self.journals.of(profile))
        self._start_over(self.draft.cells)
        self._refresh()

    def reload(self) -> None:
        self.run(self.cell_reader.reload)
        self._refresh()

    def _start_over(self, cells: Sequence[Cell]) -> None:
        fresh = (Cell(into(self.box, c.ink), private=c.private) if c.ink else c for c in cells)
        self.draft, self._erased = Draft(list(fresh)), {}

    # The work behind it

    def run(self, job: Callable[[], T], done: Callable[[T], object] = lambda _: None) -> None:
        self.worker.submit(job, done, self.report)

    def report(self, problem: str) -> None:
        for listener in self.on_problem:
            listener(problem)

    def changed(self) -> None:
        for listener in self.on_change:
            listener()

    def _edited(self, step: Step) -> None:
        self._writing, self._erased = None, {}
        self._took(step)

    def _took(self, step: Step) -> None:
        if step.taught or step.forgotten:
            cell_reader = self.cell_reader
            self.run(lambda: cell_reader.revise(step.taught, step.forgotten))
        self._refresh()

    def _reading_of(self, cells: Sequence[Cell]) -> Callable[..., dict[int, CellReading]]:
        return partial(self.cell_reader.interpret, cells, self.field, self.dictionary)

    def _refresh(self) -> None:
        """Asks for new readings. Only the latest request is worked on and shown."""
        self._asked = asked = self._asked + 1
        cells = [EMPTY if i == self._writing else cell for i, cell in enumerate(self.draft.cells)]
        read = self._reading_of(cells)

        def job(again: int = 0) -> dict[int, CellReading]:
            if again:
                time.sleep(PAINTING)
            return read(again) if asked == self._asked else {}

        def show(shown: dict[int, CellReading]) -> None:
            if asked == self._asked:
                self.shown = shown
                self.changed()
                if self.cell_reader.behind:
                    self.run(partial(job, REREAD), show)

        self.run(job, show)
        self.changed()
