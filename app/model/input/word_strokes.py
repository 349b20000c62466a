"""Decides what a stroke means on the ruled line, or near a word that runs across the boxes."""

from __future__ import annotations

from app.model.editor import CellEditor
from app.model.input import gestures
from app.model.words import marks
from app.model.words.editor import WordEditor
from app.model.words.layout import BOX, gap_between, shifted, span_of, word_at, word_spans
from app.model.words.letters import open_boxes
from recognizer.writing.ink import Array

TAP_REACH = BOX.width / 2  # beside a word, in which a tap above the line still means it
GOES_ON = 0.6 * BOX.width  # in boxes, ink this near a word belongs with it
OVER_INK = 0.6  # of a scribble's width, for it to erase
SCRATCHED = 0.35  # of a word's width


class WordStrokes:
    """Each stroke comes in the units of its `home` box."""

    def __init__(self, editor: CellEditor) -> None:
        self._editor, self._words = editor, WordEditor(editor)
        self._tapped: int | None = None  # the serial number of the word that was last tapped
        self._last: Array | None = None  # the stroke that was last written, if nothing came since

    def takes(self, local: Array, home: int) -> bool:
        """Whether a stroke has to do with words, and not with a box."""
        editor = self._editor
        if editor.draft[home].fills_its_box or home in open_boxes(editor.draft.cells):
            return False
        return (
            editor.ruled or word_at(editor.draft.cells, span_of([local], home), GOES_ON) is not None
        )

    def touched(self, local: Array, home: int) -> list[int]:
        """The words that an eraser's stroke passes over."""
        span, spans = span_of([local], home), word_spans(self._editor.draft.cells)
        return [index for index, own in spans.items() if gap_between(span, own) <= 0]

    def tap(self, local: Array, home: int) -> None:
        """Selects the word below; or opens it, if it was the last that was tapped."""
        editor, self._last = self._editor, None
        index = word_at(editor.draft.cells, span_of([local], home), TAP_REACH)
        serial = None if index is None else editor.draft[index].serial
        again, self._tapped = serial == self._tapped and index == editor.selected, serial
        if again and index is not None:
            self._words.open(index)
        else:
            editor.close_letters()
            editor.select(index)

    def write(self, local: Array, home: int, rested: bool) -> None:
        (stroke,), editor = shifted([local], home), self._editor
        editor.close_letters()
        cells, self._tapped = editor.draft.cells, None
        index = word_at(cells, span_of([stroke]))
        last = None if self._last is None else word_at(cells, span_of([self._last]))
        self._last = None
        if erased := self._scratched_out(stroke, last):
            editor.erase(erased)
        elif index is not None and rested and marks.parts(stroke, self._words.strokes_of(index)):
            self._words.split(index, float(stroke[:, 0].mean()))
        else:
            self._last = stroke
            self._words.add_stroke(stroke, came_back=index != last)

    def _scratched_out(self, stroke: Array, unfinished: int | None) -> list[int]:
        """The words that a stroke erases. Ink that lies mostly on empty paper erases none."""
        span, spans = span_of([stroke]), word_spans(self._editor.draft.cells)
        covered = {i: -gap for i, own in spans.items() if (gap := gap_between(span, own)) <= 0}
        if struck := [
            i
            for i in covered
            if marks.strikes_out(stroke, self._words.strokes_of(i), i != unfinished)
        ]:
            return struck
        words = [i for i in covered if covered[i] >= SCRATCHED * (spans[i][1] - spans[i][0])]
        inked = sum(covered.values()) + TAP_REACH * any(i != unfinished for i in words)
        finished, script = words != [unfinished], self._editor.script
        over_ink = inked > OVER_INK * (span[1] - span[0])
        return words if words and over_ink and gestures.is_scratch(stroke, finished, script) else []
