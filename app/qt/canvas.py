"""The rows of boxes that are written in."""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea

from app.model.desk import label_of
from app.model.grid import STRIP, Grid
from app.model.pen import PenEvent
from app.model.session import Session
from app.model.surface import Surface
from app.qt.box_painting import INK_WIDTH, paint_ink, paint_label, paint_paper
from app.qt.controls import typed_character
from app.qt.pen_area import PenArea


class Canvas(PenArea):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._desk = session, session.desk
        self.surface = Surface(session.desk, Grid(800, session.settings.box_size))
        self.began.connect(self.surface.begin)
        self.finished.connect(self.surface.finish)
        self.rested.connect(self._desk.pause)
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
            selected = self._desk.selected
            index = 0 if selected is None else selected + moves[event.key()]
            self._desk.select(min(max(index, 0), self.surface.rows * columns - 1))
        elif typed := typed_character(event):
            self._desk.choose(typed)
        else:
            super().keyPressEvent(event)

    def _boxes(self, painter: QPainter, area: QRect, reach: float) -> Iterator[int]:
        """Each box within `reach` of the area, with the painter moved into its units."""
        grid = self.surface.grid
        wider = QRectF(area).adjusted(-reach, -reach, reach, reach)
        for index in range(self.surface.rows * grid.columns):
            if self.cell_rect(index).intersects(wider):
                painter.save()
                painter.translate(*grid.origin(index))
                painter.scale(grid.scale, grid.scale)
                yield index
                painter.restore()

    def paintEvent(self, event: QPaintEvent) -> None:
        desk, palette, grid = self._desk, self.palette(), self.surface.grid
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index in self._boxes(painter, event.rect(), 2):
                cell, selected = desk.sheet[index], index == desk.selected
                paint_paper(painter, palette, grid.box, selected)
                if not cell.empty:
                    shown, settled = desk.shown.get(cell.serial), cell.chosen is not None
                    doubtful = shown is not None and shown.doubtful and not settled
                    label = label_of(cell, desk.shown) or ""
                    paint_label(painter, palette, grid.box, label, selected, doubtful, settled)
            for index in self._boxes(painter, event.rect(), grid.box_size):  # ink may spill over
                if ink := desk.sheet[index].ink:
                    paint_ink(painter, palette, ink)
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
        desk, surface = self._session.desk, self.canvas.surface
        # The scroll bar's room is always left, so that boxes never move when it appears.
        width = self.width() - self.verticalScrollBar().sizeHint().width()
        surface.grid = grid = Grid(width, self._session.settings.box_size, desk.box)
        surface.rows = grid.rows(len(desk.sheet.cells), self.height())
        self.canvas.resize(width, int(grid.height(surface.rows)))
        self.verticalScrollBar().setSingleStep(round(grid.height(1) - grid.height(0)))
        self.canvas.ink_width = INK_WIDTH * grid.scale
        self.canvas.pause_ms = self._session.settings.pause_ms
        self.canvas.update()
        # Scroll only between characters: paper must not move under the pen.
        if desk.selected is None or desk.writing or self.canvas.tracer.drawing:
            return
        if desk.selected != self._followed:
            self._followed = desk.selected
            for index in (
                desk.selected + (desk.selected + 1 == len(desk.sheet.cells)),
                desk.selected,
            ):
                rect = self.canvas.cell_rect(index)
                self.ensureVisible(0, int(rect.center().y()), 0, int(rect.height() / 2) + 6)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.refresh()
