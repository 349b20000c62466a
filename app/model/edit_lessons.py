"""What the writer's edits teach, without their being asked (after Vuori et al.)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from adaptation.lesson import Kind
from adaptation.reading import lesson_from, with_word
from adaptation.teaching.second_attempts import meant_the_same
from app.model.cell_reader import CellReading
from app.model.draft import Cell, words_of


def corrected(cell: Cell, shown: CellReading, label: str) -> Cell:
    """The cell with the writer's own label."""
    first = cell.lessons[0].shown if cell.lessons else shown.label
    lesson = lesson_from(shown.reading, label, Kind.CORRECTED, first)
    return replace(cell, chosen=lesson.label, lessons=() if cell.private else (lesson,))


def _confirmed(cell: Cell, shown: CellReading) -> Cell:
    label = cell.chosen or shown.label
    if cell.private:
        return replace(cell, chosen=label)
    own = cell.lessons or (lesson_from(shown.reading, label, Kind.CONFIRMED, label),)
    attempts = (
        lesson_from(attempt, label, Kind.CORRECTED)
        for attempt in cell.earlier
        if attempt.text != label and meant_the_same(attempt, shown.reading, label)
    )
    return replace(cell, chosen=label, lessons=(*own, *attempts), earlier=())


def accepted(cells: Sequence[Cell], shown: Mapping[int, CellReading]) -> list[Cell]:
    """The cells with every label that the writer saw settled, and the lessons that follow."""
    result = [_confirmed(c, shown[c.serial]) if c.serial in shown else c for c in cells]
    for indices in words_of(result):
        word = [result[index] for index in indices]
        if len(word) > 1 and all(cell.lessons for cell in word):
            text = "".join(cell.chosen or "" for cell in word)
            lessons = with_word([replace(cell.lessons[0], word=None) for cell in word], text)
            for index, cell, lesson in zip(indices, word, lessons, strict=True):
                result[index] = replace(cell, lessons=(lesson, *cell.lessons[1:]))
    return result
