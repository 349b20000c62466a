"""Draws one box or word: its paper and guides, its ink, and the strip that says what was read."""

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


def paint_ruled_paper(painter: QPainter, palette: QPalette, box: Box) -> None:
    """One box's length of the ruled line, which joins its neighbours' with no seam."""
    x_line, baseline = box.guides or (0, 0)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.fillRect(QRectF(0, 0, box.width, box.height), palette.base())
    painter.fillRect(QRectF(0, baseline - 0.5, box.width, 1.2), palette.mid())
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(palette.color(Role.Mid), 0.9, Qt.PenStyle.DotLine))
    painter.drawLine(QLineF(1, x_line, box.width - 1, x_line))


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
    size = 19 if len(legible(label)) < 4 else 11
    _paint_strip(
        painter, palette, (1.5, box.width - 1.5), label, size, selected, doubtful, settled, sent
    )


def paint_word_label(
    painter: QPainter, palette: QPalette, left: float, right: float, label: str, *marks: bool
) -> None:
    """As `paint_label`, in type that is made small enough to fit."""
    wide = QFontMetricsF(character_font(19, bold=True)).horizontalAdvance(legible(label))
    size = min(max(int(19 * (right - left - 8) / max(wide, 1)), 11), 19)
    _paint_strip(painter, palette, (left, right), label, size, *marks)


def _paint_strip(
    painter: QPainter,
    palette: QPalette,
    span: tuple[float, float],
    label: str,
    size: int,
    selected: bool,
    doubtful: bool,
    settled: bool,
    sent: bool,
) -> None:
    strip, label = QRectF(span[0], -STRIP, span[1] - span[0], STRIP - 3), legible(label)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(palette.color(TINT if selected else Role.Window if sent else Role.Midlight))
    painter.drawRoundedRect(strip, 5, 5)
    colour = palette.color(DOUBT if doubtful else Role.Highlight if settled else Role.Text)
    font = character_font(size, bold=settled)
    painter.setFont(font)
    painter.setPen(colour)
    fitted = QFontMetricsF(font).elidedText(label, Qt.TextElideMode.ElideRight, strip.width() - 4)
    painter.drawText(strip, Qt.AlignmentFlag.AlignCenter, fitted)
    if doubtful:  # a mark as well as a colour
        painter.setFont(character_font(11, bold=True))
        corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop
        painter.drawText(strip.adjusted(0, 1, -4, 0), corner, "?")
