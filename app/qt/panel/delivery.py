"""Joins the window to the typist: the focused field, the desktop's questions, and appearing."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from app.delivery.focus import Focus
from app.delivery.route import Surroundings
from app.delivery.typist import Typist
from app.model.focus_follower import FocusFollower
from app.model.sender import TextSender
from app.model.session import Session
from app.model.worker import Worker

ASK_EVERY = 1.0  # seconds, while the writer is at work
RETRIES_MS = 2000, 4000, 8000  # an input method may start after the panel, or start again
LEAVE_MS = 1500  # after the text field has lost the focus
WAITING = "the desktop is asking whether Ownhand may type. Your text waits for the answer"


class Delivery(QObject):
    """Owns the `TextSender`. `post` runs a function on the window's thread."""

    def __init__(
        self, window: QWidget, session: Session, post: Callable[[Callable[[], None]], None]
    ) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self._surroundings = Surroundings(
            session.folder.home,
            focus_changed=lambda: post(self._follow_focus),
            asking_consent=lambda asking: post(partial(self._make_way, asking)),
        )
        self._typist = Typist(self._surroundings)
        self.follower = FocusFollower(session)
        self.text_sender = TextSender(
            session.editor, Worker(post), self._typist, QApplication.clipboard(), self._has_focus
        )
        self._watching = self._appeared = self._made_way = False
        self._field: object = None  # the identity of the text field that has the focus
        self._asked = session.editor.actions, 0.0
        self._retry, self._leave = QTimer(self, singleShot=True), QTimer(self, singleShot=True)
        self._retries = iter(RETRIES_MS)
        self._retry.timeout.connect(self._watch)
        self._leave.timeout.connect(self._disappear)

    @staticmethod
    def _has_focus() -> bool:
        """Qt takes a modal dialog for focused, even one that has declined the focus."""
        window = QApplication.focusWindow()
        return window is not None and not window.flags() & Qt.WindowType.WindowDoesNotAcceptFocus

    def refresh(self) -> None:
        typing, actions = self._session.settings.typing, self._session.editor.actions
        if typing != self._watching:
            self._watching = typing
            self._retries = iter(RETRIES_MS)
            self._watch()
            self._follow_focus()
        if typing and actions != self._asked[0] and time.monotonic() > self._asked[1] + ASK_EVERY:
            self._asked = actions, time.monotonic()
            self.text_sender.ask_about_focus()

    def _watch(self) -> None:
        """After its last retry the panel is idle, until the writer acts or the focus moves."""
        self.text_sender.watch(self._watching)
        if self._watching and (delay := next(self._retries, None)):
            self._retry.start(delay)

    def _follow_focus(self) -> None:
        if self._surroundings.quitting.is_set():
            return
        focus = self._typist.known_focus if self._watching else Focus()
        self.follower.follow(focus)
        moved, self._field = focus.identity != self._field, focus.identity
        if moved and focus.identity is None:  # perhaps because the input method has gone
            self._retries = iter(RETRIES_MS)
            self._retry.start(next(self._retries))
        if not focus.content:
            self._leave.start(LEAVE_MS)
        elif moved and self._session.settings.appears and not self._window.isVisible():
            self._appeared = True
            self._window.show()

    def _disappear(self) -> None:
        """Only a panel that came by itself goes by itself, and never from under the writer."""
        editor, window = self._session.editor, self._window
        if not self._appeared or self._field is not None or not self._watching:
            return
        busy = editor.pen_is_down or any(cell.unsent for cell in editor.draft.cells)
        others = [x for x in QApplication.topLevelWidgets() if x.isVisible() and x is not window]
        if busy or others or not self.text_sender.worker.idle:
            self._leave.start(LEAVE_MS)
        else:
            self._appeared = False
            window.hide()

    def _make_way(self, asking: bool) -> None:
        """A floating panel would lie on top of the desktop's question."""
        if self._surroundings.quitting.is_set():
            return
        if asking and self._session.settings.dock != "none":
            self._session.editor.report(WAITING)
        elif asking and self._window.isVisible():
            self._made_way = True
            self._window.hide()
        elif self._made_way:
            self._made_way = False
            self._window.show()

    def close(self) -> None:
        self._surroundings.quitting.set()
        self._retry.stop()
        self._leave.stop()
        self.text_sender.close()
