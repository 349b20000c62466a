"""What the writer's edits teach, without their being asked (after Vuori et al.)."""

from __future__ import annotations

from dataclasses import replace

from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.lessons import word_lesson
from adaptation.reading import lesson_from
from adaptation.teaching.history import Tally
from adaptation.teaching.privacy import without_order
from adaptation.teaching.second_attempts import meant_the_same
from app.model.draft import Cell
from app.model.readings import CellReading, Shown, WordCellReading
from recognizer.writing.sample import checked_text


def _tally(cell: Cell, shown: Shown | None, label: str) -> Tally:
    misread = any(lesson.misread for lesson in cell.lessons)
    return Tally(1, int(misread), int(isinstance(shown, CellReading) and shown.untaught != label))


def _with_correction(cell: Cell, lesson: Lesson, shown: Shown | None) -> Cell:
    """A letter of an opened word teaches nothing itself. The word does, when it is closed."""
    if cell.private or cell.part_of:
        return replace(cell, chosen=lesson.label, lessons=())
    cell = replace(cell, chosen=lesson.label, lessons=(lesson,))
    return replace(cell, tally=cell.tally and _tally(cell, shown, lesson.label))


def _first_shown(cell: Cell, label: str) -> str:
    return cell.lessons[0].shown if cell.lessons else cell.sent or label


def corrected_word(cell: Cell, shown: str, label: str, field: str | None) -> Cell:
    """The cell of a word that was read as `shown`, with the writer's own text."""
    assert cell.ink
    lesson = word_lesson(cell.ink, label, _first_shown(cell, shown), Kind.CORRECTED, field)
    return _with_correction(cell, lesson, None)


def corrected(cell: Cell, shown: Shown, label: str) -> Cell:
    """The cell with the writer's own label."""
    first = _first_shown(cell, shown.label)
    if isinstance(shown, CellReading):
        lesson = lesson_from(shown.reading, label, Kind.CORRECTED, first)
    elif cell.is_word:
        return corrected_word(cell, shown.label, label, shown.word.field)
    elif len(label) > 1:
        lesson = word_lesson(shown.word.ink, label, first, Kind.CORRECTED, shown.word.field)
    else:  # one character after all
        lesson = Lesson(shown.ink, checked_text(label, "a label"), first, Kind.CORRECTED)
    return _with_correction(cell, without_order(lesson), shown)


def sent(cell: Cell, shown: Shown | None) -> Cell:
    """The cell once it has been sent. A guess that the writer left alone teaches nothing."""
    if shown is None or not cell.unsent:
        return replace(cell, sent=cell.sent or cell.chosen)
    label = cell.chosen or shown.label
    if cell.private or cell.part_of:
        return replace(cell, sent=label)
    if isinstance(shown, WordCellReading):
        if cell.is_word and not cell.lessons and not cell.chosen and not shown.doubtful:
            lesson = word_lesson(shown.word.ink, label, label, Kind.CONFIRMED, shown.word.field)
            cell = replace(cell, lessons=(lesson,))
    elif cell.chosen or not (shown.doubtful or shown.in_foreign_word):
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
