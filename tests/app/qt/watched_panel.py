"""The real panel, which answers each line on its input with its state, as a line of JSON."""

import json
import sys

from PySide6.QtCore import QPointF, QSocketNotifier

from app.qt.launch import start_application
from app.qt.panel.window import Window
from tests.app.qt.driver import button


def state(window):
    editor, grid = window.editor, window.canvas.surface.grid
    clear = button(window, "Clear")
    corners = (window.canvas.mapToGlobal(QPointF(*grid.origin(index))) for index in grid.cells)
    return {
        "text": editor.text,
        "selected": editor.selected,
        "strokes": [
            [s.tolist() for s in c.ink.strokes] if c.ink else [] for c in editor.draft.cells
        ],
        "boxes": [corner.toTuple() for corner in corners],
        "scale": grid.scale,
        "clear": clear.mapToGlobal(clear.rect().center()).toTuple(),
        "active": window.isActiveWindow(),
    }


if __name__ == "__main__":
    application, window = start_application(), Window()
    window.show()
    questions = QSocketNotifier(sys.stdin.fileno(), QSocketNotifier.Type.Read)
    questions.activated.connect(
        lambda: print(json.dumps(state(window)), flush=True) if sys.stdin.readline() else None
    )
    application.exec()
