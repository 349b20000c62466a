"""Line icons on a 24-unit square, drawn in the theme's colour at the screen's resolution."""

from __future__ import annotations

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from recognizer.scripts.registry import SCRIPTS

_PATHS = {
    "rotate": "M19 12a7 7 0 1 1-2.5-5.4M17.5 3v4.5H13",
    "undo": "M9 5 4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-4",
    "redo": "m15 5 5 5-5 5m5-5H9a4.5 4.5 0 0 0 0 9h4",
    "erase": "m13 4 8 7-8 9H8l-5-5zM8 10l7.5 7M13 20h8",
    "clear": "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5m4-5v5",
    "locked": "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
    "unlocked": "M5 11h14v9H5zM8 11V7a4 4 0 0 1 7.8-1",
    "line": "M3 20h18M3 15c5-2 8-10 5-10s-3 11 1 11c3 0 3-6 5-6s-1 6 2 6c2 0 3-2 5-4",
    "close": "M7 7l10 10M17 7 7 17",
    "earlier": "m15 6-6 6 6 6",
    "later": "m9 6 6 6-6 6",
    "person": "M12 4a4 4 0 1 0 .01 0M4 21c1-8 15-8 16 0",
    "menu": "M4 6h16M4 12h16M4 18h16",
    "insert": "M3 5h3v14H3M21 5h-3v14h3M12 9v6M9 12h6",
    "keyboard": "M2 6h20v12H2zM6 10h.1M10 10h.1M14 10h.1M18 10h.1M8 14.5h8",
    "send": "M11 5H4v15h15v-7M14 4h6v6m0-6-9 9",
    "space": "M4 12v4h16v-4",
    "backspace": "M9 5h12v14H9l-7-7zM12 9.5l5 5m0-5-5 5",
    "tab": "M3 12h13m-5-5 5 5-5 5M20 6v12",
    "enter": "M20 5v9H4m5-5-5 5 5 5",
    "left": "M19 12H5m6-6-6 6 6 6",
    "right": "M5 12h14m-6-6 6 6-6 6",
    "up": "M12 19V5m-6 6 6-6 6 6",
    "less": "M10.5 4a6.5 6.5 0 1 0 .01 0M15 15l6 6M7.5 10.5h6",
    "more": "M10.5 4a6.5 6.5 0 1 0 .01 0M15 15l6 6M7.5 10.5h6M10.5 7.5v6",
    **{name: script.icon for name, script in SCRIPTS.items()},
    "down": "M12 5v14m-6-6 6 6 6-6",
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
        pixmap = QPixmap(size.expandedTo(QSize(1, 1)))
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap


def icon(name: str) -> QIcon:
    return QIcon(_Engine(name))
