"""Questions to the writer. None blocks, so none runs inside the pen event that opened it."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QMargins, QPoint, QRect, Qt, QTimer
from PySide6.QtWidgets import QDialog, QLineEdit, QVBoxLayout, QWidget

from app.qt.input.keyboard import Keyboard
from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.theme import DOUBT
from app.qt.style.writing_preview import WritingPreview
from recognizer.errors import OwnhandError
from recognizer.writing.glyph import Writing

FRAME = QMargins(12, 44, 12, 12)  # room for a window's border and title


def sentence(message: str) -> str:
    """An error's message with a capital and a full stop."""
    return message[:1].upper() + message[1:].rstrip(".") + "."


class Dialog(QDialog):
    """What all the panel's dialogs share: margins, and leaving the focus where the panel does."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # While the panel types into other windows, its dialogs leave the focus there too.
        keeps_off = bool(parent.windowFlags() & Qt.WindowType.WindowDoesNotAcceptFocus)
        self.setWindowFlag(Qt.WindowType.WindowDoesNotAcceptFocus, keeps_off)
        self.setWindowFlag(Qt.WindowType.WindowStaysOnTopHint, keeps_off)
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, keeps_off)
        self.body = QVBoxLayout(self)
        self.body.setContentsMargins(16, 16, 16, 16)
        self.body.setSpacing(10)

    def keep_clear_of(self, area: QRect) -> None:
        """Goes beside an area of the screen, or else above or below it, if there is room."""
        self.adjustSize()
        screen, place = self.screen().availableGeometry(), self.rect().marginsAdded(FRAME)
        top = min(max(area.top(), screen.top()), screen.bottom() - place.height())
        left = min(max(area.left(), screen.left()), screen.right() - place.width())
        for corner in (
            QPoint(area.right(), top),
            QPoint(area.left() - place.width(), top),
            QPoint(left, area.top() - place.height()),
            QPoint(left, area.bottom()),
        ):
            place.moveTopLeft(corner)
            if screen.contains(place):
                self.move(corner + QPoint(FRAME.left(), FRAME.left()))
                return

    def open_soon(self) -> None:
        """Opens once the event that asked for it has been handled."""
        QTimer.singleShot(0, self, self.open)


class Question(Dialog):
    """A dialog with one action. It stays open, with the reason, if `answer` fails."""

    def __init__(
        self, parent: QWidget, title: str, prompt: str, verb: str, answer: Callable[[], object]
    ) -> None:
        super().__init__(parent, title)
        self._answer = answer
        self.problem = plain_label(wrap=True)
        self.problem.setForegroundRole(DOUBT)
        self.problem.hide()
        self.go = push_button(verb, self._try, primary=True)
        self.heading = row(plain_label(prompt, wrap=True), spacing=12)
        self.body.addLayout(self.heading)
        self.body.addWidget(self.problem)
        self.body.addLayout(row(None, push_button("Cancel", self.reject), self.go))
        self.setMinimumWidth(380)

    def _try(self) -> None:
        try:
            self._answer()
        except OwnhandError as error:
            self.problem.setText(sentence(str(error)))
            self.problem.show()
        else:
            self.accept()


class TextQuestion(Question):
    """Asks for text, from a real keyboard or with the pen."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        prompt: str,
        verb: str,
        answer: Callable[[str], object],
        text: str = "",
        keyboard: Keyboard | None = None,
    ) -> None:
        super().__init__(parent, title, prompt, verb, lambda: answer(self.entry.text()))
        self.entry = QLineEdit(text)
        self.entry.setAccessibleName(prompt)
        self.entry.selectAll()
        self.entry.textChanged.connect(lambda now: self.go.setEnabled(bool(now)))
        self.keyboard = keyboard or Keyboard()
        self.keyboard.typed.connect(self.entry.insert)
        self.keyboard.rubbed_out.connect(self.entry.backspace)
        self.body.insertWidget(1, self.entry)
        self.body.insertWidget(2, self.keyboard)
        self.go.setEnabled(bool(text))
        self.go.setDefault(True)
        self.entry.setFocus()


def ask_for_label(
    parent: QWidget,
    answer: Callable[[str], object],
    writing: Writing,
    area: QRect | None = None,
    begun: str = "",
) -> None:
    """Shows the writing, and stays clear of its `area` on the screen."""
    prompt = "What was written? Any character will do, or a whole phrase."
    question = TextQuestion(parent, "Correct", prompt, "Correct", answer)
    question.entry.insert(begun)
    question.heading.insertWidget(0, WritingPreview(writing))
    if area:
        question.keep_clear_of(area)
    question.open_soon()
    QTimer.singleShot(0, question, question.entry.deselect)  # which the focus would select
