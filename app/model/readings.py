"""What the panel shows for a cell's ink, and the text that the cells make."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from adaptation.engine.marking import MarkedReading
from adaptation.methods.lines.reading import LineWord
from adaptation.reading import Candidate, Reading
from app.model.draft import Cell, runs_of
from recognizer.writing.glyph import Writing

CLOSING = tuple(".,;:!?)")  # after a word, these need no space


@dataclass(frozen=True, kw_only=True)
class CellReading(MarkedReading):
    """For ink that is read as one character."""

    replaced: int  # how many of its strokes were written over
    earlier: tuple[Reading, ...]  # of the attempts that those strokes made

    @property
    def candidates(self) -> Sequence[Candidate]:
        return self.reading.candidates

    @property
    def ink(self) -> Writing:
        return self.reading.observation.ink


@dataclass(frozen=True)
class WordCellReading:
    """For ink that the line model has read: a word, or several letters in one box."""

    word: LineWord
    replaced: int = 0

    @property
    def label(self) -> str:
        return self.word.text

    @property
    def doubtful(self) -> bool:
        return self.word.doubtful

    @property
    def candidates(self) -> Sequence[Candidate]:
        return self.word.candidates

    @property
    def ink(self) -> Writing:
        return self.word.ink


Shown = CellReading | WordCellReading


def label_of(cell: Cell, shown: Mapping[int, Shown]) -> str | None:
    """None for an empty cell, and for ink that is not read yet."""
    return cell.chosen or cell.sent or (shown[cell.serial].label if cell.serial in shown else None)


def text_of(cells: Sequence[Cell], shown: Mapping[int, Shown]) -> str:
    """A gap between characters is one space, however many boxes wide."""
    parts, after_word = list[str](), False
    for run in runs_of(cells, lambda cell: not cell.empty):
        text = "".join(label_of(cells[index], shown) or "" for index in run)
        closes = after_word and bool(text) and all(c in CLOSING for c in text)
        parts.append(text if closes or not parts else f" {text}")
        after_word = cells[run[-1]].is_word
    return "".join(parts)
