"""Starts the panel."""

from __future__ import annotations

import signal
import sys
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMenu, QSystemTrayIcon

from app.qt.instance import Instance
from app.qt.panel.window import Window
from app.qt.platform import choose_platform
from profiles.folder import default_home
from recognizer.errors import OwnhandError

SWITCH_INTERVAL = 0.001  # seconds that reading may hold the interpreter while ink waits


def _tray_icon(window: Window) -> None:
    tray, menu = QSystemTrayIcon(window.windowIcon(), window), QMenu(window)
    menu.addAction("Show or hide", window.toggle)
    menu.addAction("Quit", window.close)
    tray.setContextMenu(menu)
    tray.setToolTip("Ownhand")
    tapped = QSystemTrayIcon.ActivationReason.Trigger
    tray.activated.connect(lambda reason: window.toggle() if reason == tapped else None)
    tray.show()


def _launched_again(window: Window, profile: str | None) -> None:
    if profile is None:
        window.toggle()
        return
    window.showNormal()
    try:
        window.session.switch(window.session.folder.open(profile).name)
    except OwnhandError as error:
        window.editor.report(str(error))


def start_application() -> QApplication:
    choose_platform()
    sys.setswitchinterval(SWITCH_INTERVAL)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # lessons are saved as they are made
    application = QApplication(["ownhand"])
    # Every point counts. X11 turns compression on as it starts, so this must come after.
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_CompressHighFrequencyEvents, False)
    application.setApplicationName("Ownhand")
    application.setDesktopFileName("ownhand")
    return application


def launch(profile: str | None) -> int:
    application = start_application()
    application.setQuitOnLastWindowClosed(False)
    instance = Instance(default_home())
    if not instance.claim(profile):
        return 0
    try:
        window = Window(profile)
        window.closed.connect(application.quit, Qt.ConnectionType.QueuedConnection)
        instance.listen(partial(_launched_again, window))
        window.show()
        _tray_icon(window)
        status = application.exec()
    finally:
        instance.release()
    with suppress(OwnhandError):  # it is only a shortcut
        window.editor.cell_reader.rebuild_cache()
    return status
