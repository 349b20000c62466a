"""What every widget that is written on has in common."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QPainter
from PySide6.QtWidgets import QWidget

from app.model.pen import Device, PenEvent, Phase, Stroke, Tracer
from app.qt.ink_painting import paint_stroke
from app.qt.pen_events import now, pen_event
from app.qt.theme import DOUBT, Role
from recognizer.ink import bounds

ERASER_WIDTH = 5  # times the pen's


class PenArea(QWidget):
    began = Signal(PenEvent)
    finished = Signal(Stroke)
    rested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tracer = Tracer()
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
        tracer, was_drawing = self.tracer, self.tracer.drawing
        if event.phase is Phase.DOWN:
            self._latching = self.latches(event)
        if stroke := tracer.feed(event, self._latching):
            self._repaint(stroke)
            self.finished.emit(stroke)
        if tracer.drawing:
            self._rest.stop()
            if event.phase is Phase.DOWN:
                self.began.emit(event)
            self._repaint(tracer.stroke(last=4))
        elif was_drawing:
            self._rest.start(self.pause_ms)
        if was_drawing and not stroke and (event.phase is Phase.DOWN or not tracer.drawing):
            self.update()  # a palm's stroke was dropped

    def _repaint(self, stroke: Stroke) -> None:
        (low, high), reach = bounds([stroke.points]), ERASER_WIDTH * self.ink_width
        self.update(QRectF(QPointF(*low - reach), QPointF(*high + reach)).toAlignedRect())

    def hideEvent(self, event: QHideEvent) -> None:
        self.feed(PenEvent(Phase.AWAY, Device.MOUSE, 0, 0, now()))

    def paint_live_stroke(self, painter: QPainter) -> None:
        if not self.tracer.drawing:
            return
        stroke = self.tracer.stroke()
        if stroke.erasing:
            colour = self.palette().color(DOUBT)
            colour.setAlpha(90)
            paint_stroke(painter, stroke.points[:, :2], colour, ERASER_WIDTH * self.ink_width)
        else:
            paint_stroke(painter, stroke.points, self.palette().color(Role.Text), self.ink_width)
