"""A Qt window to type into. Each line of JSON on its input is a command, and gets its state."""

import json
import sys

from PySide6.QtCore import QSocketNotifier, Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QApplication, QLineEdit, QPlainTextEdit, QVBoxLayout, QWidget


def answer():
    command = json.loads(sys.stdin.readline() or sys.exit())
    if "focus" in command:
        fields[command["focus"]].setFocus()
    if "set" in command:
        text.setPlainText(command["set"])
        text.moveCursor(QTextCursor.MoveOperation.End)
    if "home" in command:
        text.moveCursor(QTextCursor.MoveOperation.Start)
    if "maximise" in command:
        window.showMaximized()
    state = {name: field.text() for name, field in fields.items() if field is not text}
    state |= {"text": text.toPlainText(), "active": window.isActiveWindow()}
    state |= {"platform": application.platformName().replace("xcb", "x11")}
    if "paste" in command:
        state["clipboard"] = application.clipboard().text()
    print(json.dumps({**state, "height": window.height()}), flush=True)


if __name__ == "__main__":
    application = QApplication([])
    window, text = QWidget(windowTitle="Receiver"), QPlainTextEdit()
    fields = {
        "text": text,
        "password": QLineEdit(echoMode=QLineEdit.EchoMode.Password),
        "digits": QLineEdit(inputMethodHints=Qt.InputMethodHint.ImhDigitsOnly),
        "email": QLineEdit(inputMethodHints=Qt.InputMethodHint.ImhEmailCharactersOnly),
        "short": QLineEdit(maxLength=3),
    }
    layout = QVBoxLayout(window)
    for field in fields.values():
        layout.addWidget(field)
    window.setGeometry(1040, 40, 300, 240)
    window.show()
    commands = QSocketNotifier(sys.stdin.fileno(), QSocketNotifier.Type.Read)
    commands.activated.connect(answer)
    application.exec()
