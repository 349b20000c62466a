"""The candidates that are offered for the selected box."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from adaptation.reading import Candidate
from app.model.editor import CellEditor
from app.model.readings import CellReading
from recognizer.models.line.tokens import UNREAD
from recognizer.scripts.languages import Language, language_named

LONGEST_PHRASE = 6  # where there are no spaces, whole sentences would be offered
WHOLE_UP_TO = 10  # characters of a word that are shown in full


def abbreviated(spellings: Sequence[Sequence[str]]) -> list[str]:
    """Long words with an ellipsis for what they all share, so that no two look alike.

    >>> abbreviated(["internationalisation", "internationalization"])
    ['in…isa…on', 'in…iza…on']
    """
    size = len(spellings[0]) if spellings else 0
    differing = {i for i in range(size) if len({spelling[i] for spelling in spellings}) > 1}
    kept = {0, 1, size - 2, size - 1, *(i + step for i in differing for step in (-1, 0, 1))}
    runs = [(keep, list(run)) for keep, run in itertools.groupby(range(size), kept.__contains__)]
    return [
        "".join(
            "".join(spelling[i] for i in run)
            if keep or len(run) < 2 or size <= WHOLE_UP_TO
            else "…"
            for keep, run in runs
        )
        for spelling in spellings
    ]


@dataclass(frozen=True)
class Choices:
    """Those for one box, and for its word."""

    serial: int  # of the cell
    characters: Sequence[Candidate] = ()
    words: Sequence[Candidate] = ()
    spellings: Sequence[Sequence[str]] = ()  # for each word, a label a box
    is_word: bool = False  # then `characters` are whole words


def _in_every_case(words: Sequence[Candidate], language: Language) -> list[Candidate]:
    """The best word's other cases are always a tap away, however sure the reading is."""
    offered, best = {word.label: word for word in words}, words[0].label
    for label in language.lower(best), language.capitalize(best), language.upper(best):
        offered.setdefault(label, Candidate(label, 0))
    return [word for label, word in offered.items() if label != UNREAD]


def choices_for(editor: CellEditor) -> Choices:
    serial = editor.current.serial
    if (shown := editor.shown.get(serial)) is None:
        return Choices(serial)
    if not isinstance(shown, CellReading):
        language = language_named(editor.cell_reader.preferences.language).parts[0]
        return Choices(serial, _in_every_case(shown.candidates, language), is_word=True)
    longest = len(editor.draft.cells) if editor.script.has_spaces else LONGEST_PHRASE
    if shown.word and 1 < len(shown.word.characters) <= longest:
        return Choices(
            serial, shown.reading.candidates, shown.word.candidates, shown.word.spellings
        )
    return Choices(serial, shown.reading.candidates)
