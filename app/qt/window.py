"""The panel's window."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QActionGroup, QCloseEvent, QIcon
from PySide6.QtWidgets import QApplication, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

import assets
from app.model.session import Session
from app.model.worker import Worker
from app.qt.candidates import CandidateBar
from app.qt.canvas import WritingArea
from app.qt.controls import action, plain_label, push_button, row, tool_button
from app.qt.dialogs import TextQuestion
from app.qt.notice import Notice
from app.qt.profile_menu import ProfileButton
from app.qt.settings_dialog import SettingsDialog
from app.qt.theme import apply_theme

FIELDS = {
    None: ("All", "Read any character"),
    "digits": ("123", "Read digits only"),
    "upper": ("ABC", "Read upper case only"),
    "lower": ("abc", "Read lower case only"),
}


class Window(QWidget):
    _posted = Signal(object)

    def __init__(self, profile: str | None = None) -> None:
        super().__init__()
        self._posted.connect(self._run_posted, Qt.ConnectionType.QueuedConnection)
        self.session = Session(Worker(self._posted.emit), profile)
        self.desk = desk = self.session.desk
        self._theme = ""
        self.setWindowTitle("Ownhand")
        self.setWindowIcon(QIcon(str(assets.FOLDER / "ownhand.svg")))

        self.profiles = ProfileButton(self.session)
        self.candidates = CandidateBar(self.session, self._ask_for_other)
        self.area = WritingArea(self.session)
        self.notice = Notice()
        self._paused = plain_label(
            "Learning is paused: nothing that you write is stored.", quiet=True
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(12, 10, 12, 12)
        layout.setSpacing(8)
        layout.addLayout(self._tools())
        layout.addWidget(self.candidates)
        layout.addWidget(self.area, 1)
        layout.addWidget(self._paused)
        layout.addWidget(self.notice)
        layout.addLayout(self._output())
        action(self, "Quit", self.close, "Ctrl+Q")

        desk.on_change.append(self.refresh)
        desk.on_problem.append(self.notice.say)
        QApplication.styleHints().colorSchemeChanged.connect(self._retheme)
        self.resize(960, 520)
        self.area.canvas.setFocus()
        self.refresh()
        for problem in self.session.folder.scan()[1]:
            desk.report(problem)

    def _run_posted(self, function: Callable[[], None]) -> None:
        function()

    def _tools(self) -> QHBoxLayout:
        desk, group, fields = self.desk, QActionGroup(self), []
        for number, (field, (text, meaning)) in enumerate(FIELDS.items(), 1):
            choice = action(self, meaning, partial(desk.set_field, field), f"Ctrl+{number}")
            choice.setIconText(text)
            choice.setCheckable(True)
            choice.setChecked(field is None)
            fields.append(tool_button(group.addAction(choice)))
        self._undo = action(self, "Undo", desk.undo, "Ctrl+Z", picture="undo")
        self._redo = action(self, "Redo", desk.redo, "Ctrl+Shift+Z", "Ctrl+Y", picture="redo")
        self._erase = action(
            self, "Erase box", self._erase_box, "Del", "Backspace", picture="erase"
        )
        self._clear = action(self, "Clear", desk.clear, "Ctrl+L", picture="clear")
        settings = action(self, "Settings", self._open_settings, "Ctrl+,", picture="settings")
        self._pause = action(self, "Pause learning", self._toggle_pause, "Ctrl+G", picture="pause")
        self._pause.setCheckable(True)
        return row(
            self.profiles,
            tool_button(self._pause),
            row(*fields, spacing=0),
            None,
            tool_button(self._undo),
            tool_button(self._redo),
            tool_button(self._erase, with_text=True),
            tool_button(self._clear, with_text=True),
            tool_button(settings),
        )

    def _output(self) -> QHBoxLayout:
        self.text = QLineEdit(readOnly=True, placeholderText="Your text appears here")
        self.text.setAccessibleName("Text")
        self.text.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        copy = partial(self.desk.accept, QApplication.clipboard().setText)
        self._copy = push_button("Copy", partial(copy, keep=True))
        self._copy.setToolTip("Copy the text, and learn from it (Ctrl+C)")
        self._accept = push_button("Accept", copy, primary=True)
        self._accept.setToolTip("Copy the text, learn from it, and empty the boxes (Enter)")
        action(self, "Copy", self._copy.click, "Ctrl+C")
        action(self, "Accept", self._accept.click, "Return", "Enter")
        for button in self._copy, self._accept:
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        return row(self.text, self._copy, self._accept)

    def _retheme(self) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        self._theme = self.session.settings.theme
        apply_theme(application, self._theme)

    def refresh(self) -> None:
        desk = self.desk
        if self._theme != self.session.settings.theme:
            self._retheme()
        for part in self.profiles, self.candidates, self.area:
            part.refresh()
        self.text.setText(desk.text)
        self._paused.setVisible(desk.paused)
        self._undo.setEnabled(desk.sheet.can_undo)
        self._redo.setEnabled(desk.sheet.can_redo)
        self._erase.setEnabled(not desk.current.empty)
        for control in self._clear, self._copy, self._accept:
            control.setEnabled(bool(desk.sheet.cells))

    def _toggle_pause(self) -> None:
        self.desk.set_paused(self._pause.isChecked())

    def _erase_box(self) -> None:
        if self.desk.selected is not None:
            self.desk.erase([self.desk.selected])

    def _ask_for_other(self) -> None:
        prompt = "What did you write? Any character will do, or a whole phrase."
        TextQuestion(self, "Correct", prompt, "Correct", self.desk.choose).open_soon()

    def _open_settings(self) -> None:
        SettingsDialog(self, self.session, self.refresh).open_soon()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.close()
