"""What is written in the boxes, and its history."""

from __future__ import annotations

import itertools
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from adaptation.lesson import Lesson
from adaptation.reading import Reading
from adaptation.teaching.history import Tally, total
from recognizer import Ink

MOST_STEPS = 500  # that can be undone

_serials = itertools.count()
_pages = itertools.count()


@dataclass(frozen=True)
class Cell:
    """What one box holds: ink, a label, both, or nothing."""

    ink: Ink | None = None  # all that was written, with any attempts that were written over
    pauses: tuple[int, ...] = ()  # the strokes that came after a rest, and may begin a new attempt
    replaced: int = 0  # strokes that had been written over when the last stroke came
    chosen: str | None = None  # a label that the writer has given; no reading overrides it
    sent: str | None = None  # the label that it was sent with, which later readings leave alone
    lessons: tuple[Lesson, ...] = ()  # what correcting or sending it taught
    tally: Tally | None = None  # what it added to the writer's history
    erased: tuple[Reading, ...] = ()  # attempts that were rubbed out of this box
    private: bool = False  # nothing of it may be stored
    is_word: bool = False  # a whole word, whose ink may run on over the cells to its right
    bounded: bool = False  # the writer has settled where that word begins and ends
    part_of: OpenedWord | None = None
    serial: int = field(default_factory=lambda: next(_serials))  # kept while the ink is the same

    @property
    def empty(self) -> bool:
        return self.ink is None and self.chosen is None and self.sent is None

    @property
    def fills_its_box(self) -> bool:
        """Whether it holds something that lies in its own box, as a word's ink does not."""
        return not self.empty and not (self.is_word and self.ink)

    @property
    def unsent(self) -> bool:
        return not self.empty and self.sent is None


@dataclass(frozen=True)
class OpenedWord:
    """A word whose letters are in boxes for now."""

    cell: Cell
    text: str
    offset: int  # in boxes, from its own cell to its first letter's
    distance: int  # and from its own cell to what followed it


EMPTY = Cell()


def runs_of(cells: Sequence[Cell], belongs: Callable[[Cell], object]) -> Iterator[list[int]]:
    """The indices of each run of neighbouring cells that belong. A whole word is its own run."""

    def kind(index: int) -> tuple[bool, int | None]:
        return bool(belongs(cells[index])), index if cells[index].is_word else None

    for (inside, _), run in itertools.groupby(range(len(cells)), kind):
        if inside:
            yield list(run)


def without_gaps(cells: Sequence[Cell], removed: set[int]) -> list[Cell]:
    """Takes cells out and closes up. Where a whole word goes, one of its two spaces goes too."""
    kept: list[Cell] = []
    for index, cell in enumerate(cells):
        after_a_word = index - 1 in removed and cell.empty and (not kept or kept[-1].empty)
        if index not in removed and not after_a_word:
            kept.append(cell)
    return kept


@dataclass(frozen=True)
class Step:
    """One thing that can be undone: a change of cells, and of the profile with it."""

    before: tuple[Cell, ...]
    after: tuple[Cell, ...]
    pages: tuple[int, int]  # before and after
    taught: tuple[Lesson, ...] = ()
    forgotten: tuple[Lesson, ...] = ()
    tally: Tally = field(default_factory=Tally)
    word_tally: Tally = field(default_factory=Tally)  # which counts words for characters
    sends: bool = False

    def reversed(self) -> Step:
        pages, tallies = (self.pages[1], self.pages[0]), (self.tally, self.word_tally)
        lessons, undone = (self.forgotten, self.taught), [tally.negated() for tally in tallies]
        return Step(self.after, self.before, pages, *lessons, undone[0], undone[1], self.sends)

    def settling(self, cells: Sequence[Cell]) -> Step:
        """Also makes the profile's lessons and history those of `cells`, not those of `before`."""
        old, new = ({x.id: x for c in each for x in c.lessons} for each in (self.before, cells))
        tallies = [(c.is_word, c.tally) for c in cells if c.tally]
        tallies += ((c.is_word, c.tally.negated()) for c in self.before if c.tally)
        return replace(
            self,
            taught=tuple(x for x in new.values() if x.id not in old),
            forgotten=tuple(x for x in old.values() if x.id not in new),
            tally=total(tally for is_word, tally in tallies if not is_word),
            word_tally=total(tally for is_word, tally in tallies if is_word),
        )

    def followed_by(self, other: Step) -> Step:
        """One step that does both."""
        return replace(
            self,
            after=other.after,
            taught=(*(x for x in self.taught if x not in other.forgotten), *other.taught),
            forgotten=(*self.forgotten, *(x for x in other.forgotten if x not in self.taught)),
            tally=total([self.tally, other.tally]),
            word_tally=total([self.word_tally, other.word_tally]),
        )


class Draft:
    """The cells, with undo and redo.

    Emptying the boxes, by sending or clearing, turns to a new `page`. That is how the sender tells
    new text from a change to text that it has typed.
    """

    def __init__(self, cells: Sequence[Cell] = ()) -> None:
        self.cells = tuple(cells)  # the last is never empty
        self.page = next(_pages)
        self._done: deque[Step] = deque(maxlen=MOST_STEPS)
        self._undone: list[Step] = []

    def __getitem__(self, index: int) -> Cell:
        return self.cells[index] if 0 <= index < len(self.cells) else EMPTY

    def replacing(self, changes: Mapping[int, Cell]) -> list[Cell]:
        size = max(len(self.cells), max(changes, default=0) + 1)
        return [changes.get(index, self[index]) for index in range(size)]

    def step_to(self, cells: Sequence[Cell], new_page: bool = False) -> Step:
        """The step that would leave these cells, and teach nothing."""
        end = max((index + 1 for index, cell in enumerate(cells) if not cell.empty), default=0)
        pages = self.page, next(_pages) if new_page else self.page
        return Step(self.cells, tuple(cells[:end]), pages)

    def take(self, step: Step, merge: bool = False) -> None:
        """With `merge`, it is undone together with the step before."""
        if step.after == step.before and not step.taught and not step.forgotten:
            return
        if not merge:
            self._done.append(step)
        elif self._done:
            self._done[-1] = self._done[-1].followed_by(step)
        self._undone.clear()
        self.cells, self.page = step.after, step.pages[1]

    def forget_steps(self) -> None:
        self._done.clear()
        self._undone.clear()

    @property
    def steps(self) -> Sequence[Step]:
        """Those that can be undone, oldest first."""
        return self._done

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def _go_back(self, step: Step) -> Step:
        step = step.reversed()
        self.cells, self.page = step.after, step.pages[1]
        return step

    def undo(self) -> Step:
        self._undone.append(self._go_back(self._done.pop()))
        return self._undone[-1]

    def redo(self) -> Step:
        self._done.append(self._go_back(self._undone.pop()))
        return self._done[-1]
