"""What the panel proposes, for one tap: a word for the dictionary, another script, or the line."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from adaptation.methods.lines.reading import LineWord
from app.model.draft import Cell
from app.model.readings import CellReading, Shown, WordCellReading, text_of
from app.model.session import Session
from recognizer.scripts.registry import SCRIPTS
from recognizer.scripts.script import Script

WORD = re.compile(r"[^\W_]{3,40}")  # as the decoder keeps them
PHRASE = re.compile(r"[^\W_]{2,6}")  # where there are no spaces
FAIR_SHARE = 0.25
MOST_WORDS = 3  # that wait to be offered


@dataclass(frozen=True)
class Offer:
    """A message, and the button that takes it up."""

    message: str
    verb: str = ""
    take: Callable[[], object] = lambda: None


def _likeliest(scripts: Sequence[Script]) -> Script | None:
    """The last in the registry that a fair share of the ink is in: kanji alone look Chinese."""
    common = (x for x in SCRIPTS.values() if scripts.count(x) > FAIR_SHARE * len(scripts))
    return [None, *common][-1]


class Offers:
    """Watches the editor, and has at most one offer at a time."""

    def __init__(self, session: Session) -> None:
        self._session, self._editor = session, session.editor
        self._words: list[str] = []  # the latest first
        self._dismissed: set[int] = set()  # the cells whose ink the writer has been told about
        self._knows_the_line = False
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

    def _unsettled(self) -> dict[int, Shown]:
        """By serial number, the readings that the writer has neither corrected nor been told of."""
        shown = self._editor.shown
        return {
            cell.serial: shown[cell.serial]
            for cell in self._editor.draft.cells
            if cell.unsent and not cell.chosen and cell.serial not in self._dismissed
            if cell.serial in shown
        }

    def _foreign(self) -> dict[int, Script | None]:
        """Ink that is no character, each with the script that it may be in."""
        readings = self._unsettled().items()
        return {n: x.other_script for n, x in readings if isinstance(x, CellReading) and x.foreign}

    def _read_as_words(self) -> dict[int, LineWord]:
        readings = self._unsettled().items()
        return {n: x.word for n, x in readings if isinstance(x, WordCellReading)}

    def _unread(self) -> list[int]:
        words = self._read_as_words().items() if not self._editor.writing else ()
        return [serial for serial, word in words if word.unread]

    @property
    def _suggests_the_line(self) -> bool:
        return not (self._knows_the_line or self._editor.ruled) and bool(self._read_as_words())

    @property
    def current(self) -> Offer | None:
        editor = self._editor
        if foreign := self._foreign():
            if script := _likeliest([script for script in foreign.values() if script]):
                switch = partial(self._session.change, script=script.name)
                return Offer(f"That looks like {script.title}.", f"Write {script.title}", switch)
            return Offer(
                f"Some ink is like no {editor.script.title} character. Write one in each box."
            )
        if self._unread():
            return Offer(
                "Some ink could not be read. Scratch it out, or tap above it to say what it is."
            )
        if self._suggests_the_line:
            message = "That was read as a word. Whole words are easier to write on a line."
            return Offer(message, "Write on a line", partial(self._session.change, ruled=True))
        if self._words and not editor.stores_nothing:
            return Offer(f"“{self._words[0]}” is not in the dictionary.", "Add it", self._add_word)
        return None

    def _add_word(self) -> None:
        self._editor.change_words(added=[self._words.pop(0)])

    def dismiss(self) -> None:
        if serials := list(self._foreign()) or self._unread():
            self._dismissed.update(serials)
        elif self._suggests_the_line:
            self._knows_the_line = True
        else:
            del self._words[:1]
        self._editor.changed()

    def withdraw(self) -> None:
        """Forgets the words that were to be offered."""
        self._words = []
        self._editor.changed()
