"""What is written in the boxes, and its history."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from adaptation.lesson import Lesson
from adaptation.reading import Reading
from recognizer import Ink

_serials = itertools.count()


@dataclass(frozen=True)
class Cell:
    """What one box holds: ink, a label, both, or nothing."""

    ink: Ink | None = None
    chosen: str | None = None  # a label that the writer has settled; no reading overrides it
    lessons: tuple[Lesson, ...] = ()  # what settling it taught
    earlier: tuple[Reading, ...] = ()  # attempts in this box that were erased or written over
    private: bool = False  # written while learning was paused
    serial: int = field(default_factory=lambda: next(_serials))  # kept while the ink is the same

    @property
    def empty(self) -> bool:
        return self.ink is None and self.chosen is None


EMPTY = Cell()


def words_of(cells: Sequence[Cell]) -> Iterator[list[int]]:
    """The indices of each run of cells that hold ink."""
    for inked, run in itertools.groupby(range(len(cells)), lambda i: cells[i].ink is not None):
        if inked:
            yield list(run)


@dataclass(frozen=True)
class Step:
    """One thing that can be undone: a change of cells, and of lessons with it."""

    before: tuple[Cell, ...]
    after: tuple[Cell, ...]
    taught: tuple[Lesson, ...]
    forgotten: tuple[Lesson, ...]

    def reversed(self) -> Step:
        return Step(self.after, self.before, self.forgotten, self.taught)


class Draft:
    """The cells, with undo and redo."""

    def __init__(self, cells: Sequence[Cell] = ()) -> None:
        self.cells = tuple(cells)  # the last is never empty
        self._done: list[Step] = []
        self._undone: list[Step] = []

    def __getitem__(self, index: int) -> Cell:
        return self.cells[index] if 0 <= index < len(self.cells) else EMPTY

    def replacing(self, changes: Mapping[int, Cell]) -> list[Cell]:
        size = max(len(self.cells), max(changes, default=0) + 1)
        return [changes.get(index, self[index]) for index in range(size)]

    def change(
        self, cells: Sequence[Cell], taught: Sequence[Lesson] = (), forgotten: Sequence[Lesson] = ()
    ) -> Step:
        end = max((index + 1 for index, cell in enumerate(cells) if not cell.empty), default=0)
        step = Step(self.cells, tuple(cells[:end]), tuple(taught), tuple(forgotten))
        if step.after != step.before or taught or forgotten:
            self._done.append(step)
            self._undone.clear()
            self.cells = step.after
        return step

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def _take_back(self, source: list[Step], destination: list[Step]) -> Step:
        step = source.pop().reversed()
        destination.append(step)
        self.cells = step.after
        return step

    def undo(self) -> Step:
        return self._take_back(self._done, self._undone)

    def redo(self) -> Step:
        return self._take_back(self._undone, self._done)
