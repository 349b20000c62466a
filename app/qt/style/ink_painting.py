"""Draws a stroke as a smooth line whose width follows the pressure; or a glyph from a page."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from recognizer.writing.glyph import Glyph
from recognizer.writing.ink import Array, Ink, bounds

WIDTH_STEPS = 12


def _rounded(points: Array) -> Array:
    """Chaikin's corner cutting, with both ends kept in place."""
    near, far = points[:-1], points[1:]
    cut = np.stack([0.75 * near + 0.25 * far, 0.25 * near + 0.75 * far], axis=1)
    return np.vstack([points[0], cut.reshape(-1, points.shape[1]), points[-1]])


def paint_stroke(painter: QPainter, stroke: Array, colour: QColor, width: float) -> None:
    """`width` is the line's at middling pressure, in the painter's units."""
    pressure = stroke[:, 3].clip(0, 1) if stroke.shape[1] > 3 else np.full(len(stroke), 0.5)
    pen = QPen(
        colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin
    )
    if np.ptp(stroke[:, :2], axis=0).max() < width / 4:
        pen.setWidthF(1.4 * width)  # a dot has one size, however hard the tap
        painter.setPen(pen)
        painter.drawPoint(QPointF(*stroke[0, :2]))
        return
    smooth = _rounded(np.column_stack([stroke[:, :2], pressure]))
    points = [QPointF(x, y) for x, y, _ in smooth.tolist()]
    steps = np.round(smooth[:, 2] * WIDTH_STEPS)
    for start, end in pairwise([0, *(np.flatnonzero(np.diff(steps)) + 1), len(points)]):
        pen.setWidthF(width * (0.5 + steps[start] / WIDTH_STEPS))
        painter.setPen(pen)
        painter.drawPolyline(points[start : end + 1])


def paint_glyph(painter: QPainter, glyph: Glyph, area: QRectF, colour: QColor) -> None:
    height, width = glyph.pixels.shape
    pixels = np.full((height, width, 4), (colour.red(), colour.green(), colour.blue(), 0), np.uint8)
    pixels[..., 3] = glyph.pixels
    scale = min(area.width() / width, area.height() / height, 1.5)
    target = QRectF(0, 0, width * scale, height * scale)
    target.moveCenter(area.center())
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(target, QImage(pixels.data, width, height, QImage.Format.Format_RGBA8888))


def fitted(ink: Ink, area: QRectF) -> list[Array]:
    """The strokes in an area, at their size and place in their box if they have one."""
    low, high = bounds(ink.strokes)
    if box := ink.box:
        middle = (low + high) / 2
        low = np.minimum(low, (middle[0], box.top + 0.1 * box.height))
        high = np.maximum(high, (middle[0], box.top + 0.9 * box.height))
    scale = 1 / max(*((high - low) / (area.width(), area.height())), 1e-12)
    centre = area.center().x(), area.center().y()
    return [np.c_[(s[:, :2] - (low + high) / 2) * scale + centre, s[:, 2:]] for s in ink.strokes]
