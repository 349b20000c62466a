"""The line on which the panel says what went wrong, or makes an offer."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.model.focus_follower import FocusFollower
from app.model.offers import Offers
from app.model.session import Session
from app.qt.panel.notice import Notice
from app.qt.style.controls import action, plain_label, push_button, row, tool_button

PRIVATE = "Private: nothing that you write is stored or learnt."


class MessageBar(QWidget):
    """A problem, or else an offer. Its size never depends on them, so the boxes never move."""

    changed = Signal()

    def __init__(self, session: Session, follower: FocusFollower) -> None:
        super().__init__()
        self._follower = follower
        self._session, self.offers = session, Offers(session)
        self.notice, self.message = Notice(), plain_label(wrap=True)
        self.take = push_button("Take the offer", self._take)
        self._close = tool_button(action(self, "Dismiss", self._dismiss, picture="close"))
        self.notice.dismissed.connect(self.changed)
        self.notice.said.connect(self.changed)
        layout = row(self.message, self.take, self._close)
        layout.insertWidget(0, self.notice, 100)
        layout.addStretch(1)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    @property
    def urgent(self) -> bool:
        """Whether it has a problem or an offer to show."""
        return not self.notice.isHidden() or self.offers.current is not None

    def _take(self) -> None:
        if offer := self.offers.current:
            offer.take()

    def _dismiss(self) -> None:
        (self.offers.dismiss if self.notice.isHidden() else self.notice.dismiss)()

    def refresh(self) -> None:
        quiet = self.notice.isHidden()
        offer = self.offers.current if quiet else None
        state = self._follower.remark or PRIVATE * self._session.editor.private
        self.message.setText(offer.message if offer else state)
        self.message.setWordWrap(
            self.fontMetrics().horizontalAdvance(self.message.text()) > 0.6 * self.width()
        )
        self.message.setVisible(quiet)
        self.take.setText(offer.verb if offer else "")
        self.take.setAccessibleName(self.take.text())
        self.take.setVisible(bool(self.take.text()))
        self._close.setVisible(self.urgent)
