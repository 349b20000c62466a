"""The rows of boxes that are written in."""

from __future__ import annotations

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QTransform
from PySide6.QtWidgets import QFrame, QScrollArea

from app.model.editor import label_of
from app.model.input.grid import STRIP, Grid
from app.model.input.pen import PenEvent
from app.model.input.surface import WritingSurface
from app.model.session import Session
from app.qt.input.pen_area import PenArea
from app.qt.style.box_painting import INK_WIDTH, paint_ink, paint_label, paint_paper
from app.qt.style.controls import typed_character
from recognizer.writing.ink import bounds


class Look(NamedTuple):
    """All that decides how one box is painted, so that it is repainted only when this changes."""

    serial: int
    label: str | None
    selected: bool
    doubtful: bool
    settled: bool


class Canvas(PenArea):
    """Paints the boxes, and hands the strokes written on them to the `WritingSurface`."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, session.editor
        self.surface = WritingSurface(session.editor, Grid(800, session.settings.box_size))
        self._boxes: dict[int, tuple[Look, QRect]] = {}
        self.began.connect(self.surface.begin)
        self.finished.connect(self.surface.finish)
        self.rested.connect(self._editor.finish_character)
        self.setAccessibleName("Writing boxes")
        self.setAccessibleDescription(
            "Write one character in each box. Arrow keys select a box; typing corrects it."
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def cell_rect(self, index: int) -> QRectF:
        """A box with its strip."""
        grid = self.surface.grid
        left, top = grid.origin(index)
        box = QRectF(left, top, grid.box.width * grid.scale, grid.box.height * grid.scale)
        return box.adjusted(0, -STRIP * grid.scale, 0, 0)

    def latches(self, event: PenEvent) -> bool:
        return self._session.settings.click_to_write and not self.surface.on_strip(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        columns, keys = self.surface.grid.columns, Qt.Key
        moves: dict[int, int] = {
            keys.Key_Left: -1,
            keys.Key_Right: 1,
            keys.Key_Up: -columns,
            keys.Key_Down: columns,
        }
        if event.key() in moves:
            selected = self._editor.selected
            index = 0 if selected is None else selected + moves[event.key()]
            self._editor.select(min(max(index, 0), self.surface.rows * columns - 1))
        elif typed := typed_character(event):
            self._editor.choose(typed)
        else:
            super().keyPressEvent(event)

    def _look(self, index: int) -> Look:
        editor = self._editor
        cell, selected = editor.draft[index], index == editor.selected
        if cell.empty:
            return Look(cell.serial, None, selected, False, False)
        shown, settled = editor.shown.get(cell.serial), cell.chosen is not None
        doubtful = shown is not None and not settled and shown.doubtful
        return Look(cell.serial, label_of(cell, editor.shown) or "", selected, doubtful, settled)

    def _area(self, index: int) -> QRect:
        """All that a box paints. Its ink may spill over."""
        area, grid = self.cell_rect(index), self.surface.grid
        if ink := self._editor.draft[index].ink:
            low, high = (corner * grid.scale + grid.origin(index) for corner in bounds(ink.strokes))
            area |= QRectF(QPointF(*low), QPointF(*high))
        reach = math.ceil(INK_WIDTH * grid.scale) + 1
        return area.toAlignedRect().adjusted(-reach, -reach, reach, reach)

    def refresh(self, grid: Grid, rows: int) -> None:
        """Repaints only the boxes that have changed."""
        if (grid, rows) != (self.surface.grid, self.surface.rows):
            self.surface.grid, self.surface.rows, self._boxes = grid, rows, {}
            self.update()
        self.resize(int(grid.width), int(grid.height(rows)))
        self.ink_width, self.pause_ms = INK_WIDTH * grid.scale, self._session.settings.pause_ms
        for index in range(rows * grid.columns):
            look, (old, area) = self._look(index), self._boxes.get(index, (None, QRect()))
            if look != old:
                self._boxes[index] = look, self._area(index)
                self.update(area | self._boxes[index][1])

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, grid, touches = self.palette(), self.surface.grid, event.region().intersects
        boxes = {index: look for index, (look, area) in self._boxes.items() if touches(area)}
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index, (_, label, *marks) in boxes.items():
                painter.setTransform(QTransform(grid.scale, 0, 0, grid.scale, *grid.origin(index)))
                paint_paper(painter, palette, grid.box, index == self._editor.selected)
                if label is not None:
                    paint_label(painter, palette, grid.box, label, *marks)
            for index in boxes:
                painter.setTransform(QTransform(grid.scale, 0, 0, grid.scale, *grid.origin(index)))
                if ink := self._editor.draft[index].ink:
                    paint_ink(painter, palette, ink)
            painter.resetTransform()
            self.paint_live_stroke(painter)


class WritingArea(QScrollArea):
    """Gives the canvas as many rows as the text needs."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.canvas = Canvas(session)
        self._followed: int | None = None
        self.setWidget(self.canvas)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def refresh(self) -> None:
        editor = self._session.editor
        # The scroll bar's room is always left, so that boxes never move when it appears.
        width = self.width() - self.verticalScrollBar().sizeHint().width()
        grid = Grid(width, self._session.settings.box_size, editor.box)
        self.canvas.refresh(grid, grid.rows(len(editor.draft.cells), self.height()))
        self.verticalScrollBar().setSingleStep(round(grid.height(1) - grid.height(0)))
        # Scroll only between characters: paper must not move under the pen.
        if editor.selected is None or editor.writing or self.canvas.stroke_builder.drawing:
            return
        if editor.selected != self._followed:
            self._followed = editor.selected
            for index in (
                editor.selected + (editor.selected + 1 == len(editor.draft.cells)),
                editor.selected,
            ):
                rect = self.canvas.cell_rect(index)
                self.ensureVisible(0, int(rect.center().y()), 0, int(rect.height() / 2) + 6)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.refresh()
