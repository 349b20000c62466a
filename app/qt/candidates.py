"""The best candidates for the selected box."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from adaptation.reading import Candidate
from app.model.session import Session
from app.model.settings import LIMITS
from app.qt.controls import action, plain_label, push_button, row
from app.qt.theme import QUIET, Role, character_font

HEIGHT = 52
WELCOME = "Write one character in each box, with a pen or the mouse. Leave a box empty for a space."
HINT = "To fix a character, tap it above its box, then tap the right one here."


class CandidateButton(QPushButton):
    def __init__(self) -> None:
        super().__init__()
        self.candidate = Candidate("", 0)
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)

    def offer(self, candidate: Candidate, current: bool) -> None:
        self.candidate = candidate
        self.setChecked(current)
        self.setAccessibleName(f"Candidate {candidate.label}")
        self.setAccessibleDescription(f"{candidate.confidence:.0%} confident")
        self.updateGeometry()
        self.update()

    def _label_font(self) -> QFont:
        return character_font(24 if len(self.candidate.label) < 4 else 15)

    def sizeHint(self) -> QSize:
        wide = QFontMetrics(self._label_font()).horizontalAdvance(self.candidate.label) + 18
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
            label = painter.fontMetrics().elidedText(self.candidate.label, elide, width - 6)
            painter.drawText(QRectF(0, 2, width, 32), centre, label)
            painter.setFont(character_font(11))
            painter.setPen(self.palette().color(QUIET))
            percent = f"{confidence:.0%}" if confidence >= 0.005 else "<1%"
            painter.drawText(QRectF(0, 33, width, 16), centre, percent)


class CandidateBar(QWidget):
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
        layout = row(*self.buttons, self.other)
        layout.addWidget(self.hint, 100)
        layout.addStretch(1)
        self.setLayout(layout)

    def _choose(self, button: CandidateButton) -> None:
        if button.isVisible():
            self._session.desk.choose(button.candidate.label)
            self.refresh()

    def refresh(self) -> None:
        desk = self._session.desk
        if desk.writing and self.other.isVisible():
            for button in *self.buttons, self.other:  # no flicker between one box and the next
                button.setEnabled(False)
            return
        shown = desk.shown.get(desk.current.serial)
        candidates = shown.candidates[: self._session.settings.candidates] if shown else ()
        for position, button in enumerate(self.buttons):
            button.setVisible(position < len(candidates))
            button.setEnabled(True)
            if shown and position < len(candidates):
                candidate = candidates[position]
                button.offer(candidate, candidate.label == (desk.current.chosen or shown.label))
        self.other.setVisible(shown is not None)
        self.other.setEnabled(True)
        self.hint.setVisible(shown is None)
        self.hint.setText(HINT if desk.sheet.cells else WELCOME)
