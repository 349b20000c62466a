"""Draws one box: its paper and guides, its ink, and the strip that says what was read."""

from __future__ import annotations

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPalette, QPen

from app.model.input.grid import STRIP
from app.qt.style.fonts import character_font, legible
from app.qt.style.ink_painting import paint_stroke
from app.qt.style.theme import DOUBT, QUIET, TINT, Role
from recognizer import Box, Ink

INK_WIDTH = 2.1  # box units, like everything here


def paint_paper(painter: QPainter, palette: QPalette, box: Box, selected: bool) -> None:
    paper = QRectF(1.5, 0, box.width - 3, box.height)
    painter.setBrush(palette.base())
    edge = palette.color(Role.Highlight if selected else Role.Mid)
    painter.setPen(QPen(edge, 1.6 if selected else 0.8))
    painter.drawRoundedRect(paper, 5, 5)
    levels = [QLineF(4.5, y, box.width - 4.5, y) for y in box.guides or [box.height / 2]]
    painter.setPen(QPen(palette.color(Role.Mid), 0.9, Qt.PenStyle.DotLine))
    painter.drawLine(levels[0])
    if box.guides:
        painter.setPen(QPen(palette.color(Role.Mid), 0.9))
        painter.drawLine(levels[1])
    else:  # the cross of Chinese exercise paper
        painter.drawLine(QLineF(box.width / 2, 3, box.width / 2, box.height - 3))


def paint_ink(
    painter: QPainter, palette: QPalette, ink: Ink, replaced: int = 0, sent: bool = False
) -> None:
    """The first `replaced` strokes were written over, and stay only as a trace."""
    for number, stroke in enumerate(ink.strokes):
        role = Role.Midlight if number < replaced else QUIET if sent else Role.Text
        paint_stroke(painter, stroke, palette.color(role), INK_WIDTH)


def paint_seam(painter: QPainter, palette: QPalette, box: Box) -> None:
    """Above the first box, when the text goes on there from the last."""
    painter.setFont(character_font(13, bold=True))
    painter.setPen(palette.color(Role.Highlight))
    painter.drawText(
        QRectF(0, -STRIP, box.width, STRIP - 3), Qt.AlignmentFlag.AlignCenter, "go on ↓"
    )


def paint_label(
    painter: QPainter,
    palette: QPalette,
    box: Box,
    label: str,
    selected: bool,
    doubtful: bool,
    settled: bool,
    sent: bool = False,
) -> None:
    strip, label = QRectF(1.5, -STRIP, box.width - 3, STRIP - 3), legible(label)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(palette.color(TINT if selected else Role.Window if sent else Role.Midlight))
    painter.drawRoundedRect(strip, 5, 5)
    colour = palette.color(DOUBT if doubtful else Role.Highlight if settled else Role.Text)
    font = character_font(19 if len(label) < 4 else 11, bold=settled)
    painter.setFont(font)
    painter.setPen(colour)
    fitted = QFontMetricsF(font).elidedText(label, Qt.TextElideMode.ElideRight, strip.width() - 6)
    painter.drawText(strip, Qt.AlignmentFlag.AlignCenter, fitted)
    if doubtful:  # a mark as well as a colour
        painter.setFont(character_font(11, bold=True))
        corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop
        painter.drawText(strip.adjusted(0, 1, -4, 0), corner, "?")
