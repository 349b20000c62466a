"""The real panel. Each line on its input, which may be a command in JSON, gets its state."""

import json
import sys

from PySide6.QtCore import QPointF, QSocketNotifier, Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QMenu

from app.qt.launch import start_application
from app.qt.panel.window import Window


def tappable():
    """Where on the screen each button and menu entry is, by its name."""
    places = {}
    tops = sorted(QApplication.topLevelWidgets(), key=lambda top: not isinstance(top, Window))
    for shown in filter(lambda top: top.isVisible(), tops):  # a dialog's buttons win
        for button in filter(lambda b: b.isVisible(), shown.findChildren(QAbstractButton)):
            places[button.accessibleName()] = button.mapToGlobal(button.rect().center()).toTuple()
        for entry in shown.actions() if isinstance(shown, QMenu) else ():
            places[entry.text()] = shown.mapToGlobal(shown.actionGeometry(entry).center()).toTuple()
    return places


def state(window):
    editor, grid, buttons = window.editor, window.canvas.surface.grid, tappable()
    corners = (window.canvas.mapToGlobal(QPointF(*grid.origin(index))) for index in grid.cells)
    tops = (top for top in QApplication.topLevelWidgets() if top.isVisible() and top is not window)
    return {
        "text": editor.text,
        "selected": editor.selected,
        "strokes": [
            [s.tolist() for s in c.ink.strokes] if c.ink else [] for c in editor.draft.cells
        ],
        "boxes": [corner.toTuple() for corner in corners],
        "scale": grid.scale,
        "buttons": buttons,
        "clear": buttons.get("Clear"),
        "active": QApplication.focusWindow() is not None,
        "exposed": window.isVisible() and window.windowHandle().isExposed(),
        "area": window.geometry().getRect(),
        "others": [type(top).__name__ for top in tops if top.windowHandle().isExposed()],
        "idle": editor.worker.idle and window.text_sender.worker.idle,
        "notice": "" if window.notice.isHidden() else window.notice.text(),
        "history": window.text_sender.history.newest_first,
        "private": editor.private,
        "field": editor.field,
        "dictionary": editor.dictionary,
        "before": editor._before,
    }


def answer(window):
    command = json.loads((sys.stdin.readline() or sys.exit()).strip() or "{}")
    if "settings" in command:
        window.session.change(**command["settings"])
    if "put" in command:
        window.editor.select(None)
        window.editor.put(command["put"])
    if "type" in command:
        window.text_sender.type_text()
    if "undo" in command:  # of the sending, so that the text can be changed
        window.editor.undo()
        window.editor.erase([len(window.editor.draft.cells) - 1])
    if "dismiss" in command:
        window.notice.dismiss()
    if "call" in command:
        getattr(window, command["call"])()
    print(json.dumps(state(window)), flush=True)


if __name__ == "__main__":
    application, window = start_application(), Window()
    application.setQuitOnLastWindowClosed(False)
    window.closed.connect(application.quit, Qt.ConnectionType.QueuedConnection)
    window.show()
    questions = QSocketNotifier(sys.stdin.fileno(), QSocketNotifier.Type.Read)
    questions.activated.connect(lambda: answer(window))
    application.exec()
