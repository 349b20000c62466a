"""A word that is opened into boxes, a letter in each, and closed again."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import dropwhile

import numpy as np

from app.model.draft import EMPTY, Cell, OpenedWord
from app.model.words.layout import BOX, last_box
from recognizer import Ink
from recognizer.writing.ink import bounds

ROOM = 2  # empty boxes after the letters: one to add a letter in, and a space
WIDEST = 0.85  # of a box


def _in_box(ink: Ink) -> Ink:
    (left, _), (right, _) = bounds(ink.strokes)
    scale = min(1, WIDEST * BOX.width / max(right - left, 1))
    old, new = (np.array([x, BOX.height / 2]) for x in ((left + right) / 2, BOX.width / 2))
    return Ink([(stroke[:, :2] - old) * scale + new for stroke in ink.strokes], BOX)


def opened(cells: Sequence[Cell], index: int, text: str, inks: Sequence[Ink | None]) -> list[Cell]:
    """With the word at `index` as `text`, which has those inks. What follows makes room."""
    word, rest = cells[index], _from_first_filled(cells[index + 1 :])
    distance = len(cells) - len(rest) - index
    offset = max(last_box(cells[:index]) + 1 - index, 0)  # clear of the word before
    whole = OpenedWord(word, text, offset, distance)
    letters = [
        Cell(
            ink and _in_box(ink),
            chosen=c,
            sent=word.sent and c,
            private=word.private,
            part_of=whole,
        )
        if c != " "
        else EMPTY
        for c, ink in zip(text, inks, strict=True)
    ]
    room = max(ROOM, distance - offset - len(letters))
    return [*cells[:index], *[EMPTY] * offset, *letters, *[EMPTY] * room, *rest]


def _from_first_filled(cells: Sequence[Cell]) -> list[Cell]:
    return list(dropwhile(lambda cell: cell.empty, cells))


def open_boxes(cells: Sequence[Cell]) -> range:
    """Those of the word that is open, with any letters added to it, and an empty one for more."""
    own = [index for index, cell in enumerate(cells) if cell.part_of]
    if not own:
        return range(0)
    first, end = own[0], own[-1] + 1
    while first and not cells[first - 1].empty and not cells[first - 1].is_word:
        first -= 1
    while end < len(cells) and not cells[end].empty and not cells[end].is_word:
        end += 1
    return range(first, end + (end >= len(cells) or cells[end].empty))


def closed(cells: Sequence[Cell], whole: OpenedWord, word: Cell, close_up: bool) -> list[Cell]:
    """With `word` in place of the open boxes. With `close_up`, what follows moves back too."""
    boxes = open_boxes(cells)
    before, rest = cells[: boxes.start], _from_first_filled(cells[boxes.stop :])
    free = len(before) - len(_from_first_filled(before[::-1]))
    index = boxes.start - min(whole.offset, free)
    distance = whole.distance if close_up else len(cells) - len(rest) - index
    return [*cells[:index], word, *[EMPTY] * (distance - 1), *rest]
