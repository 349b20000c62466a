"""The best candidates for the selected box."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from adaptation.reading import Candidate
from app.model.editor import label_of
from app.model.session import Session
from app.model.settings import LIMITS
from app.qt.style.controls import action, plain_label, push_button, row
from app.qt.style.fonts import character_font, legible
from app.qt.style.theme import QUIET, Role

HEIGHT = 52
WORDS = 4
LONGEST_PHRASE = 6  # Chinese has no spaces, and whole sentences would not fit a button
WELCOME = "Write one character in each box, with a pen or the mouse. Leave a box empty for a space."
HINT = "To fix a character, tap it above its box, then tap the right one here."


class CandidateButton(QPushButton):
    """A button with a candidate's label and its confidence."""

    def __init__(self, role: str = "Candidate") -> None:
        super().__init__()
        self._role = role
        self.candidate, self._shown = Candidate("", 0), ""
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)

    def offer(self, candidate: Candidate, current: bool) -> None:
        self.candidate, self._shown = candidate, legible(candidate.label)
        self.setChecked(current)
        self.setAccessibleName(f"{self._role} {candidate.label}")
        self.setAccessibleDescription(f"{candidate.confidence:.0%} confident")
        self.updateGeometry()
        self.update()

    def _label_font(self) -> QFont:
        return character_font(
            24 if len(self._shown) < 2 else 16 if self._shown == self.candidate.label else 11
        )

    def sizeHint(self) -> QSize:
        wide = QFontMetrics(self._label_font()).horizontalAdvance(self._shown) + 18
        return QSize(min(max(wide, 54), 170), HEIGHT)

    def minimumSizeHint(self) -> QSize:
        return QSize(34, HEIGHT)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        centre, width, confidence = (
            Qt.AlignmentFlag.AlignCenter,
            self.width(),
            self.candidate.confidence,
        )
        with QPainter(self) as painter:
            painter.setFont(self._label_font())
            painter.setPen(self.palette().color(Role.ButtonText))
            elide = Qt.TextElideMode.ElideRight
            label = painter.fontMetrics().elidedText(self._shown, elide, width - 6)
            painter.drawText(QRectF(0, 2, width, 32), centre, label)
            painter.setFont(character_font(11))
            painter.setPen(self.palette().color(QUIET))
            percent = f"{confidence:.0%}" if confidence >= 0.005 else "<1%"
            painter.drawText(QRectF(0, 33, width, 16), centre, percent)


class CandidateBar(QWidget):
    """The selected box's candidates, and its word's."""

    def __init__(self, session: Session, ask_for_other: Callable[[], None]) -> None:
        super().__init__()
        self._session = session
        self.setAccessibleName("Candidates")
        self.setFixedHeight(HEIGHT)
        self.buttons = [CandidateButton() for _ in range(LIMITS["candidates"][1])]
        for number, button in enumerate(self.buttons, 1):
            button.clicked.connect(partial(self._choose, button))
            button.setToolTip(f"Alt+{number % 10}")
            action(self, f"Candidate {number}", partial(self._choose, button), button.toolTip())
        self.other = push_button("Other…", ask_for_other)
        self.other.setToolTip("Pick or type any character or text (F2)")
        self.other.setShortcut("F2")
        self.other.setStyleSheet(f"min-height: {HEIGHT - 14}px")
        self.hint = plain_label(quiet=True, wrap=True)
        self.words = [CandidateButton("Word") for _ in range(WORDS)]
        for number, button in enumerate(self.words):
            button.clicked.connect(partial(self._choose_word, number))
            button.setToolTip("Read the whole word as this")
        layout = row(*self.buttons, self.other)
        layout.addWidget(self.hint, 100)
        layout.addSpacing(18)
        layout.addLayout(row(*self.words))
        layout.addStretch(1)
        self.setLayout(layout)

    def _choose_word(self, number: int) -> None:
        self._session.editor.choose_word(number)
        self.refresh()

    def _choose(self, button: CandidateButton) -> None:
        if button.isVisible() and self.isEnabled():
            self._session.editor.choose(button.candidate.label)
            self.refresh()

    def refresh(self) -> None:
        editor = self._session.editor
        # While a box is being written the last candidates stay, so the bar does not flicker.
        waiting = editor.writing and self.other.isVisible()
        self.setEnabled(not waiting)
        if waiting:
            return
        shown = editor.shown.get(editor.current.serial)
        characters = shown.reading.candidates[: self._session.settings.candidates] if shown else ()
        offer(self.buttons, characters, label_of(editor.current, editor.shown))
        longest = len(editor.draft.cells) if editor.script.has_spaces else LONGEST_PHRASE
        word = (
            shown.word
            if shown and shown.word and 1 < len(shown.word.characters) <= longest
            else None
        )
        offer(self.words, word.candidates if word else (), word.text if word else None)
        self.other.setVisible(shown is not None)
        self.hint.setVisible(shown is None)
        self.hint.setText(HINT if editor.draft.cells else WELCOME)


def offer(
    buttons: Sequence[CandidateButton], candidates: Sequence[Candidate], current: str | None
) -> None:
    """Shows one candidate on each button, and hides the buttons that are left over."""
    for position, button in enumerate(buttons):
        button.setVisible(position < len(candidates))
    for button, candidate in zip(buttons, candidates, strict=False):
        button.offer(candidate, candidate.label == current)
