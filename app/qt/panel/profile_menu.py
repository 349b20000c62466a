"""The profile switcher, with creating, renaming and deleting."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QMenu, QToolButton

from app.model.session import Session
from app.qt.dialogs.questions import Question, TextQuestion
from app.qt.style.controls import action, literal
from app.qt.style.icons import icon
from profiles.folder import SUFFIX
from recognizer.errors import OwnhandError


class ProfileButton(QToolButton):
    """Shows the profile's name, and drops down the menu of profiles."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.setAccessibleName("Profile")
        self.setToolTip("Whose handwriting this is (Ctrl+P)")
        self.setIcon(icon("person"))
        self.setIconSize(QSize(18, 18))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.choices = QMenu(self)
        self.clicked.connect(self._drop_down)
        action(self, "Profiles", self._drop_down, "Ctrl+P")

    def refresh(self) -> None:
        name = self._session.profile.name
        short = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, 130)
        self.setText(f" {literal(short)} ▾")
        self.setAccessibleDescription(name)

    def _drop_down(self) -> None:
        session, menu = self._session, self.choices
        menu.clear()
        for name in session.folder.names():
            entry = menu.addAction(literal(name), partial(self._switch, name))
            entry.setCheckable(True)
            entry.setChecked(name == session.profile.name)
        menu.addSeparator()
        menu.addAction("New profile…", lambda: self._ask("New profile", "Create", session.create))
        rename = partial(
            self._ask, "Rename profile", "Rename", session.rename, session.profile.name
        )
        menu.addAction("Rename…", lambda: rename())
        menu.addAction("Delete…", self._ask_to_delete)
        menu.addSeparator()
        menu.addAction("Export…", lambda: self._ask_for_file(export=True))
        menu.addAction("Import…", lambda: self._ask_for_file(export=False))
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))

    def _switch(self, name: str) -> None:
        try:
            self._session.switch(name)
        except OwnhandError as error:
            self._session.editor.report(str(error))

    def _ask(self, title: str, verb: str, answer: Callable[[str], None], name: str = "") -> None:
        question = TextQuestion(self.window(), title, "Name", verb, answer, name)
        question.accepted.connect(self.refresh)
        question.open_soon()

    def _ask_for_file(self, export: bool) -> None:
        title = "Export profile" if export else "Import profile"
        dialog = QFileDialog(
            self.window(), title, str(Path.home()), f"Profiles (*{SUFFIX});;All (*)"
        )
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if export:
            dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
            dialog.setDefaultSuffix(SUFFIX[1:])
            dialog.selectFile(re.sub(r"\W+", "-", self._session.profile.name)[:60] + SUFFIX)
        else:
            dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        use = self._session.export_to if export else self._session.import_from
        dialog.fileSelected.connect(lambda name: use(Path(name)))
        QTimer.singleShot(0, dialog, dialog.open)

    def _ask_to_delete(self) -> None:
        prompt = (
            f"Delete “{self._session.profile.name}” and all it has learnt? This cannot be undone."
        )
        Question(
            self.window(), "Delete profile", prompt, "Delete", self._session.delete
        ).open_soon()
