"""The panel's window."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QIcon, QMoveEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QSizePolicy,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

import assets
from app.delivery.keys import Key
from app.model.flow import TextFlow
from app.model.input.early_palm import EarlyPalm
from app.model.lookup import CharacterFinder
from app.model.session import Session
from app.model.worker import Worker
from app.qt.dialogs.finder import FinderDialog
from app.qt.dialogs.questions import Question, ask_for_label
from app.qt.input.keyboard import Keyboard
from app.qt.input.pointer_filter import PointerFilter
from app.qt.panel import menu
from app.qt.panel.candidates import CandidateBar
from app.qt.panel.canvas import Canvas
from app.qt.panel.delivery import Delivery
from app.qt.panel.gesture_card import GestureCard
from app.qt.panel.message_bar import MessageBar
from app.qt.panel.output_bar import OutputBar
from app.qt.panel.placement import Placement
from app.qt.panel.toolbar import Toolbar
from app.qt.style.fonts import draw_in_fonts_of, font_warning
from app.qt.style.theme import apply_theme

FIRST_SIZE = 1000, 560
BAR, COMPACT_BAR = 38, 30  # the height of a bar, in pixels
DOCKED_BARS = 104  # the height of all but the boxes
DOCKED_ROW = 1.03  # a docked row's height with its strip, in box sizes: its boxes are smaller
SETTLED_MS = 1000  # after a move, before the window's place is saved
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
        self._delivery = Delivery(self, session, self._posted.emit)
        self.text_sender = self._delivery.text_sender
        self._theme, self._placement = "", Placement(self)
        self._compact: bool | None = None
        self._may_lose_lessons = False
        self._retry = self._timer(session.retry_saving, self._retry_if_unsaved)
        self._moved = self._timer(self._remember_place)
        self._flow = TextFlow(session, self.text_sender, time.monotonic, self._wake_flow_in)
        self._flow_timer = self._timer(self._flow.look)
        self.setWindowTitle("Ownhand")
        self.setWindowIcon(QIcon(str(assets.FOLDER / "ownhand.svg")))
        self._build()
        self._pointers = PointerFilter(self, EarlyPalm(self.canvas.surface))

        editor.on_problem.append(lambda _: self._retry_if_unsaved())
        editor.on_change.append(self.refresh)
        session.listen(self.notice.say)
        QApplication.styleHints().colorSchemeChanged.connect(self._retheme)
        self.resize(*FIRST_SIZE)
        self._placement.restore(session.settings.window)
        self.canvas.setFocus()
        self.refresh()

    def _build(self) -> None:
        session = self.session
        commands: dict[tuple[str, str], Callable[[], object]] = {
            ("Sent text…", "Ctrl+Shift+T"): partial(menu.show_sent, self, self.text_sender),
            ("Forget what I just sent", "Ctrl+Shift+F"): self._forget_sent,
            ("Open…", "Ctrl+O"): partial(menu.ask_for_file, self, self.open_file),
            ("Teach…", "Ctrl+T"): partial(menu.show_teach, self, session),
            ("My handwriting…", "Ctrl+H"): partial(menu.show_library, self, session),
            ("Progress…", "Ctrl+R"): partial(menu.show_progress, self, session),
            ("Settings…", "Ctrl+,"): partial(menu.show_settings, self, session),
            ("Help…", "F1"): partial(menu.show_help, self, self.text_sender),
            ("Hide", "Ctrl+W"): self.hide,
            ("Quit", "Ctrl+Q"): self.close,
        }
        self.canvas = Canvas(session)
        self.tools = Toolbar(session, self.canvas.surface, commands)
        self.candidates = CandidateBar(
            session, self._ask_for_other, partial(self._ask_for_other, False)
        )
        self._middle = QStackedWidget()
        self._middle.addWidget(self.canvas)
        self.messages = MessageBar(session, self._delivery.follower)
        self.output = OutputBar(session, self.text_sender)
        self.notice = self.messages.notice
        self._layout = QVBoxLayout(self)
        for part in self.tools, self.candidates, self._middle, self.output:
            self._layout.addWidget(part, part is self._middle)
        self.card = None
        if not session.settings.gestures_seen:
            self.card = GestureCard(lambda: session.change(gestures_seen=True))
            self._layout.insertWidget(self._layout.indexOf(self.output), self.card)
        self.tools.keyboard.toggled.connect(self._show_keyboard)
        self.notice.dismissed.connect(self.text_sender.start_over)
        self.messages.changed.connect(self.refresh)

    def _timer(self, *calls: Callable[[], object]) -> QTimer:
        timer = QTimer(self, singleShot=True)
        for call in calls:
            timer.timeout.connect(call)
        return timer

    def _wake_flow_in(self, seconds: float | None) -> None:
        if seconds is None:
            self._flow_timer.stop()
        else:
            self._flow_timer.start(math.ceil(1000 * seconds))

    def _run_posted(self, function: Callable[[], None]) -> None:
        function()

    def _retry_if_unsaved(self) -> None:
        if self.editor.journals.problem and not self._retry.isActive():
            self._retry.start(RETRY_MS)

    def _retheme(self) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        self._theme = self.session.settings.theme
        apply_theme(application, self._theme)

    def _make_compact(self, compact: bool) -> None:
        """A docked panel has lower bars, and shows messages in place of its text."""
        self._compact = compact
        self._layout.setContentsMargins(*((6, 2, 6, 2) if compact else (12, 8, 12, 10)))
        self._layout.setSpacing(2 if compact else 6)
        for part in self.tools, self.candidates, self._middle, self.messages, self.output:
            part.setProperty("compact", compact)
            part.setStyleSheet(" ")  # applies the theme's rules again
        for bar in self.tools, self.messages, self.output:
            bar.setFixedHeight(COMPACT_BAR if compact else BAR)
        if compact:
            self._layout.removeWidget(self.messages)
            self.output.middle.addWidget(self.messages)
        else:
            self.output.middle.removeWidget(self.messages)
            self._layout.insertWidget(self._layout.indexOf(self.output), self.messages)

    def refresh(self) -> None:
        settings, directions = self.session.settings, Qt.LayoutDirection
        draw_in_fonts_of(script := self.editor.script)
        if self._theme != settings.theme:
            self._retheme()
        if self._compact != (docked := settings.dock != "none"):
            self._make_compact(docked)
        height = DOCKED_BARS + round(DOCKED_ROW * settings.box_size)
        self._placement.apply(settings.typing, settings.dock, height)
        self._delivery.refresh()
        self.canvas.refresh()
        mirrored = self.session.setting("hand") == "left"
        for bar in self.tools, self.candidates, self.messages, self.output:
            bar.setLayoutDirection(directions.RightToLeft if mirrored else directions.LeftToRight)
            bar.refresh()
        self.messages.setVisible(not docked or self.messages.urgent)
        self.output.text.setVisible(not docked or not self.messages.urgent)
        if self.card:
            self.card.setVisible(not docked and not settings.gestures_seen)
        offered = (button.candidate.label for button in self.candidates.buttons)
        if warning := font_warning([self.editor.text, *offered, script.example], script):
            self.notice.say_once(warning)

    def _ask_for_other(self, with_keyboard: bool = True) -> None:
        editor, canvas = self.editor, self.canvas
        if editor.selected is not None and (shown := editor.shown.get(editor.current.serial)):
            box = canvas.cell_rect(editor.selected).toAlignedRect()
            box.moveTopLeft(canvas.mapToGlobal(box.topLeft()))
            if editor.script.pronunciations:
                offered = self.candidates.offered
                finder = CharacterFinder(lambda: editor.cell_reader.learner, shown.ink, offered)
                dialog = FinderDialog(self, editor.script, finder, editor.worker, editor.choose)
                dialog.ask_about(shown.ink, with_keyboard, box)
            else:
                ask_for_label(self, editor.choose, shown.ink, box)

    def _forget_sent(self) -> None:
        if not self.editor.can_forget_sent:
            self.notice.say("nothing that was just sent is left to forget")
            return
        self.text_sender.forget_sent()
        self.messages.offers.withdraw()
        self.notice.say("forgotten: nothing is kept of the text that you last sent")

    def open_file(self, name: str) -> QWidget:
        from app.qt.documents.window import DocumentWindow

        window = DocumentWindow(self, self.session, Path(name))
        window.troubled.connect(self._retry_if_unsaved)
        self._closing.connect(window.close)
        window.show()
        return window

    def _remember_place(self) -> None:
        self._moved.stop()
        if self.isVisible() and (place := self._placement.saved()):
            self.session.change(window=place)

    def moveEvent(self, event: QMoveEvent) -> None:
        self._moved.start(SETTLED_MS)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._moved.start(SETTLED_MS)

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
            self.text_sender.type_loose(text)
        else:
            self.editor.put(text)

    def _rub_out(self) -> None:
        if self.session.settings.typing or self.editor.draft.cells:
            self.text_sender.press(Key.BACKSPACE)

    def _quit_anyway(self) -> None:
        self._may_lose_lessons = True
        QTimer.singleShot(0, self, self.close)

    def showEvent(self, event: QShowEvent) -> None:
        self._pointers.watch(True)  # not sooner: it would see every event of building the window
        if self._compact and not self.session.settings.gestures_seen:  # no room for the card
            self.session.change(gestures_seen=True)
            menu.show_help(self, self.text_sender)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.editor.worker.wait()
        self.editor.journals.flush()
        if (problem := self.editor.journals.problem) and not self._may_lose_lessons:
            event.ignore()
            self.showNormal()
            prompt = f"Some lessons are not saved: {problem}. Export the profile to keep them."
            Question(self, "Unsaved lessons", prompt, "Quit anyway", self._quit_anyway).open_soon()
            return
        self._remember_place()
        self._flow.stop()
        for timer in self._retry, self._flow_timer:
            timer.stop()
        self._pointers.watch(False)
        self._closing.emit()
        self.session.close()
        self._delivery.close()
        self.closed.emit()
