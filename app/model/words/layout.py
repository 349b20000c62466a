"""Where words lie. The boxes, side by side, are one endless line, in the units of a box.

A word is kept in the cell of the box where it begins, and its ink runs on over the empty cells to
the right. Two short words that begin in one box take neighbouring cells.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np

from app.model.draft import EMPTY, Cell
from recognizer import Ink
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.writing.ink import Array, bounds

BOX = DEFAULT_SCRIPT.box
X_HEIGHT = float(np.ptp(BOX.guides or (0, 0)))
X_HEIGHT_SHARE = 0.42  # of a word's whole height, for those who write larger than the guides

Span = tuple[float, float]  # left and right, on the endless line


def shifted(strokes: Iterable[Array], boxes: float) -> list[Array]:
    """The strokes, so many boxes further right."""
    offset = np.array([boxes * BOX.width, 0, 0, 0])
    return [(stroke + offset[: stroke.shape[1]]).round(3) for stroke in strokes]


def strokes_on_the_line(cell: Cell, index: int) -> list[Array]:
    """Those of the cell at `index`, on the endless line."""
    return shifted(cell.ink.strokes if cell.ink else (), index)


def span_of(strokes: Sequence[Array], index: int = 0) -> Span:
    (left, _), (right, _) = bounds(strokes)
    return float(left + index * BOX.width), float(right + index * BOX.width)


def gap_between(a: Span, b: Span) -> float:
    """Below zero, by as much as they overlap."""
    return max(a[0], b[0]) - min(a[1], b[1])


def x_height_of(strokes: Sequence[Array]) -> float:
    return max(X_HEIGHT, X_HEIGHT_SHARE * float(np.ptp(bounds(strokes), axis=0)[1]))


def word_spans(cells: Sequence[Cell]) -> dict[int, Span]:
    """By index, for each word that has ink."""
    return {i: span_of(c.ink.strokes, i) for i, c in enumerate(cells) if c.is_word and c.ink}


def last_box(cells: Sequence[Cell]) -> int:
    """The last one that has a cell or any of a word's ink in it; -1 if there is none."""
    last = next((index for index in reversed(range(len(cells))) if not cells[index].empty), -1)
    if last >= 0 and cells[last].is_word and (ink := cells[last].ink):
        return max(last, math.floor(span_of(ink.strokes, last)[1] / BOX.width))
    return last


def word_at(cells: Sequence[Cell], span: Span, reach: float = 0) -> int | None:
    """The word that overlaps a span most; or else the nearest, if it is within `reach`."""
    gaps = {index: gap_between(span, own) for index, own in word_spans(cells).items()}
    nearest = min(gaps, key=gaps.__getitem__, default=None)
    return nearest if nearest is not None and gaps[nearest] <= reach else None


def new_word(strokes: Sequence[Array], private: bool = False, bounded: bool = False) -> Cell:
    return Cell(Ink(strokes, BOX), is_word=True, bounded=bounded, private=private)


def laid_out(cells: Sequence[Cell], removed: Collection[int], words: Sequence[Cell]) -> list[Cell]:
    """The cells, with `words` in place of those removed. Their ink is on the endless line."""

    def left(item: tuple[int, Cell]) -> float:
        index, cell = item
        return (
            span_of(cell.ink.strokes, index)[0] if cell.is_word and cell.ink else index * BOX.width
        )

    kept = [(i, cell) for i, cell in enumerate(cells) if not cell.empty and i not in removed]
    result: list[Cell] = []
    for old, cell in sorted([*kept, *((0, word) for word in words)], key=left):
        index = max(len(result), math.floor(left((old, cell)) / BOX.width))
        if cell.is_word and cell.ink and index != old:
            cell = replace(cell, ink=Ink(shifted(cell.ink.strokes, old - index), BOX))
        result += [*[EMPTY] * (index - len(result)), cell]
    return result


def index_of(cells: Sequence[Cell], serial: int) -> int | None:
    return next((index for index, cell in enumerate(cells) if cell.serial == serial), None)
