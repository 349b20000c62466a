"""The rows of boxes, or the ruled lines, that are written in."""

from __future__ import annotations

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QSizePolicy

from app.model.draft import EMPTY, Cell
from app.model.input.grid import STRIP, Grid
from app.model.input.pen import PenEvent
from app.model.input.surface import WritingSurface
from app.model.readings import label_of
from app.model.session import Session
from app.model.words.letters import open_boxes
from app.qt.input.pen_area import PenArea
from app.qt.panel.word_layer import WordLayer
from app.qt.style.box_painting import (
    INK_WIDTH,
    paint_ink,
    paint_label,
    paint_paper,
    paint_ruled_paper,
    paint_seam,
)
from app.qt.style.controls import typed_character
from recognizer.writing.ink import bounds

LEAST_HEIGHT = 60  # pixels


class Look(NamedTuple):
    """All that decides how one box is painted, so that it is repainted only when this changes."""

    serial: int
    label: str | None
    selected: bool
    doubtful: bool
    settled: bool
    sent: bool
    replaced: int  # strokes that were written over, and are painted faintly
    seam: bool  # the text goes on here, after the last box
    boxed: bool  # or else it is a length of the ruled line


class Canvas(PenArea):
    """Paints the boxes, and hands the strokes written on them to the `WritingSurface`."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._editor = session, session.editor
        self.surface = WritingSurface(
            session.editor, Grid(self.width(), self.height(), session.settings.box_size)
        )
        self._painted = self.surface.grid
        self._boxes: dict[int, tuple[Look, QRect]] = {}
        self._words = WordLayer(session.editor)
        self.began.connect(self.surface.begin)
        self.finished.connect(self.surface.finish)
        self.lifted.connect(self._editor.pen_up)
        self.rested.connect(self._editor.finish_character)
        self.setAccessibleName("Writing boxes")
        self.setAccessibleDescription(
            "Write one character in each box. Arrow keys select a box; typing corrects it."
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(LEAST_HEIGHT)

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
        if event.key() in (keys.Key_Left, keys.Key_Right) and self._editor.ruled:
            self._editor.select(self._next_filled(moves[event.key()]))
        elif event.key() in moves:
            selected = self._editor.selected
            index = 0 if selected is None else selected + moves[event.key()]
            self._editor.select(
                min(max(index, 0), max(self.surface.grid.cells[-1], len(self._editor.draft.cells)))
            )
        elif (typed := typed_character(event)) and not self._editor.current.is_word:
            self._editor.choose(typed)
        else:
            super().keyPressEvent(event)

    def _next_filled(self, way: int) -> int | None:
        editor = self._editor
        here = editor.selected
        filled = [index for index, cell in enumerate(editor.draft.cells) if not cell.empty][::way]
        return next((index for index in filled if here is None or (index - here) * way > 0), here)

    def _cell(self, index: int) -> Cell:
        """A whole word is not the box's to paint."""
        cell = self._editor.draft[index]
        return cell if cell.fills_its_box else EMPTY

    def _look(self, index: int, opened: range) -> Look:
        editor, grid = self._editor, self.surface.grid
        cell = self._cell(index)
        shown, is_word = editor.shown.get(cell.serial), cell is not editor.draft[index]
        wrapped = index >= grid.boxes and index % grid.boxes == 0 and grid.first % grid.boxes > 0
        return Look(
            serial=cell.serial,
            label=None if cell.empty else label_of(cell, editor.shown) or "",
            selected=index == editor.selected and not is_word,
            doubtful=editor.is_doubtful(cell),
            settled=cell.chosen is not None,
            sent=cell.sent is not None,
            replaced=shown.replaced if shown else cell.replaced,
            seam=wrapped and index > editor.last_box,
            boxed=not editor.ruled or not cell.empty or index in opened,
        )

    def _area(self, index: int) -> QRect:
        """All that a box paints. Its ink may spill over."""
        area, grid = self.cell_rect(index), self.surface.grid
        if ink := self._cell(index).ink:
            low, high = (corner * grid.scale + grid.origin(index) for corner in bounds(ink.strokes))
            area |= QRectF(QPointF(*low), QPointF(*high))
        reach = math.ceil(INK_WIDTH * grid.scale) + 1
        return area.toAlignedRect().adjusted(-reach, -reach, reach, reach)

    def refresh(self) -> None:
        """Repaints only the boxes that have changed."""
        editor, settings, surface = self._editor, self._session.settings, self.surface
        surface.resize(Grid(self.width(), self.height(), settings.box_size, editor.box))
        surface.follow()
        if (grid := surface.grid) != self._painted:
            self._painted, self._boxes = grid, {}
            self.update()
        self.ink_width, self.pause_ms = INK_WIDTH * grid.scale, settings.pause_ms
        self.update(self._words.refresh(grid))
        opened = open_boxes(editor.draft.cells)
        for index in grid.cells:
            look, (old, area) = self._look(index, opened), self._boxes.get(index, (None, QRect()))
            if look != old:
                self._boxes[index] = look, self._area(index)
                self.update(area | self._boxes[index][1])

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._editor.changed()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta().y() or event.angleDelta().x()
        if turn and not self.stroke_builder.drawing and self.surface.can_turn(turn < 0):
            self.surface.turn(forward=turn < 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, grid, touches = self.palette(), self.surface.grid, event.region().intersects
        boxes = {index: look for index, (look, area) in self._boxes.items() if touches(area)}
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index, look in boxes.items():
                painter.setTransform(QTransform(grid.scale, 0, 0, grid.scale, *grid.origin(index)))
                if look.boxed:
                    paint_paper(painter, palette, grid.box, look.selected)
                else:
                    paint_ruled_paper(painter, palette, grid.box)
                if look.label is not None:
                    marks = look.selected, look.doubtful, look.settled, look.sent
                    paint_label(painter, palette, grid.box, look.label, *marks)
                elif look.seam:
                    paint_seam(painter, palette, grid.box)
            for index, look in boxes.items():
                painter.setTransform(QTransform(grid.scale, 0, 0, grid.scale, *grid.origin(index)))
                if ink := self._cell(index).ink:
                    paint_ink(painter, palette, ink, look.replaced, look.sent)
            self._words.paint(painter, palette, event.region())
            painter.resetTransform()
            self.paint_live_stroke(painter)
