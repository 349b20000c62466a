"""Sent text: all that has been typed or copied in this run, to copy again."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QWidget

from app.model.sender import TextSender
from app.qt.dialogs.questions import Dialog
from app.qt.style.controls import plain_label, push_button, row

KEPT = "Newest first. This list is gone when Ownhand quits, and never holds private text."
NOTHING = "Nothing has been sent yet. Private text is never listed."


class SentDialog(Dialog):
    """A list of texts, with a button that copies the chosen one."""

    def __init__(self, parent: QWidget, sender: TextSender) -> None:
        super().__init__(parent, "Sent text")
        self._sender, self._texts = sender, sender.history.newest_first
        self.list = QListWidget()
        self.list.setAccessibleName("Sent text")
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.addItems(self._texts)
        self.list.setCurrentRow(0)
        copy = push_button("Copy", self._copy, primary=True)
        copy.setEnabled(bool(self._texts))
        self.body.addWidget(plain_label(KEPT if self._texts else NOTHING, quiet=True, wrap=True))
        self.body.addWidget(self.list)
        self.body.addLayout(row(None, push_button("Close", self.reject), copy))
        self.resize(600, 380)

    def _copy(self) -> None:
        self._sender.copy_again(self._texts[self.list.currentRow()])
        self.accept()
