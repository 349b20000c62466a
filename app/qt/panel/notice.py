"""A line for what the panel has to say."""

from __future__ import annotations

import html

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QLabel

from app.qt.dialogs.questions import sentence
from app.qt.style.theme import DOUBT


class Notice(QLabel):
    """Shows a problem until it is tapped."""

    said = Signal()
    dismissed = Signal()

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setAccessibleName("Notice")
        self.setForegroundRole(DOUBT)
        self._said: set[str] = set()
        self.hide()

    def say(self, message: str) -> None:
        self.setText(sentence(message))
        self.setToolTip(f"<qt>{html.escape(self.text())}")  # it may not all fit
        self.show()
        self.said.emit()

    def say_once(self, message: str) -> None:
        """For a trouble that lasts. Messages that begin alike count as one."""
        if message[:20] not in self._said:
            self._said.add(message[:20])
            self.say(message)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.dismiss()

    def dismiss(self) -> None:
        self.hide()
        self.dismissed.emit()
