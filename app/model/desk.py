"""The panel's state, and all that a writer can do to it. Widgets draw it and call its methods."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from adaptation.learner import lesson_from
from adaptation.lesson import Kind
from app.model.grid import BOX
from app.model.interpreter import Interpreter, Shown
from app.model.sheet import EMPTY, Cell, Sheet, Step
from app.model.worker import Worker
from profiles.file import ProfileFile
from recognizer import Ink
from recognizer.ink import Array
from recognizer.sample import checked_text

T = TypeVar("T")


def label_of(cell: Cell, shown: Mapping[int, Shown]) -> str | None:
    """None for an empty cell, and for ink that is not read yet."""
    return cell.chosen or (shown[cell.serial].label if cell.serial in shown else None)


def text_of(cells: Sequence[Cell], shown: Mapping[int, Shown]) -> str:
    """An empty box between characters is a space."""
    start = next((index for index, cell in enumerate(cells) if not cell.empty), 0)
    return "".join(" " if cell.empty else label_of(cell, shown) or "" for cell in cells[start:])


class Desk:
    def __init__(self, profile: ProfileFile, worker: Worker) -> None:
        self.sheet = Sheet()
        self.shown: dict[int, Shown] = {}
        self.selected: int | None = None
        self.field: str | None = None
        self.on_change: list[Callable[[], None]] = []
        self.on_problem: list[Callable[[str], None]] = []
        self.worker = worker
        self.interpreter = Interpreter(profile)
        self._writing: int | None = None  # the box that may still get strokes; not read yet
        self._asked = 0
        self._refresh()

    @property
    def text(self) -> str:
        return text_of(self.sheet.cells, self.shown)

    @property
    def current(self) -> Cell:
        return EMPTY if self.selected is None else self.sheet[self.selected]

    @property
    def writing(self) -> bool:
        return self._writing is not None

    # Writing

    def pen_down(self, index: int) -> None:
        if index != self._writing:
            self.pause()

    def pause(self) -> None:
        """The pen has rested or moved on, so its box is read."""
        if self._writing is not None:
            self._writing = None
            self._refresh()

    def add_stroke(self, index: int, stroke: Array) -> None:
        cell = self.sheet[index]
        ink = Ink([*(cell.ink.strokes if cell.ink else ()), stroke], BOX)
        self._writing = self.selected = index
        # What the unfinished ink taught no longer holds.
        self._took(self.sheet.change(self.sheet.replacing({index: Cell(ink)}), (), cell.lessons))

    # Editing

    def select(self, index: int | None) -> None:
        self.selected = index
        self.pause()
        self._changed()

    def choose(self, label: str) -> None:
        """Corrects the selected box."""
        cell, shown = self.current, self.shown.get(self.current.serial)
        if self.selected is None or shown is None:
            return
        label = checked_text(label, "a label")
        if label == cell.chosen:
            return
        first = cell.lessons[0].shown if cell.lessons else shown.label
        lessons = (lesson_from(shown.reading, label, Kind.CORRECTED, first),)
        cells = self.sheet.replacing({self.selected: replace(cell, chosen=label, lessons=lessons)})
        self._edited(self.sheet.change(cells, lessons, cell.lessons))

    def erase(self, indices: Collection[int]) -> None:
        self._edited(self.sheet.change(self.sheet.replacing(dict.fromkeys(indices, EMPTY))))

    def clear(self) -> None:
        self.selected = None
        self._edited(self.sheet.change(()))

    def undo(self) -> None:
        if self.sheet.can_undo:
            self._edited(self.sheet.undo())

    def redo(self) -> None:
        if self.sheet.can_redo:
            self._edited(self.sheet.redo())

    def accept(self, deliver: Callable[[str], None], keep: bool = False) -> None:
        """Hands over the text, and confirms each box that the writer saw and left unchanged."""
        cells, taught = list(self.sheet.cells), []
        for index, cell in enumerate(cells):
            if cell.chosen is None and (shown := self.shown.get(cell.serial)):
                lesson = lesson_from(shown.reading, shown.label, Kind.CONFIRMED, shown.label)
                cells[index] = replace(cell, chosen=shown.label, lessons=(lesson,))
                taught.append(lesson)
        interpreter, field = self.interpreter, self.field
        self.run(lambda: text_of(cells, interpreter.interpret(cells, field)), deliver)
        self.selected = self.selected if keep else None
        self._edited(self.sheet.change(cells if keep else (), taught))

    # Who is writing, and what

    def set_field(self, field: str | None) -> None:
        self.field = field
        self._refresh()

    def use(self, profile: ProfileFile, keep_unsaved: bool = True) -> None:
        """Reads the ink afresh in another hand. Undo starts over, so it stays in one profile."""
        if keep_unsaved:
            self.run(self.interpreter.save)
        self.interpreter = Interpreter(profile)
        self.sheet = Sheet([Cell(cell.ink) if cell.ink else cell for cell in self.sheet.cells])
        self._refresh()

    # The work behind it

    def run(self, job: Callable[[], T], done: Callable[[T], object] = lambda _: None) -> None:
        self.worker.submit(job, done, self.report)

    def report(self, problem: str) -> None:
        for listener in self.on_problem:
            listener(problem)

    def _changed(self) -> None:
        for listener in self.on_change:
            listener()

    def _edited(self, step: Step) -> None:
        self._writing = None
        self._took(step)

    def _took(self, step: Step) -> None:
        if step.taught or step.forgotten:
            interpreter = self.interpreter
            self.run(lambda: interpreter.revise(step.taught, step.forgotten))
        self._refresh()

    def _refresh(self) -> None:
        """Asks for new readings. Only the latest request is worked on and shown."""
        self._asked = asked = self._asked + 1
        cells = [EMPTY if i == self._writing else cell for i, cell in enumerate(self.sheet.cells)]
        interpreter, field = self.interpreter, self.field

        def show(shown: dict[int, Shown]) -> None:
            if asked == self._asked:
                self.shown = shown
                self._changed()

        self.run(lambda: interpreter.interpret(cells, field) if asked == self._asked else {}, show)
        self._changed()
