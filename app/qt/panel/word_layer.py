"""Paints whole words over the canvas's paper: their ink, and what each was read as."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QPainter, QPalette, QRegion, QTransform

from app.model.editor import CellEditor
from app.model.input.grid import STRIP, Grid
from app.model.readings import label_of
from app.model.words.layout import span_of
from app.qt.style.box_painting import INK_WIDTH, paint_ink, paint_word_label
from recognizer import Ink
from recognizer.models.line.tokens import UNREAD
from recognizer.writing.ink import bounds

OVERHANG = 14.0  # box units, by which a word's label may be wider than its ink on each side


class _Piece(NamedTuple):
    """As much of one word as lies in one row. It is repainted only when this changes."""

    serial: int
    origin: tuple[float, float]  # on screen, of the box that the word's ink is counted from
    area: tuple[int, int, int, int]
    label: str
    marks: tuple[bool, bool, bool, bool]  # selected, doubtful, settled, sent


class WordLayer:
    """A word that a narrower window has left across a row's end is painted in both rows."""

    def __init__(self, editor: CellEditor) -> None:
        self._editor, self._scale = editor, 1.0
        self._pieces: dict[_Piece, Ink] = {}

    def _pieces_of(self, index: int, ink: Ink, grid: Grid) -> Iterator[_Piece]:
        editor, cell, width = self._editor, self._editor.draft[index], grid.box.width
        (left, top), (right, bottom) = bounds(ink.strokes)
        first, last = (math.floor(x / width) for x in span_of(ink.strokes, index))
        boxes = (box for box in range(first, last + 1) if box in grid.cells)
        label = label_of(cell, editor.shown) or ""
        marks = (
            index == editor.selected,
            editor.is_doubtful(cell),
            bool(cell.chosen),
            bool(cell.sent),
        )
        extent = QRectF(left, top, right - left, bottom - top) | QRectF(left, -STRIP, 1, STRIP)
        extent.adjust(-OVERHANG, -INK_WIDTH, OVERHANG, INK_WIDTH)
        for _, row in groupby(boxes, lambda box: box // grid.columns):
            x, y = grid.origin(box := next(row))
            origin = x - (box - index) * width * grid.scale, y
            area = QTransform(grid.scale, 0, 0, grid.scale, *origin).mapRect(extent).toAlignedRect()
            area.adjust(-1, -1, 1, 1)
            if first < box == grid.first:  # to its left is the newest text
                area.setLeft(round(x))
            place = area.x(), area.y(), area.width(), area.height()
            yield _Piece(cell.serial, origin, place, "unread" if label == UNREAD else label, marks)

    def refresh(self, grid: Grid) -> QRegion:
        """Returns what must be painted again."""
        old, self._scale, cells = self._pieces, grid.scale, self._editor.draft.cells
        self._pieces = {
            piece: ink
            for index in range(max(grid.first - grid.columns, 0), min(grid.cells.stop, len(cells)))
            if cells[index].is_word and (ink := cells[index].ink)
            for piece in self._pieces_of(index, ink, grid)
        }
        changed = QRegion()
        for piece in old.keys() ^ self._pieces.keys():
            changed += QRect(*piece.area)
        return changed

    def paint(self, painter: QPainter, palette: QPalette, region: QRegion) -> None:
        for piece, ink in self._pieces.items():
            if region.intersects(area := QRect(*piece.area)):
                painter.resetTransform()
                painter.setClipRect(area)
                painter.setTransform(QTransform(self._scale, 0, 0, self._scale, *piece.origin))
                left, right = span_of(ink.strokes)
                room = max(2 * OVERHANG - (right - left), 8) / 2
                paint_word_label(
                    painter, palette, left - room, right + room, piece.label, *piece.marks
                )
                paint_ink(painter, palette, ink, sent=piece.marks[-1])
        painter.setClipping(False)
