"""Where accepted text goes: to the focused application if it can, and otherwise the clipboard."""

from __future__ import annotations

from collections.abc import Callable

from app.delivery import Key, Typist
from app.model.editor import CellEditor
from app.model.worker import Worker
from recognizer.errors import OwnhandError

SENDS_TEXT_FIRST = (Key.ENTER, Key.TAB, Key.SPACE)


class TextSender:
    """Types or copies the editor's text. It has its own worker, since a desktop may be slow."""

    def __init__(
        self,
        editor: CellEditor,
        worker: Worker,
        connect: Callable[[], Typist],
        copy: Callable[[str], None],
        has_focus: Callable[[], bool],
    ) -> None:
        self.worker, self._editor, self._copy = worker, editor, copy
        self._connect, self._has_focus = connect, has_focus
        self._typist: Typist | None = None
        self._untyped = ""  # since typing last worked; all of it stays on the clipboard

    def copy(self, keep: bool) -> None:
        self.start_over()
        self._editor.accept(self._copy, keep)

    def type_text(self, then: Key | None = None) -> None:
        self._editor.accept(lambda text: self.send(text, then))

    def press(self, key: Key) -> None:
        """Backspace rubs out the panel's own text first."""
        cells = self._editor.draft.cells
        if cells and key is Key.BACKSPACE:
            self._editor.erase([len(cells) - 1])
        elif cells and key in SENDS_TEXT_FIRST:
            self.type_text(then=key)
        else:
            self._editor.run(
                lambda: None, lambda _: self.send("", key)
            )  # after any text on its way

    def send(self, text: str, key: Key | None = None) -> None:
        ours, unsent = self._has_focus(), [text]

        def job() -> None:
            if ours:
                raise OwnhandError("the panel itself has the keyboard focus; tap the other window")
            self._typist = self._typist or self._connect()
            try:
                if text:
                    self._typist.type_text(text)
                unsent.clear()
                if key:
                    self._typist.press(key)
            except Exception:
                self._disconnect()  # the next try starts afresh
                raise

        def done(_: None) -> None:
            self._untyped = ""

        self.worker.submit(job, done, lambda problem: self._failed("".join(unsent), key, problem))

    def _failed(self, text: str, key: Key | None, problem: str) -> None:
        if text or (self._untyped and key in SENDS_TEXT_FIRST):
            self._untyped += text + (key.text if key else "")
            self._copy(self._untyped)
            problem += ". The text is on the clipboard"
        self._editor.report(f"could not type: {problem}")

    def start_over(self) -> None:
        """The writer has taken what was on the clipboard, or put something else there."""
        self._untyped = ""

    def _disconnect(self) -> None:
        typist, self._typist = self._typist, None
        if typist:
            typist.close()

    def close(self) -> None:
        self.worker.close()
        self._disconnect()
