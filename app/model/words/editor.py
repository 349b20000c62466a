"""What a writer can do to whole words: write them, split and join them, and open them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from app.model.draft import Cell
from app.model.edit_lessons import reopened
from app.model.editor import CellEditor
from app.model.readings import WordCellReading, label_of
from app.model.words import letters
from app.model.words.layout import (
    X_HEIGHT,
    index_of,
    laid_out,
    new_word,
    span_of,
    strokes_on_the_line,
    word_at,
    word_spans,
)
from app.model.words.marks import last_attempt
from recognizer.writing.ink import Array

NEAR = 0.6 * X_HEIGHT  # a stroke further from any word begins another, until the reading joins them
OVERHANG = 0.4 * X_HEIGHT  # a stroke that crosses a split by less stays whole


def _either_side(strokes: Sequence[Array], x: float) -> tuple[list[Array], list[Array]]:
    sides: tuple[list[Array], list[Array]] = [], []
    for stroke in strokes:
        left, right = span_of([stroke])
        cuts = np.flatnonzero(np.diff(stroke[:, 0] > x)) + 1
        for part in np.split(stroke, cuts if min(x - left, right - x) > OVERHANG else []):
            sides[int(part[:, 0].mean() > x)].append(part)
    return sides


class WordEditor:
    """Makes its edits on a `CellEditor`, as steps that can be undone there."""

    def __init__(self, editor: CellEditor) -> None:
        self._editor = editor

    def strokes_of(self, index: int) -> list[Array]:
        """A cell's strokes, on the endless line."""
        return strokes_on_the_line(self._editor.draft[index], index)

    def _replace(self, old: Sequence[int], words: Sequence[Cell], writing: bool = False) -> None:
        """Sending the old words has confirmed nothing; but a correction outlives its ink."""
        editor, cells = self._editor, self._editor.draft.cells
        private = editor.private or any(cells[index].private for index in old)
        after = laid_out(cells, old, [replace(word, private=private) for word in words])
        before = [reopened(cell) if index in old else cell for index, cell in enumerate(cells)]
        step = editor.draft.step_to(after).settling(before)
        editor.change_word(step, index_of(after, words[0].serial), writing)

    def add_stroke(self, stroke: Array, came_back: bool) -> None:
        """`stroke` is on the endless line. `came_back` says that the writer had been elsewhere."""
        editor, span = self._editor, span_of([stroke])
        index = word_at(editor.draft.cells, span, NEAR)
        if index is None or (
            editor.draft[index].chosen and word_at(editor.draft.cells, span) is None
        ):
            self._replace([], [new_word([stroke])], writing=True)
            return
        cell, strokes = editor.draft[index], [*self.strokes_of(index), stroke]
        kept = last_attempt(strokes, came_back)
        word = new_word(kept, bounded=cell.bounded and len(kept) == len(strokes))
        if cell.chosen and len(kept) == len(strokes):  # a late mark changes no correction
            word = replace(word, chosen=cell.chosen, lessons=cell.lessons[:1])
        self._replace([index], [word], writing=True)

    def widest_gap(self, index: int | None) -> float | None:
        """The middle of the widest gap in a word's ink, if it has one."""
        if index is None or not self._editor.draft[index].is_word:
            return None
        spans = sorted(span_of([stroke]) for stroke in self.strokes_of(index))
        reaches = accumulate((right for _, right in spans), max)
        gaps = [
            (b - a, (a + b) / 2) for a, (b, _) in zip(reaches, spans[1:], strict=False) if b > a
        ]
        return max(gaps)[1] if gaps else None

    def split(self, index: int | None, x: float | None = None) -> None:
        """Into two words: at `x` on the endless line, or else at the widest gap."""
        x = self.widest_gap(index) if x is None else x
        if index is not None and x and all(sides := _either_side(self.strokes_of(index), x)):
            self._replace([index], [new_word(side, bounded=True) for side in sides])

    def next_word(self, index: int | None) -> int | None:
        """The word that directly follows the one at `index`."""
        cells, words = self._editor.draft.cells, word_spans(self._editor.draft.cells)
        if index is None or index not in words:
            return None
        following = next((i for i in range(index + 1, len(cells)) if not cells[i].empty), None)
        return following if following in words else None

    def join(self, index: int | None) -> None:
        """With the next word."""
        if index is not None and (other := self.next_word(index)):
            strokes = [*self.strokes_of(index), *self.strokes_of(other)]
            self._replace([index, other], [new_word(strokes, bounded=True)])

    def can_open(self, index: int | None) -> bool:
        cell = self._editor.draft[-1 if index is None else index]
        shown = self._editor.shown.get(cell.serial)
        readable = isinstance(shown, WordCellReading) and (cell.chosen or not shown.word.unread)
        return cell.is_word and bool(readable)

    def open(self, index: int | None) -> None:
        """Into boxes, a letter in each."""
        editor = self._editor
        if index is None or not self.can_open(index):
            return
        cell = editor.draft[index]
        shown, text = editor.shown[cell.serial], label_of(cell, editor.shown)
        editor.close_letters()
        assert isinstance(shown, WordCellReading) and text
        cells = letters.opened(editor.draft.cells, index, text, shown.word.letter_inks(text))
        editor.change_word(editor.draft.step_to(cells), letters.open_boxes(cells).start)
