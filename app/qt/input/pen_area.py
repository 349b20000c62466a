"""What every widget that is written on has in common."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QPainter
from PySide6.QtWidgets import QWidget

from app.model.input.pen import Device, PenEvent, Phase, Stroke, StrokeBuilder
from app.qt.input.pen_events import CLOCK, pen_event
from app.qt.style.ink_painting import paint_stroke
from app.qt.style.theme import DOUBT, Role
from recognizer.writing.ink import bounds

ERASER_WIDTH = 5  # times the pen's


class PenArea(QWidget):
    """A widget that turns pointer events into strokes, and paints the one in progress."""

    began = Signal(PenEvent)
    finished = Signal(Stroke)
    lifted = Signal()  # after `finished`, and also when a stroke is dropped
    rested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.stroke_builder = StrokeBuilder()
        self.ink_width, self.pause_ms = 2.5, 600
        self._latching = False
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self.rested)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMouseTracking(True)
        self.setTabletTracking(True)

    def latches(self, event: PenEvent) -> bool:
        """Whether a click here puts the pen down until the next click."""
        return False

    def event(self, event: QEvent) -> bool:
        if (translated := pen_event(event)) is None:
            return super().event(event)
        self.feed(translated)
        event.accept()  # or Qt would send the pen's event again as the mouse's
        return True

    def feed(self, event: PenEvent) -> None:
        stroke_builder, was_drawing = self.stroke_builder, self.stroke_builder.drawing
        if event.phase is Phase.DOWN:
            self._latching = self.latches(event)
        if stroke := stroke_builder.feed(event, self._latching):
            self._repaint(stroke)
            self.finished.emit(stroke)
        if stroke_builder.drawing:
            self._rest.stop()
            if event.phase is Phase.DOWN:
                self.began.emit(event)
            self._repaint(stroke_builder.stroke(last=4))
        elif was_drawing:
            self._rest.start(self.pause_ms)
            self.lifted.emit()
        if was_drawing and not stroke and (event.phase is Phase.DOWN or not stroke_builder.drawing):
            self.update()  # a palm's stroke was dropped

    def _repaint(self, stroke: Stroke) -> None:
        (low, high), reach = bounds([stroke.points]), ERASER_WIDTH * self.ink_width
        self.update(QRectF(QPointF(*low - reach), QPointF(*high + reach)).toAlignedRect())

    def hideEvent(self, event: QHideEvent) -> None:
        self.feed(PenEvent(Phase.AWAY, Device.MOUSE, 0, 0, CLOCK.ms(0)))

    def paint_live_stroke(self, painter: QPainter) -> None:
        if not self.stroke_builder.drawing:
            return
        stroke = self.stroke_builder.stroke()
        if stroke.erasing:
            colour = self.palette().color(DOUBT)
            colour.setAlpha(90)
            paint_stroke(painter, stroke.points[:, :2], colour, ERASER_WIDTH * self.ink_width)
        else:
            paint_stroke(painter, stroke.points, self.palette().color(Role.Text), self.ink_width)
