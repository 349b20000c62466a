"""Help: the gestures again, and what the colours mean."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from app.qt.dialogs.questions import Dialog
from app.qt.panel.gesture_card import GestureCard
from app.qt.style.controls import plain_label

NOTES = (
    "Amber with a question mark is a guess. Tap the right candidate, even if it is the first: "
    "Ownhand learns from that, and never from a guess that you leave alone.",
    "With Line on, write whole words. Tap above a word for others, and again to open it into "
    "boxes. Scratch a word out, or write over it. A tall line through it splits it.",
    "After the last box, go on in the first. Turn on Private before you write a password.",
)


class HelpDialog(Dialog):
    """The `GestureCard`, under a few notes."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Help")
        for note in NOTES:
            self.body.addWidget(plain_label(note, wrap=True))
        self.body.addSpacing(8)
        self.body.addWidget(GestureCard(self.accept))
        self.setMinimumWidth(780)
