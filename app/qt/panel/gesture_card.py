"""Shows the gestures, each as a small drawing with a caption."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.theme import Role

BOXES, BOX_WIDTH, HEIGHT = 3, 36, 64  # of a drawing
LETTERS = {  # SVG paths, from a box's top-left corner
    "a": "m24 38c-14-6-16 17-6 15q5-2 6-15q-1 13 3 15",
    "c": "m24 39c-15-8-17 20 1 13",
    "o": "m18 37c-10 0-9 17 0 17s9-17 0-17",
    "t": "m17 26v23q1 6 7 3m-13-14h13",
    "u": "m11 38c-2 20 12 19 13 0q-1 13 3 15",
}


@dataclass(frozen=True)
class Gesture:
    """One drawing: letters in boxes, and the gesture's own path over them."""

    letters: str
    path: str
    caption: str


GESTURES = (
    Gesture("a c", "", "One character in each box. An empty box is a space."),
    Gesture("cot", "M54 3a5 5 0 1 0 .1 0M54 7.5v1", "Wrong? Tap above it, then tap the right one."),
    Gesture("cot", f"M36 0{LETTERS['u']}", "Or write over it."),
    Gesture("cat", "M42 36l24 3-24 3 24 4-24 3 24 4", "Scratch it out to delete it."),
    Gesture("at", "M36 17v46", "A line between two boxes makes room."),
)


class _Drawing(QWidget):
    def __init__(self, gesture: Gesture) -> None:
        super().__init__()
        self._gesture = gesture
        self.setFixedHeight(HEIGHT)

    def paintEvent(self, event: QPaintEvent) -> None:
        roles = Role.Base, Role.Mid, Role.Midlight, Role.Text, Role.Highlight
        paper, edge, strip, ink, accent = (self.palette().color(role).name() for role in roles)
        parts = []
        for number, letter in enumerate(self._gesture.letters.ljust(BOXES)):
            left = number * BOX_WIDTH
            box = f'<rect x="{left + 1}" width="{BOX_WIDTH - 2}" rx="3"'
            parts.append(f'{box} y="17" height="46" fill="{paper}" stroke="{edge}"/>')
            if letter in LETTERS:
                parts.append(f'{box} y="1" height="14" fill="{strip}"/>')
                path = f"M{left} 0{LETTERS[letter]}"
                parts.append(f'<path d="{path}" stroke="{ink}" stroke-width="1.5"/>')
        if self._gesture.path:
            parts.append(f'<path d="{self._gesture.path}" stroke="{accent}" stroke-width="2.4"/>')
        width = BOXES * BOX_WIDTH
        svg = (
            f'<svg viewBox="0 0 {width} {HEIGHT}" fill="none" stroke-linecap="round"'
            f' stroke-linejoin="round">{"".join(parts)}</svg>'
        )
        with QPainter(self) as painter:
            area = QRectF((self.width() - width) / 2, 0, width, HEIGHT)
            QSvgRenderer(svg.encode()).render(painter, area)


class GestureCard(QWidget):
    """The gestures side by side, with a button that calls `done`."""

    def __init__(self, done: Callable[[], object]) -> None:
        super().__init__()
        self.setAccessibleName("Gestures")
        layout = row(spacing=12)
        for gesture in GESTURES:
            caption, column = plain_label(gesture.caption, wrap=True), QVBoxLayout()
            caption.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
            caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
            column.setSpacing(4)
            column.addWidget(_Drawing(gesture))
            column.addWidget(caption)
            layout.addLayout(column, 1)
        layout.addWidget(push_button("Got it", done, primary=True))
        self.setLayout(layout)
        self.setFixedHeight(HEIGHT + 4 + 3 * self.fontMetrics().lineSpacing())
