"""Run as a program: a window to type into, which keeps a file up to date with its text."""

import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication, QPlainTextEdit

if __name__ == "__main__":
    application, log = QApplication([]), Path(sys.argv[1])
    editor = QPlainTextEdit(windowTitle="Receiver")
    editor.textChanged.connect(lambda: log.write_text(editor.toPlainText(), encoding="utf-8"))
    application.focusWindowChanged.connect(lambda window: window and log.touch())
    editor.setGeometry(1000, 40, 300, 150)
    editor.show()
    application.exec()
