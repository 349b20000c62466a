"""Chooses how Qt talks to a Linux desktop, so that the panel can dock and decline the focus."""

from __future__ import annotations

import os
import sys

from PySide6 import QtGui
from PySide6.QtCore import QLibraryInfo, QVersionNumber

from recognizer.errors import OwnhandError

FIRST_WITH_LAYERS = QVersionNumber(6, 10)  # before it, a hidden window lost its surface


def has_layer_shell() -> bool:
    if not os.environ.get("WAYLAND_DISPLAY") or QLibraryInfo.version() < FIRST_WITH_LAYERS:
        return False
    from app.qt.panel.layers import SHELL
    from app.wayland.connection import desktop_offers

    return hasattr(QtGui.QNativeInterface, "QWaylandApplication") and desktop_offers(SHELL)


def choose_platform() -> None:
    """The layer shell where there is one; otherwise X11, even if that is XWayland.

    Many desktops set QT_QPA_PLATFORM to wayland for every program. That is overruled where a
    Wayland window would take the focus.
    """
    chosen = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform != "linux" or (not chosen.startswith("wayland") and chosen):
        return
    if not os.environ.get("DISPLAY") and not os.environ.get("WAYLAND_DISPLAY"):
        raise OwnhandError("the panel needs a screen: neither DISPLAY nor WAYLAND_DISPLAY is set")
    if has_layer_shell():
        from app.qt.panel.layers import prepare_qt

        prepare_qt()
        os.environ["QT_QPA_PLATFORM"] = "wayland"
    else:
        os.environ["QT_QPA_PLATFORM"] = "xcb;wayland" if os.environ.get("DISPLAY") else "wayland"
