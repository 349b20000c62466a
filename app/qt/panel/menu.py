"""What the panel's menu opens. Each window's code loads on first use, for a quick start."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from app.model.sender import TextSender
from app.model.session import Session


def ask_for_file(parent: QWidget, chosen: Callable[[str], object]) -> None:
    dialog = QFileDialog(parent, "Open ink, a scan, a photo or a PDF")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.fileSelected.connect(chosen)
    dialog.open()


def show_teach(parent: QWidget, session: Session) -> None:
    from app.qt.dialogs.sentences import SentencesDialog
    from app.qt.dialogs.teach import TeachDialog

    (SentencesDialog if session.editor.ruled else TeachDialog)(parent, session).open_soon()


def show_library(parent: QWidget, session: Session) -> None:
    from app.qt.dialogs.library import LibraryDialog

    LibraryDialog(parent, session.editor).open_soon()


def show_progress(parent: QWidget, session: Session) -> None:
    from app.qt.dialogs.progress import ProgressDialog

    ProgressDialog(parent, session.editor).open_soon()


def show_settings(parent: QWidget, session: Session) -> None:
    from app.qt.dialogs.settings import SettingsDialog

    SettingsDialog(parent, session).open_soon()


def show_sent(parent: QWidget, sender: TextSender) -> None:
    from app.qt.dialogs.sent import SentDialog

    SentDialog(parent, sender).open_soon()


def show_help(parent: QWidget, sender: TextSender) -> None:
    from app.qt.dialogs.help import HelpDialog

    HelpDialog(parent, sender.examine).open_soon()
