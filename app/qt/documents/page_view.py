"""A page, with marks on its doubtful and selected characters, and on what is left out."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QImage,
    QMouseEvent,
    QPainter,
    QPen,
    QPolygonF,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QGraphicsScene, QGraphicsView

from adaptation.engine.transcript import Entry
from recognizer.documents.layout.page import Page
from recognizer.documents.notes.tiles import TILE

ZOOM_STEP, MOST_ZOOM = 1.25, 12
# The page is paper in either theme, so these are the light theme's.
DOUBTFUL, SELECTED, INK = QColor("#e08a00"), QColor("#2f5fd0"), QColor("#1b1f27")
LEFT_OUT = QColor("#b0309c")


def _frame(entry: Entry) -> QRectF:
    frame = QRectF(*entry.placed.rectangle)
    box = entry.placed.writing.box
    least = TILE if entry.alone else box.height if box else 0  # so that a dot can be tapped
    margin = 0.15 * max(frame.width(), frame.height(), 0.3 * least)
    return frame.adjusted(-margin, -margin, margin, margin)


class PageView(QGraphicsView):
    """A page that can be zoomed and dragged, on which a tap selects a character."""

    tapped = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setScene(QGraphicsScene(self))
        self._page: Page | None = None
        self._entries: Sequence[Entry] = ()
        self._selected: int | None = None
        self._picture, self._zoom = QImage(), 1.0
        self.setAccessibleName("Page")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setDragMode(QGraphicsView.DragMode.ScrollHandDrag)
        self.setRenderHints(
            QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform
        )
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self._shrunk = QImage()
        self._lines: list[QPolygonF] = []

    def show_page(self, page: Page | None, entries: Sequence[Entry], selected: int | None) -> None:
        if page is not self._page:
            self._page, self._picture = page, QImage.fromData(page.picture if page else b"")
            strokes = (stroke[:, :2].tolist() for stroke in page.strokes) if page else ()
            self._lines = [QPolygonF([QPointF(x, y) for x, y in points]) for points in strokes]
            self.setSceneRect(QRectF(*page.area) if page else QRectF(0, 0, 1, 1))
            self.zoom(0)
        if selected is not None and selected != self._selected:
            self.ensureVisible(_frame(entries[selected]), 40, 40)
        self._entries, self._selected = entries, selected
        self.viewport().update()

    def zoom(self, steps: int) -> None:
        """At the least, the page's width fills the view."""
        self._zoom = min(max(self._zoom * ZOOM_STEP**steps, 1), MOST_ZOOM)
        width = self._zoom * (self.viewport().width() - 2)
        turns, area = self._page.quarter_turns if self._page else 0, self.sceneRect()
        scale = width / (area.height() if turns % 2 else area.width())
        self.setTransform(QTransform().rotate(90 * turns).scale(scale, scale))
        # A painter alone would drop thin lines from a picture that is shrunk this much.
        pixels, smooth = (
            int(scale * area.width() * self.devicePixelRatio()),
            Qt.TransformationMode.SmoothTransformation,
        )
        large = self._picture.width() > pixels
        self._shrunk = self._picture.scaledToWidth(pixels, smooth) if large else self._picture

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._page:
            self.zoom(0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(1 if event.angleDelta().y() > 0 else -1)
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = self.mapToScene(event.position().toPoint())
        hits = [
            ((frame.center() - point).manhattanLength(), index)
            for index, frame in enumerate(map(_frame, self._entries))
            if frame.contains(point)
        ]
        if hits:
            self.tapped.emit(min(hits)[1])
        super().mousePressEvent(event)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(rect, self.palette().window())
        if self._page:
            painter.fillRect(self.sceneRect(), Qt.GlobalColor.white)
            painter.drawImage(self.sceneRect(), self._shrunk)
            pen = QPen(INK, 1.6, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
            pen.setCosmetic(True)
            painter.setPen(pen)
            for line in self._lines:
                painter.drawPolyline(line)
                painter.drawPoint(line.at(0))

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        dashes = QPen(LEFT_OUT, 1.5, Qt.PenStyle.DashLine)
        dashes.setCosmetic(True)
        painter.setPen(dashes)
        margin = 4 * self.sceneRect().width() / self.viewport().width() / self._zoom
        for thing in self._page.left_out if self._page else ():
            painter.drawRect(QRectF(*thing.rectangle).adjusted(-margin, -margin, margin, margin))
        for index, entry in enumerate(self._entries):
            if (selected := index == self._selected) or entry.doubtful:
                colour = QColor(SELECTED if selected else DOUBTFUL)
                pen = QPen(colour, 2.5 if selected else 1.2)
                pen.setCosmetic(True)
                colour.setAlpha(36)
                painter.setPen(pen)
                painter.setBrush(colour)
                painter.drawRect(_frame(entry))
