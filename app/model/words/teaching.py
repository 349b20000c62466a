"""The guided session for whole words: asks for one sentence after another, and teaches each."""

from __future__ import annotations

from collections.abc import Callable

from adaptation.lesson import Lesson
from adaptation.teaching.sentences import passes_for_sentence, sentences_in
from app.model.editor import CellEditor
from app.model.words.layout import BOX
from recognizer import Ink
from recognizer.scripts.languages import language_named
from recognizer.writing.ink import Array


class SentenceSession:
    """The logic of teaching sentences. Nothing is learnt until the writer says that one is done."""

    def __init__(self, editor: CellEditor, changed: Callable[[], None] = lambda: None) -> None:
        self._editor, self.changed = editor, changed
        self.sentences = sentences_in(language_named(editor.cell_reader.preferences.language))
        self.position = self.taught = 0
        self.strokes: list[Array] = []
        self.doubted: str | None = None  # what the ink reads as, if that is far from the sentence

    @property
    def sentence(self) -> str | None:
        """What to write now; None when the session is over."""
        return self.sentences[self.position] if self.position < len(self.sentences) else None

    def _set_strokes(self, strokes: list[Array]) -> None:
        self.strokes, self.doubted = strokes, None
        self.changed()

    def add_stroke(self, stroke: Array) -> None:
        self._set_strokes([*self.strokes, stroke])

    def undo_stroke(self) -> None:
        self._set_strokes(self.strokes[:-1])

    def rub_out(self) -> None:
        self._set_strokes([])

    def skip(self) -> None:
        self.position += 1
        self.rub_out()

    def submit(self) -> None:
        """Ink that is far from the sentence is learnt only if it is submitted a second time."""
        strokes, sentence, insists = self.strokes, self.sentence, self.doubted is not None
        cell_reader = self._editor.cell_reader
        if not strokes or sentence is None or self._editor.stores_nothing:
            return

        def read() -> tuple[str, list[Lesson]]:
            learner = cell_reader.word_reader.learner
            line = learner.read(Ink(strokes, BOX), wait=False)
            return line.text, learner.given_lessons(line, sentence)

        def judge(result: tuple[str, list[Lesson]]) -> None:
            text, lessons = result
            if self.strokes is not strokes:  # the writer has gone on meanwhile
                return
            if insists or passes_for_sentence(text, sentence):
                self._editor.revise(lessons, [])
                self.taught += len(lessons)
                self.skip()
            else:
                self.doubted = text
                self.changed()

        self._editor.run(read, judge)
