"""Starts the panel."""

from __future__ import annotations

import os
import signal
import sys

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from app.qt.window import Window
from recognizer.errors import OwnhandError

SWITCH_INTERVAL = 0.001  # seconds that reading may hold the interpreter while ink waits


def launch(profile: str | None) -> int:
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        raise OwnhandError(
            "the panel needs a screen, and neither DISPLAY nor WAYLAND_DISPLAY is set"
        )
    sys.setswitchinterval(SWITCH_INTERVAL)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # lessons are saved as they are made
    application = QApplication(["ownhand"])
    # Every point counts. X11 turns compression on as it starts, so this must come after.
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_CompressHighFrequencyEvents, False)
    application.setApplicationName("Ownhand")
    application.setDesktopFileName("ownhand")
    window = Window(profile)
    window.show()
    return application.exec()
