"""The guided session: asks for one character after another, and teaches each."""

from __future__ import annotations

from collections.abc import Callable

from adaptation.lesson import Kind
from adaptation.reading import Reading, lesson_from
from adaptation.teaching.curriculum import looks_like_a_slip, most_useful
from app.model.editor import CellEditor
from app.model.input.gestures import is_scratch
from recognizer import Ink
from recognizer.writing.ink import Array
from recognizer.writing.sample import checked_text

LENGTH = 24  # characters: about a minute
NEW_SAMPLES = 3


class TeachingSession:
    """The logic of Teach: what to ask for next, and the sample being written."""

    def __init__(self, editor: CellEditor, changed: Callable[[], None] = lambda: None) -> None:
        self._editor, self.changed = editor, changed
        self.wanted: list[str] = []
        self.position = self.taught = 0
        self.strokes: list[Array] = []
        self.doubted: Reading | None = None  # a sample that awaits the writer's word
        self.ready = False
        cell_reader = editor.cell_reader
        editor.run(lambda: most_useful(cell_reader.learner, LENGTH), self._begin)

    def _begin(self, wanted: list[str]) -> None:
        self.wanted += wanted
        self.ready = True
        self.changed()

    @property
    def label(self) -> str | None:
        """What to write now; None when the session is over."""
        return self.wanted[self.position] if self.position < len(self.wanted) else None

    def add_label(self, label: str) -> None:
        """A new symbol, or a text that one sign will stand for. It is asked for at once."""
        self.wanted[self.position : self.position] = [checked_text(label, "a label")] * NEW_SAMPLES
        self.rub_out()

    def add_stroke(self, stroke: Array) -> None:
        if self.strokes and is_scratch(stroke, False, self._editor.script):
            self.rub_out()
        elif self.label is not None:
            self.strokes = [stroke] if self.doubted else [*self.strokes, stroke]
            self.doubted = None
            self.changed()

    def rub_out(self) -> None:
        self.strokes, self.doubted = [], None
        self.changed()

    def skip(self) -> None:
        self.position += 1
        self.rub_out()

    def submit(self) -> None:
        """Teaches the sample, unless it looks like a slip."""
        strokes, label, cell_reader = self.strokes, self.label, self._editor.cell_reader
        if not strokes or label is None or self.doubted:
            return

        def judge(reading: Reading) -> None:
            if self.strokes is strokes:  # the writer has not gone on meanwhile
                self.doubted = reading
                if looks_like_a_slip(reading, label):
                    self.changed()
                else:
                    self.keep()

        self._editor.run(lambda: cell_reader.learner.read(Ink(strokes, self._editor.box)), judge)

    def keep(self) -> None:
        if self.doubted and self.label is not None:
            if not self._editor.learning_paused:
                self._editor.revise([lesson_from(self.doubted, self.label, Kind.CORRECTED)], [])
                self.taught += 1
            self.skip()
