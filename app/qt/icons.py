"""Line icons on a 24-unit square, drawn in the theme's colour at the screen's resolution."""

from __future__ import annotations

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

_PATHS = {
    "undo": "M9 5 4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-4",
    "redo": "m15 5 5 5-5 5m5-5H9a4.5 4.5 0 0 0 0 9h4",
    "erase": "m13 4 8 7-8 9H8l-5-5zM8 10l7.5 7M13 20h8",
    "clear": "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5m4-5v5",
    "pause": "M9 5v14M15 5v14",
    "person": "M12 4a4 4 0 1 0 .01 0M4 21c1-8 15-8 16 0",
    "settings": "M4 7h9m4 0h3M4 17h3m4 0h9M15 4.5v5M9 14.5v5",
}


class _Engine(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def clone(self) -> QIconEngine:
        return _Engine(self._name)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        groups = QPalette.ColorGroup
        group = groups.Disabled if mode == QIcon.Mode.Disabled else groups.Active
        colour = QApplication.palette().color(group, QPalette.ColorRole.ButtonText).name()
        svg = (
            f'<svg viewBox="0 0 24 24"><path d="{_PATHS[self._name]}" fill="none" stroke="{colour}"'
            ' stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"/></svg>'
        )
        QSvgRenderer(svg.encode()).render(painter, rect)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap


def icon(name: str) -> QIcon:
    return QIcon(_Engine(name))
