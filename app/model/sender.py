"""Where accepted text goes: to the focused application if it can, and otherwise the clipboard."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Protocol

from app.delivery.keys import Key
from app.delivery.typist import Finding, Typist
from app.model.editor import CellEditor
from app.model.sent_texts import SentTexts
from app.model.typed_text import TEXT_KEYS, Outcome, TypedText, Wish
from app.model.worker import Worker


class Clipboard(Protocol):
    """The part of Qt's clipboard that is used."""

    def text(self) -> str: ...

    def setText(self, text: str, /) -> None: ...


class TextSender:
    """Types or copies the editor's text. It has its own worker, since a desktop may be slow."""

    def __init__(
        self,
        editor: CellEditor,
        worker: Worker,
        typist: Typist,
        clipboard: Clipboard,
        has_focus: Callable[[], bool],
    ) -> None:
        self.worker, self._editor, self._clipboard = worker, editor, clipboard
        self._has_focus, self._typed = has_focus, TypedText(typist)
        self.history, self._typist = SentTexts(), typist
        self._copied: int | None = None  # the hash of what this last put on the clipboard
        self._loose_texts = 0

    def _copy(self, text: str) -> None:
        self._copied = hash(text)
        self._clipboard.setText(text)

    def _later(self, job: Callable[[], object]) -> None:
        self.worker.submit(job, lambda _: None, self._editor.report)

    def copy(self, keep: bool) -> None:
        self.start_over()
        wish = self.wish("")

        def deliver(text: str) -> None:
            self._remember(replace(wish, text=text))
            self._copy(text)

        self._editor.accept(deliver, keep)

    def copy_again(self, text: str) -> None:
        """For a text from the history."""
        self.start_over()
        self._copy(text)

    def _remember(self, wish: Wish) -> None:
        if wish.private:
            self.history.forget(wish.page)
        else:
            self.history.keep(wish.page, wish.text)

    def wish(self, text: str) -> Wish:
        """That the page in the boxes should have typed this text."""
        editor = self._editor
        gap = bool(editor.draft.cells) and (editor.draft[0].empty or editor.draft[0].is_word)
        private = editor.private or any(cell.private for cell in editor.draft.cells)
        return Wish(editor.draft.page, text, gap, editor.script.has_spaces, private=private)

    def type_text(self, then: Key | None = None) -> None:
        """Types what the boxes hold and the program lacks, and empties them."""
        wish = replace(self.wish(""), key=then)
        self._editor.accept(lambda text: self.send(replace(wish, text=text)))

    def press(self, key: Key) -> None:
        """Backspace rubs out the panel's own text first."""
        editor = self._editor
        if (cells := editor.draft.cells) and key is Key.BACKSPACE:
            editor.erase([len(cells) - 1])
        elif cells and key in TEXT_KEYS:
            self.type_text(then=key)
        else:
            editor.drop_sent()
            self.type_loose("", key)

    def type_loose(self, text: str, key: Key | None = None) -> None:
        """Types text or a key that is in no box, after any text that is on its way."""
        self._loose_texts += 1
        page = -self._loose_texts  # the draft has no such page
        wish = Wish(page, text, key=key, private=self._editor.private)
        self._editor.run(lambda: wish, self.send)

    def send(self, wish: Wish) -> None:
        def done(outcome: Outcome) -> None:
            if outcome.secret and wish.text and not wish.private:  # it was written for elsewhere
                self.history.forget(wish.page)
                self._editor.forget_sent()
                self._later(self._typed.forget)
            if outcome.clipboard:
                self._copy(outcome.clipboard)
            if outcome.problem:
                self._editor.report(outcome.problem)

        self._remember(wish)
        job = partial(self._typed.fulfil, wish, self._has_focus())
        self.worker.submit(job, done, self._editor.report)
        if self._editor.private:
            self._later(partial(self._typed.forget, keep=self._editor.draft.page))

    def watch(self, on: bool) -> None:
        """While this is on, the typist listens to the text fields of other programs."""
        self._later(self._typist.watch if on else self._typist.close)

    def ask_about_focus(self) -> None:
        """Some fields tell of their text only when they are asked."""
        if self.worker.idle:
            self._later(self._typist.focus)

    def examine(self, found: Callable[[list[Finding]], object]) -> None:
        self.worker.submit(self._typist.findings, found, self._editor.report)

    def start_over(self) -> None:
        """The writer has taken what was on the clipboard, or put something else there."""
        self._later(self._typed.start_over)

    def forget_sent(self) -> None:
        """Takes the last text out of the profile, the undo history and the clipboard."""
        self._editor.forget_sent()
        self.history.forget()
        self._later(self._typed.forget)
        self.start_over()
        if hash(self._clipboard.text()) == self._copied:
            self._clipboard.setText("")

    def close(self) -> None:
        """Text that is still on its way is typed, or else left on the clipboard."""
        pending = not self.worker.idle
        self.worker.close()
        self._typist.close()
        if pending and self._typed.untyped:
            self._copy(self._typed.untyped)
