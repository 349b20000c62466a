"""What the writer's edits teach, without their being asked (after Vuori et al.)."""

from __future__ import annotations

from dataclasses import replace

from adaptation.lesson import Kind
from adaptation.reading import lesson_from
from adaptation.teaching.history import Tally
from adaptation.teaching.privacy import without_order
from adaptation.teaching.second_attempts import meant_the_same
from app.model.cell_reader import CellReading
from app.model.draft import Cell


def _tally(cell: Cell, shown: CellReading, label: str) -> Tally:
    misread = any(lesson.misread for lesson in cell.lessons)
    return Tally(1, int(misread), int(shown.untaught != label))


def corrected(cell: Cell, shown: CellReading, label: str) -> Cell:
    """The cell with the writer's own label."""
    first = cell.lessons[0].shown if cell.lessons else cell.sent or shown.label
    lesson = without_order(lesson_from(shown.reading, label, Kind.CORRECTED, first))
    if cell.private:
        return replace(cell, chosen=lesson.label, lessons=())
    cell = replace(cell, chosen=lesson.label, lessons=(lesson,))
    return replace(cell, tally=cell.tally and _tally(cell, shown, lesson.label))


def sent(cell: Cell, shown: CellReading | None) -> Cell:
    """The cell once it has been sent. A guess that the writer left alone teaches nothing."""
    if shown is None or not cell.unsent:
        return replace(cell, sent=cell.sent or cell.chosen)
    label = cell.chosen or shown.label
    if cell.private:
        return replace(cell, sent=label)
    if cell.chosen or not (shown.doubtful or shown.in_foreign_word):
        confirmed = without_order(lesson_from(shown.reading, label, Kind.CONFIRMED, label))
        attempts = (
            without_order(lesson_from(attempt, label, Kind.CORRECTED))
            for attempt in (*cell.erased, *shown.earlier)
            if attempt.text != label and meant_the_same(attempt, shown.reading, label)
        )
        cell = replace(cell, lessons=(*(cell.lessons or [confirmed]), *attempts))
    return replace(cell, sent=label, tally=_tally(cell, shown, label), erased=())


def reopened(cell: Cell) -> Cell:
    """A sent cell whose word has changed since. It is read afresh, and has confirmed nothing."""
    if cell.sent is None or cell.ink is None:
        return cell
    return replace(cell, sent=None, tally=None, lessons=cell.lessons[: bool(cell.chosen)])
