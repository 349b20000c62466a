"""The panel's window."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QIcon, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QSizePolicy,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

import assets
from app import delivery
from app.model.sender import TextSender
from app.model.session import Session
from app.model.worker import Worker
from app.qt.dialogs.questions import Question, ask_for_label
from app.qt.input.keyboard import Keyboard
from app.qt.input.pointer_filter import PointerFilter
from app.qt.panel.candidates import CandidateBar
from app.qt.panel.canvas import WritingArea
from app.qt.panel.notice import Notice
from app.qt.panel.output_bar import OutputBar
from app.qt.panel.placement import Placement
from app.qt.panel.toolbar import Toolbar
from app.qt.style.controls import plain_label
from app.qt.style.fonts import font_warning
from app.qt.style.theme import apply_theme

CHROME = 184  # the height of all but the boxes, in pixels
RETRY_MS = 5000  # between attempts to save lessons that are held


class Window(QWidget):
    """The panel: tools, candidates, boxes and output, on one `Session`."""

    closed = Signal()
    _closing = Signal()
    _posted = Signal(object)

    def __init__(self, profile: str | None = None) -> None:
        super().__init__()
        self._posted.connect(self._run_posted, Qt.ConnectionType.QueuedConnection)
        self.session = session = Session(Worker(self._posted.emit), profile)
        self.editor = editor = session.editor
        copy, typing_worker = QApplication.clipboard().setText, Worker(self._posted.emit)
        self.text_sender = TextSender(
            editor, typing_worker, delivery.connect, copy, self._has_focus
        )
        self._theme, self._placement, self._pointers = "", Placement(self), PointerFilter(self)
        self.setWindowTitle("Ownhand")
        self.setWindowIcon(QIcon(str(assets.FOLDER / "ownhand.svg")))

        commands = {
            ("Open…", "Ctrl+O"): self._ask_for_file,
            ("Teach…", "Ctrl+T"): self._teach,
            ("My handwriting…", "Ctrl+H"): self._show_library,
            ("Progress…", "Ctrl+R"): self._show_progress,
            ("Settings…", "Ctrl+,"): self._show_settings,
            ("Hide", "Ctrl+W"): self.hide,
            ("Quit", "Ctrl+Q"): self.close,
        }
        self.tools = Toolbar(session, commands)
        self.candidates = CandidateBar(session, lambda: ask_for_label(self, editor.choose))
        self.area = WritingArea(session)
        self._middle = QStackedWidget()
        self._middle.addWidget(self.area)
        self._learning_paused = plain_label(
            "Learning is paused: nothing you write is stored.", quiet=True
        )
        self.notice = Notice()
        self.output = OutputBar(session, self.text_sender)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(12, 8, 12, 10)
        layout.setSpacing(6)
        for part in (
            self.tools,
            self.candidates,
            self._middle,
            self._learning_paused,
            self.notice,
            self.output,
        ):
            layout.addWidget(part, part is self._middle)

        self.tools.keyboard.toggled.connect(self._show_keyboard)
        self.notice.dismissed.connect(self.text_sender.start_over)
        self._retry = QTimer(self, interval=RETRY_MS, singleShot=True)
        self._retry.timeout.connect(session.retry_saving)
        self._retry.timeout.connect(self._retry_if_unsaved)
        self._may_lose_lessons = False
        editor.on_problem.append(lambda _: self._retry_if_unsaved())
        editor.on_change.append(self.refresh)
        session.listen(self.notice.say)
        QApplication.styleHints().colorSchemeChanged.connect(self._retheme)
        self.resize(960, 520)
        self.area.canvas.setFocus()
        self.refresh()

    def _run_posted(self, function: Callable[[], None]) -> None:
        function()

    def _retry_if_unsaved(self) -> None:
        if self.editor.journals.problem and not self._retry.isActive():
            self._retry.start()

    def _has_focus(self) -> bool:
        return QApplication.focusWindow() is not None

    def _retheme(self) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        self._theme = self.session.settings.theme
        apply_theme(application, self._theme)

    def refresh(self) -> None:
        settings, directions = self.session.settings, Qt.LayoutDirection
        if self._theme != settings.theme:
            self._retheme()
        mirrored = self.session.setting("hand") == "left"
        for bar in self.tools, self.candidates, self.output:
            bar.setLayoutDirection(directions.RightToLeft if mirrored else directions.LeftToRight)
            bar.refresh()
        self._learning_paused.setVisible(self.editor.learning_paused)
        self._placement.apply(settings.typing, settings.dock, CHROME + int(1.5 * settings.box_size))
        self.area.refresh()
        offered = (button.candidate.label for button in self.candidates.buttons)
        if warning := font_warning([self.editor.text, *offered, self.editor.script.example]):
            self.notice.say_once(warning)

    def toggle(self) -> None:
        if self.isVisible() and not self.isMinimized():
            self.hide()
        else:
            self.showNormal()
            self.raise_()

    def _show_keyboard(self, on: bool) -> None:
        if self._middle.count() == 1:
            keyboard = Keyboard()
            keyboard.typed.connect(self._key_tapped)
            keyboard.rubbed_out.connect(self._rub_out)
            self._middle.addWidget(keyboard)
        self.candidates.hide()
        self._middle.setCurrentIndex(on)
        # A stack is as tall as its tallest page, even a hidden one, which would push a dock open.
        policy = QSizePolicy.Policy.Preferred if on else QSizePolicy.Policy.Ignored
        self._middle.findChildren(Keyboard)[0].setSizePolicy(policy, policy)
        self.candidates.setVisible(not on)

    def _key_tapped(self, text: str) -> None:
        if self.session.settings.typing and not self.editor.draft.cells:
            self.text_sender.send(text)
        else:
            self.editor.put(text)

    def _rub_out(self) -> None:
        if self.session.settings.typing or self.editor.draft.cells:
            self.text_sender.press(delivery.Key.BACKSPACE)

    def _ask_for_file(self) -> None:
        dialog = QFileDialog(self, "Open ink, a scan, a photo or a PDF")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(self.open_file)
        dialog.open()

    # Each window's code loads when it is first opened, so that the panel starts sooner.

    def open_file(self, name: str) -> QWidget:
        from app.qt.documents.window import DocumentWindow

        window = DocumentWindow(self, self.session, Path(name))
        window.troubled.connect(self._retry_if_unsaved)
        self._closing.connect(window.close)
        window.show()
        return window

    def _teach(self) -> None:
        from app.qt.dialogs.teach import TeachDialog

        TeachDialog(self, self.session).open_soon()

    def _show_library(self) -> None:
        from app.qt.dialogs.library import LibraryDialog

        LibraryDialog(self, self.editor).open_soon()

    def _show_settings(self) -> None:
        from app.qt.dialogs.settings import SettingsDialog

        SettingsDialog(self, self.session).open_soon()

    def _show_progress(self) -> None:
        from app.qt.dialogs.progress import ProgressDialog

        ProgressDialog(self, self.editor).open_soon()

    def _quit_anyway(self) -> None:
        self._may_lose_lessons = True
        QTimer.singleShot(0, self, self.close)

    def showEvent(self, event: QShowEvent) -> None:
        self._pointers.watch(True)  # not sooner: it would see every event of building the window

    def closeEvent(self, event: QCloseEvent) -> None:
        self.editor.worker.wait()
        self.editor.journals.flush()
        if (problem := self.editor.journals.problem) and not self._may_lose_lessons:
            event.ignore()
            self.showNormal()
            prompt = f"Some lessons are not saved: {problem}. Export the profile to keep them."
            Question(self, "Unsaved lessons", prompt, "Quit anyway", self._quit_anyway).open_soon()
            return
        self._retry.stop()
        self._pointers.watch(False)
        self._closing.emit()
        self.session.close()
        self.text_sender.close()
        self.closed.emit()
