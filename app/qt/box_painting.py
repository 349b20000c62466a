"""Draws one box: its paper and guides, its ink, and the strip that says what was read."""

from __future__ import annotations

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPalette, QPen

from app.model.grid import BASELINE, BOX, STRIP, X_LINE
from app.qt.ink_painting import paint_stroke
from app.qt.theme import DOUBT, TINT, Role, character_font
from recognizer import Ink

INK_WIDTH = 2.1  # box units, like everything here
_PAPER = QRectF(1.5, 0, BOX.width - 3, BOX.height)
_STRIP = QRectF(1.5, -STRIP, BOX.width - 3, STRIP - 3)


def paint_paper(painter: QPainter, palette: QPalette, selected: bool) -> None:
    painter.setBrush(palette.base())
    edge = palette.color(Role.Highlight if selected else Role.Mid)
    painter.setPen(QPen(edge, 1.6 if selected else 0.8))
    painter.drawRoundedRect(_PAPER, 5, 5)
    for y, style in (X_LINE, Qt.PenStyle.DotLine), (BASELINE, Qt.PenStyle.SolidLine):
        painter.setPen(QPen(palette.color(Role.Mid), 0.9, style))
        painter.drawLine(QLineF(_PAPER.left() + 3, y, _PAPER.right() - 3, y))


def paint_ink(painter: QPainter, palette: QPalette, ink: Ink) -> None:
    for stroke in ink.strokes:
        paint_stroke(painter, stroke, palette.color(Role.Text), INK_WIDTH)


def paint_label(
    painter: QPainter, palette: QPalette, label: str, selected: bool, doubtful: bool, settled: bool
) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(palette.color(TINT if selected else Role.Midlight))
    painter.drawRoundedRect(_STRIP, 5, 5)
    colour = palette.color(DOUBT if doubtful else Role.Highlight if settled else Role.Text)
    font = character_font(19 if len(label) < 4 else 11, bold=settled)
    painter.setFont(font)
    painter.setPen(colour)
    fitted = QFontMetricsF(font).elidedText(label, Qt.TextElideMode.ElideRight, _STRIP.width() - 6)
    painter.drawText(_STRIP, Qt.AlignmentFlag.AlignCenter, fitted)
    if doubtful:  # a mark as well as a colour
        painter.setFont(character_font(11, bold=True))
        corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop
        painter.drawText(_STRIP.adjusted(0, 1, -4, 0), corner, "?")
