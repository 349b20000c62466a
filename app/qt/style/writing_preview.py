"""A small picture of one character's ink or glyph."""

from __future__ import annotations

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.qt.style.ink_painting import fitted, paint_glyph, paint_stroke
from app.qt.style.theme import Role
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Ink

SIDE, MARGIN = 84, 8  # pixels


class WritingPreview(QWidget):
    """Shows what a dialog asks about, wherever the desktop puts that dialog."""

    def __init__(self, writing: Writing) -> None:
        super().__init__()
        self.writing = writing
        self.setFixedSize(SIDE, SIDE)
        self.setAccessibleName("What was written")

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, paper = self.palette(), QRectF(self.rect()).adjusted(1, 1, -1, -1)
        area, colour = paper.adjusted(MARGIN, MARGIN, -MARGIN, -MARGIN), palette.color(Role.Text)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(palette.base())
            painter.setPen(palette.color(Role.Mid))
            painter.drawRoundedRect(paper, 7, 7)
            if isinstance(self.writing, Ink):
                for stroke in fitted(self.writing, area):
                    paint_stroke(painter, stroke, colour, 2)
            else:
                paint_glyph(painter, self.writing, area, colour)
