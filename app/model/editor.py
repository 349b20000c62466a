"""All that a writer can do to the boxes. Widgets draw the editor, and call its methods."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

import numpy as np

from adaptation.methods.lines.learner import reads_lines
from adaptation.reading import Reading
from app.model.draft import EMPTY, Cell, Step, runs_of, without_gaps
from app.model.edit_lessons import corrected, corrected_word, reopened, sent
from app.model.live_reading import LiveReading
from app.model.readings import CellReading, label_of, text_of
from app.model.words import layout, letters
from app.model.worker import Worker
from profiles.file import ProfileFile
from recognizer import Ink
from recognizer.writing.ink import Array, bounds

LATE_MARK = 0.6  # of the ink's size: a smaller stroke on a corrected box may be its dot or its bar
KEPT_SENT = 80  # boxes of sent text that keep their ink, and so can be corrected


def _size(strokes: Sequence[Array]) -> float:
    return float(np.ptp(bounds(strokes), axis=0).max())


class CellEditor(LiveReading):
    """Applies each edit to the draft as a step that can be undone, with what it teaches."""

    def __init__(self, profile: ProfileFile, worker: Worker, dictionary: bool = True) -> None:
        super().__init__(profile, worker, dictionary)
        self.selected: int | None = None
        self.private = False
        self.wants_ruled_line = False
        self.pen_is_down = False
        self.actions = 0  # how many things the writer has done
        self.on_sent: list[Callable[[Sequence[Cell]], None]] = []
        self._erased: dict[int, tuple[Reading, ...]] = {}  # by the last edit
        self._last_sent: tuple[Cell, ...] = ()  # those that have left the boxes

    @property
    def current(self) -> Cell:
        return EMPTY if self.selected is None else self.draft[self.selected]

    @property
    def ruled(self) -> bool:
        """Whether the paper is a ruled line for whole words, and not boxes."""
        return self.wants_ruled_line and reads_lines(self.script)

    @property
    def last_box(self) -> int:
        """The last that has anything in it, or -1."""
        return layout.last_box(self.draft.cells)

    @property
    def selected_run(self) -> list[int]:
        """The boxes that are read as one word with the selected box."""
        runs = runs_of(
            self.draft.cells, lambda c: isinstance(self.shown.get(c.serial), CellReading)
        )
        return next((run for run in runs if self.selected in run), [])

    @property
    def stores_nothing(self) -> bool:
        return self.private or not self.cell_reader.learns

    def set_private(self, private: bool) -> None:
        """Ink that is written, corrected or sent while this is on is never stored."""
        if private and not self.private:
            self.draft.forget_steps()  # they hold what was sent before
        self.private = private
        self.changed()

    def _guarded(self, cell: Cell) -> Cell:
        return replace(cell, private=True) if self.private else cell

    # Writing

    def pen_down(self, index: int) -> None:
        self.pen_is_down = True
        if index != self._writing and not self.current.is_word:
            self.finish_character()

    def pen_up(self) -> None:
        self.pen_is_down = False
        self.actions += 1
        self.changed()

    def finish_character(self) -> None:
        """The pen has rested or moved on, so the box that was being written is read."""
        if self._writing is not None:
            self._writing = None
            self._refresh()

    def add_stroke(self, index: int, stroke: Array, after_pause: bool = False) -> None:
        """A stroke after a pause may begin a new attempt. The reading decides that later."""
        cells, cell = self.draft.replacing({index: self.draft[index]}), self.draft[index]
        after_pause |= index != self._writing
        # A box that the writer has corrected was finished, so only a small mark can belong to it.
        if cell.ink is None or (
            cell.chosen and _size([np.asarray(stroke)]) > LATE_MARK * _size(cell.ink.strokes)
        ):
            new = Cell(Ink([stroke], self.box), erased=self._erased.pop(index, ()))
            cells[index] = cell if cell.chosen else new  # a correction outlives its ink
        else:
            shown = self.shown.get(cell.serial)
            cells[index] = new = Cell(
                Ink([*cell.ink.strokes, stroke], self.box),
                pauses=(*cell.pauses, len(cell.ink.strokes)) if after_pause else cell.pauses,
                replaced=shown.replaced if shown else cell.replaced,
                erased=cell.erased,
                private=cell.private,
            )
        new = replace(new, part_of=cell.part_of)
        if self.script.has_spaces:
            word = next(run for run in runs_of(cells, lambda c: not c.empty) if index in run)
            cells = [reopened(c) if word[0] <= i <= word[-1] else c for i, c in enumerate(cells)]
        after = [*cells[:index], self._guarded(new), *cells[index + 1 :]]
        self._writing = self.selected = index
        self._take(self.draft.step_to(after).settling(cells))

    def change_word(self, step: Step, index: int | None, writing: bool = False) -> None:
        """Takes a step of `WordEditor`'s, after which the cell at `index` is selected."""
        self.selected, self._writing, self._erased = index, index if writing else None, {}
        self._take(step)

    def _regroup(self, cells: Sequence[Cell]) -> None:
        """The selection stays with the last stroke of the cell that had it."""
        old, index = self.current, self.selected
        super()._regroup(cells)
        if index is not None and not old.empty:
            self.selected = layout.index_of(cells, old.serial)
            if self.selected is None and old.ink:
                self.selected = layout.word_at(cells, layout.span_of(old.ink.strokes[-1:], index))
            if self._writing == index:
                self._writing = self.selected

    def close_letters(self, close_up: bool = False) -> None:
        """Puts an opened word back on the line, corrected if its letters were changed."""
        cells, boxes = self.draft.cells, letters.open_boxes(self.draft.cells)
        own = cells[boxes.start : boxes.stop]
        whole = next((cell.part_of for cell in own if cell.part_of), None)
        if not whole or not all(cell.empty or label_of(cell, self.shown) for cell in own):
            return
        word, text = whole.cell, text_of(own, self.shown)
        if text != whole.text:
            word = replace(word, private=self.private or any(cell.private for cell in own))
            word = corrected_word(word, whole.text, text, self.field)
            word = replace(word, lessons=()) if self.stores_nothing else word
        word = replace(word, sent=None if any(cell.unsent for cell in own) else text)
        step = self.draft.step_to(letters.closed(cells, whole, word, close_up))
        taught = replace(step, before=(whole.cell,)).settling([word])
        self.change_word(replace(taught, before=cells), layout.index_of(step.after, word.serial))

    # Editing

    def select(self, index: int | None) -> None:
        self.selected = index
        self.actions += 1
        self.finish_character()
        self.changed()

    def _corrected(self, cell: Cell, label: str) -> Cell:
        new = corrected(self._guarded(cell), self.shown[cell.serial], label)
        return replace(new, lessons=()) if self.stores_nothing else new

    def choose(self, label: str) -> None:
        """Corrects the selected box."""
        cell = self.current
        if self.selected is not None and cell.serial in self.shown and label != cell.chosen:
            self._settle(self.draft.replacing({self.selected: self._corrected(cell, label)}))

    def choose_word(self, spelling: Sequence[str]) -> None:
        """Gives each box of the selected box's word its label."""
        cells, word = list(self.draft.cells), self.selected_run
        if len(word) != len(spelling):
            return
        for index, label in zip(word, spelling, strict=True):
            cell = cells[index]
            same = label == (cell.chosen or cell.sent or self.shown[cell.serial].label)
            cells[index] = (
                replace(self._guarded(cell), chosen=label) if same else self._corrected(cell, label)
            )
        self._settle(cells)

    def _attempts(self, cell: Cell) -> tuple[Reading, ...]:
        """A box's readings that the writer has neither settled nor kept from the profile."""
        shown = self.shown.get(cell.serial)
        if not isinstance(shown, CellReading) or cell.chosen or cell.private or self.private:
            return ()
        return *cell.erased, *shown.earlier, shown.reading

    def erase(self, indices: Collection[int], close_up: bool = False) -> None:
        """With `close_up`, the text to the right moves into the gap."""
        cells = self.draft.cells
        inked = {index for index in indices if not self.draft[index].empty}
        # Erasing one box may lead to a second attempt. Erasing more is deleting text.
        erased = {i: self._attempts(cells[i]) for i in inked} if len(inked) == 1 else {}
        emptied = self.draft.replacing(dict.fromkeys(inked, EMPTY))
        step = self.draft.step_to(without_gaps(cells, inked) if close_up else emptied)
        self._edit(step.settling([reopened(c) if i in inked else c for i, c in enumerate(cells)]))
        self._erased = erased

    def reopen_gap(self) -> None:
        """Puts back, empty, the box that the last edit erased and closed up."""
        if (erased := self._erased) and self.draft.steps:
            before = self.draft.steps[-1].before
            emptied = [EMPTY if index in erased else cell for index, cell in enumerate(before)]
            self._take(self.draft.step_to(emptied), merge=True)

    def delete(self) -> None:
        """Empties the selected box; or, if it is empty, closes the gap."""
        if self.selected is None:
            return
        if not self.current.empty:
            self.erase([self.selected])
        else:
            cells = self.draft.cells
            self._edit(self.draft.step_to(cells[: self.selected] + cells[self.selected + 1 :]))

    def insert(self, index: int) -> None:
        """Makes room for a character before a box."""
        self.selected, cells = index, self.draft.cells
        self._edit(self.draft.step_to([*cells[:index], EMPTY, *cells[index:]]))

    def put(self, text: str) -> None:
        """Text from the keyboard: into the selected box if that is empty, or else at the end."""
        if self.selected is None or not self.current.empty:
            self.selected = self.last_box + 1
        cell = self._guarded(Cell(chosen=text))
        self._edit(self.draft.step_to(self.draft.replacing({self.selected: cell})))

    def clear(self) -> None:
        cells, self.selected = self.draft.cells, None
        self._edit(self.draft.step_to((), new_page=True))
        self._left_the_boxes([cell for cell in cells if cell.sent])

    def undo(self) -> None:
        if self.draft.can_undo:
            self._edited(self.draft.undo())

    def redo(self) -> None:
        if self.draft.can_redo:
            self._edited(self.draft.redo())

    # Sending

    def _sent(self, cell: Cell) -> Cell:
        if not cell.unsent:
            return cell
        new = sent(self._guarded(cell), self.shown.get(cell.serial))
        return replace(new, lessons=cell.lessons, tally=None) if self.stores_nothing else new

    def accept(self, deliver: Callable[[str], None], keep: bool = False) -> None:
        """Hands over all the text, and confirms each box that the writer saw and left unmarked."""
        self.close_letters()
        before, cells = self.draft.cells, list(map(self._sent, self.draft.cells))
        read = self._reading_of(cells)
        self.run(lambda: text_of(*read()), deliver)
        self.selected = self.selected if keep else None
        step = self.draft.step_to(cells if keep else (), new_page=not keep).settling(cells)
        self._edit(replace(step, sends=True))
        self._after_sending(before, cells)
        if not keep:
            self._left_the_boxes(cells)

    def mark_sent(self, end: int) -> None:
        """The boxes before `end` have gone by themselves. They stay, and can be corrected."""
        before = self.draft.cells
        cells = [self._sent(cell) if i < end else cell for i, cell in enumerate(before)]
        after = [
            Cell(sent=cell.chosen or cell.sent, is_word=cell.is_word)
            if cell.ink and i < end - KEPT_SENT
            else cell
            for i, cell in enumerate(cells)
        ]
        self._last_sent = ()
        self.draft.take(step := self.draft.step_to(after).settling(cells), merge=True)
        self._follow(step)
        self._after_sending(before[:end], cells[:end])

    def _after_sending(self, before: Sequence[Cell], after: Sequence[Cell]) -> None:
        cells = [new if old.unsent else EMPTY for old, new in zip(before, after, strict=True)]
        if any(cell.private for cell in cells):
            self.draft.forget_steps()
        self.run(self.cell_reader.journal.tidy)
        for listener in self.on_sent:
            listener(cells)
        self.changed()

    def _left_the_boxes(self, cells: Sequence[Cell]) -> None:
        if any(cell.private for cell in cells) or (cells and self.private):
            self.draft.forget_steps()
        if cells:
            self._last_sent = tuple(
                Cell(lessons=c.lessons, tally=c.tally, is_word=c.is_word) for c in cells
            )
        self.changed()

    def drop_sent(self) -> None:
        """Takes what has been sent out of the boxes, for when it can no longer be corrected."""
        cells = self.draft.cells
        if end := max((i + 1 for i, cell in enumerate(cells) if cell.sent), default=0):
            self.selected = self._writing = None
            self._replace_cells(
                [c for c in cells[:end] if c.unsent] + list(cells[end:]), new_page=True
            )
            self._left_the_boxes([cell for cell in cells if cell.sent])
            self._refresh()

    @property
    def can_forget_sent(self) -> bool:
        return bool(self._last_sent) or any(cell.sent for cell in self.draft.cells)

    def forget_sent(self) -> None:
        """Forgets all that the last text taught, corrections too, and leaves no way back to it."""
        self.drop_sent()
        pages = self.draft.page, self.draft.page
        step, self._last_sent = Step(self._last_sent, (), pages).settling(()), ()
        self.draft.forget_steps()
        self._follow(step)

    # Steps

    def _settle(self, cells: Sequence[Cell]) -> None:
        self._edit(self.draft.step_to(cells).settling(cells))

    def _take(self, step: Step, merge: bool = False) -> None:
        self.actions += 1
        self.draft.take(step, merge)
        self._follow(step)

    def _edit(self, step: Step) -> None:
        self.draft.take(step)
        self._edited(step)

    def _edited(self, step: Step) -> None:
        self._writing, self._erased = None, {}
        self.actions += 1
        self._follow(step)
