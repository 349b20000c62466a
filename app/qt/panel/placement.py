"""How the window stands on the desktop: floating or docked, and whether it takes the focus."""

from __future__ import annotations

from PySide6.QtCore import QByteArray, QRect, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from app.qt.platform import has_layer_shell
from app.xlib import Display

Flag = Qt.WindowType
MOST_OF_SCREEN = 0.65  # of its height, that a floating layer starts with
NO_LIMIT = (1 << 24) - 1  # QWIDGETSIZE_MAX


class Placement:
    """Applies the typing and docking settings to the window's flags and geometry."""

    def __init__(self, window: QWidget) -> None:
        self._window = window
        self._state = False, "none", 0
        self._floating, self._placed = QRect(), False
        self._room = QRect()  # the screen's free area, before the panel took some
        self._layers = None
        if QGuiApplication.platformName() == "wayland" and has_layer_shell():
            from app.qt.panel.layers import Layers

            self._layers = Layers(window)

    def apply(self, typing: bool, dock: str, height: int) -> None:
        """`height` is the docked panel's."""
        window, docked, before = self._window, dock != "none", self._state
        self._state = typing, dock, height if docked else 0
        if self._state == before:
            return
        visible = window.isVisible()
        if before[1] == "none":
            self._floating, self._room = window.geometry(), window.screen().availableGeometry()
        if (typing, docked) != (before[0], before[1] != "none"):
            window.hide()
            window.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating, typing)
            window.setAttribute(Qt.WidgetAttribute.WA_X11NetWmWindowTypeDock, docked)
            flags, layered = Flag.Window, self._layers is not None and (typing or docked)
            for flag, on in (
                (Flag.WindowDoesNotAcceptFocus, typing),
                (Flag.WindowStaysOnTopHint, typing or docked),
                (Flag.FramelessWindowHint, docked or layered),
                (Flag.BypassWindowManagerHint, layered),
            ):
                flags |= flag if on else Flag.Widget
            window.setWindowFlags(flags)
            # A Wayland surface keeps its first role for good, and GNOME may miss the new type and
            # struts of an X11 window that is hidden and shown at once. So it is made anew.
            window.destroy()
        if self._layers:
            self._layers.dock = dock
        if docked:
            room = self._room
            top = room.top() if dock == "top" else room.bottom() + 1 - height
            window.setFixedSize(room.width(), height)  # or a notice would push it off the screen
            window.setGeometry(room.left(), top, room.width(), height)
        else:
            window.setMinimumSize(0, 0)
            window.setMaximumSize(NO_LIMIT, NO_LIMIT)
            window.resize(self._floating.size())
            if visible or self._placed:
                window.setGeometry(self._floating)
            if self._layers and typing:
                self._float_as_layer()
        if self._layers:
            self._layers.place_panel()
        if QGuiApplication.platformName() == "xcb" and (docked or before[1] != "none"):
            self._reserve(dock)
        if visible:
            window.show()

    def _float_as_layer(self) -> None:
        """No window manager places a layer, and a tiling one may have left it screen-sized."""
        window, room = self._window, self._room
        area = window.geometry()
        area.setHeight(min(area.height(), round(MOST_OF_SCREEN * room.height())))
        area.setWidth(min(area.width(), room.width()))
        if area.topLeft() == room.topLeft() or not room.contains(area):
            area.moveCenter(room.center())
            area.moveBottom(room.bottom())
        window.setGeometry(area)

    def saved(self) -> str | None:
        """The floating window's size and place, as text; None while it is docked."""
        floats = self._state[1] == "none"
        return bytes(self._window.saveGeometry().toBase64().data()).decode() if floats else None

    def restore(self, saved: str) -> None:
        """Qt keeps the window on a screen that still exists."""
        self._placed = self._window.restoreGeometry(
            QByteArray.fromBase64(saved.encode("ascii", "ignore"))
        )

    def _reserve(self, dock: str) -> None:
        """Asks the window manager to keep maximised windows clear of the panel."""
        window, struts = self._window, [0] * 12
        screen, area, ratio = (
            window.screen().geometry(),
            window.geometry(),
            window.devicePixelRatioF(),
        )
        # Qt scales within each screen, and leaves the screen's corner in device pixels.
        left = screen.left() + (area.left() - screen.left()) * ratio
        top = screen.top() + (area.top() - screen.top()) * ratio
        span = [round(left), round(left + area.width() * ratio) - 1]
        if dock == "top":
            struts[2], struts[8:10] = round(top + area.height() * ratio), span
        elif dock == "bottom":
            screens = QGuiApplication.screens()
            foot = max(
                s.geometry().top() + s.size().height() * s.devicePixelRatio() for s in screens
            )
            struts[3], struts[10:12] = round(foot - top), span
        identity = int(window.winId())
        QGuiApplication.sync()  # the window must exist before another connection names it
        with Display() as display:
            display.set_numbers(identity, "_NET_WM_STRUT_PARTIAL", struts)
