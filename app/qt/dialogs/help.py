"""Help: the gestures again, what the colours mean, and how text reaches other programs."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget
from shiboken6 import isValid

from app.delivery.doctor import report
from app.delivery.typist import Finding
from app.qt.dialogs.questions import Dialog
from app.qt.panel.gesture_card import GestureCard
from app.qt.style.controls import plain_label, push_button, row

Examine = Callable[[Callable[[list[Finding]], object]], None]  # gives its findings later

NOTES = (
    "Amber with a question mark is a guess. Tap the right candidate, even if it is the first: "
    "Ownhand learns from that, and never from a guess that you leave alone.",
    "With Line on, write whole words. Tap above a word for others, and again to open it into "
    "boxes. Scratch a word out, or write over it. A tall line through it splits it.",
    "After the last box, go on in the first. Turn on Private before you write a password.",
)


class HelpDialog(Dialog):
    """The `GestureCard` under a few notes; and what `ownhand doctor` says."""

    def __init__(self, parent: QWidget, examine: Examine) -> None:
        super().__init__(parent, "Help")
        self._examine, self.tabs = examine, QTabWidget()
        self.diagnosis = plain_label("Looking…", wrap=True)
        self.diagnosis.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        writing, typing = QVBoxLayout(), QVBoxLayout()
        for note in NOTES:
            writing.addWidget(plain_label(note, wrap=True))
        writing.addSpacing(8)
        writing.addWidget(GestureCard(self.accept))
        typing.addWidget(self.diagnosis)
        typing.addStretch()
        typing.addLayout(row(None, push_button("Close", self.accept, primary=True)))
        for layout, title in (writing, "Writing"), (typing, "Typing into apps"):
            page = QWidget()
            page.setLayout(layout)
            self.tabs.addTab(page, title)
        self.tabs.currentChanged.connect(lambda: self._examine(self._show_findings))
        self.body.addWidget(self.tabs)
        self.setMinimumWidth(800)

    def _show_findings(self, findings: list[Finding]) -> None:
        if isValid(self):  # it may have been closed meanwhile
            self.diagnosis.setText(report(findings))
