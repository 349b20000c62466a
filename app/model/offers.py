"""What the panel proposes, for one tap: a word for the dictionary, or another script."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from app.model.cell_reader import text_of
from app.model.draft import Cell
from app.model.session import Session

WORD = re.compile(r"[^\W_]{3,40}")  # as the decoder keeps them
PHRASE = re.compile(r"[^\W_]{2,6}")  # where there are no spaces
MOST_WORDS = 3  # that wait to be offered


@dataclass(frozen=True)
class Offer:
    """A message, and the button that takes it up."""

    message: str
    verb: str = ""
    take: Callable[[], object] = lambda: None


class Offers:
    """Watches the editor, and has at most one offer at a time."""

    def __init__(self, session: Session) -> None:
        self._session, self._editor = session, session.editor
        self._words: list[str] = []  # the latest first
        self._dismissed: set[int] = set()  # the cells whose ink the writer has been told about
        self._editor.on_sent.append(self._sent)

    def _sent(self, cells: Sequence[Cell]) -> None:
        editor, cell_reader = self._editor, self._editor.cell_reader
        if editor.stores_nothing or any(cell.private for cell in cells):
            self.withdraw()
            return
        text = text_of(cells, {})
        if editor.script.has_spaces:
            words = WORD.findall(text)
        else:  # every run of characters is new, so only one that needed correcting is offered
            words = [text] * (bool(PHRASE.fullmatch(text)) and any(cell.chosen for cell in cells))

        def unlisted() -> list[str]:
            return [w for w in words if not w.isdecimal() and not cell_reader.learner.knows_word(w)]

        def found(new: list[str]) -> None:
            self._words = list(dict.fromkeys([*new[::-1], *self._words]))[:MOST_WORDS]
            editor.changed()

        editor.run(unlisted, found)

    def _foreign(self) -> list[Cell]:
        shown = self._editor.shown
        return [
            cell
            for cell in self._editor.draft.cells
            if cell.unsent and not cell.chosen and cell.serial not in self._dismissed
            if cell.serial in shown and shown[cell.serial].foreign
        ]

    @property
    def current(self) -> Offer | None:
        editor = self._editor
        if foreign := self._foreign():
            scripts = (editor.shown[cell.serial].other_script for cell in foreign)
            if script := next(filter(None, scripts), None):
                switch = partial(self._session.change, script=script.name)
                return Offer(f"That looks like {script.title}.", f"Write {script.title}", switch)
            return Offer(
                f"Some ink is like no {editor.script.title} character. Write one in each box."
            )
        if self._words and not editor.stores_nothing:
            return Offer(f"“{self._words[0]}” is not in the dictionary.", "Add it", self._add_word)
        return None

    def _add_word(self) -> None:
        self._editor.change_words(added=[self._words.pop(0)])

    def dismiss(self) -> None:
        if foreign := self._foreign():
            self._dismissed.update(cell.serial for cell in foreign)
        else:
            del self._words[:1]
        self._editor.changed()

    def withdraw(self) -> None:
        """Forgets the words that were to be offered."""
        self._words = []
        self._editor.changed()
