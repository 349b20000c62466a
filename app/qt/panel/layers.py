"""The layer shell, by which a Wayland window docks, stays on top and leaves the focus alone.

Qt has no plug-in for it in PySide6. But it can leave a window's surface without a role, and then we
give it one. The panel's menus, tool tips and dialogs become layers too, where Qt would put them.
"""

from __future__ import annotations

import os
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from app.qt.style.theme import QUIET
from app.wayland.connection import SharedConnection
from app.wayland.proxy import Proxy

SHELL = "zwlr_layer_shell_v1"
NAMESPACE = "dock"  # KWin takes it for the kind of window, and gives any other the focus on a tap
TOP_LAYER, OVERLAY = 2, 3
TOP, BOTTOM, LEFT, RIGHT = 1, 2, 4, 8  # anchors
DOCKS = {"top": TOP | LEFT | RIGHT, "bottom": BOTTOM | LEFT | RIGHT}
IGNORE_RESERVED = -1  # as an exclusive zone: margins count from the screen's own edges
GRIP = 28  # pixels of the bottom right corner, by which the panel is resized

Flag, Type = Qt.WindowType, QEvent.Type


def prepare_qt() -> None:
    """Call before the application is made."""
    os.environ["QT_WAYLAND_USE_BYPASSWINDOWMANAGERHINT"] = "1"  # such a window gets no role
    os.environ["QT_WAYLAND_DISABLE_FIXED_POSITIONS"] = "1"  # Qt believes where we put a window
    os.environ["QT_WAYLAND_USE_DATA_CONTROL"] = "1"  # the clipboard works without the focus


@dataclass(frozen=True)
class _Layer:
    surface: Proxy
    role: Proxy


class Layers(QObject):
    """An application-wide event filter, which gives each window its role as it is shown."""

    def __init__(self, panel: QWidget) -> None:
        super().__init__(panel)
        application: Any = QApplication.instance()
        self._panel = panel
        self._connection = SharedConnection(application.nativeInterface().display())
        self._shell = self._connection.bind(SHELL)
        self._outputs: dict[str, Proxy] = {}
        for output in self._connection.bind_all("wl_output"):
            output.on["name"] = partial(self._name_output, output)
        self._connection.sync()
        self._layers: dict[QWidget, _Layer] = {}
        self._pressed_at: QPoint | None = None
        self.dock = "none"
        application.installEventFilter(self)

    def _name_output(self, output: Proxy, name: bytes) -> None:
        self._outputs[name.decode(errors="replace")] = output

    def _belongs(self, window: QWidget) -> bool:
        """Whether it is the panel while that has no role, or serves a window that is a layer."""
        if window is self._panel:
            return bool(window.windowFlags() & Flag.BypassWindowManagerHint)
        parent = window.parentWidget()
        serves = (parent.window() if parent else self._panel) in self._layers
        keeps_off = window.windowFlags() & Flag.WindowDoesNotAcceptFocus
        return serves and bool(keeps_off or window.windowType() in (Flag.Popup, Flag.ToolTip))

    def eventFilter(self, target: QObject, event: QEvent) -> bool:
        if not isinstance(target, QWidget) or not target.isWindow():
            return False
        kind = event.type()
        if kind == Type.Show and not event.spontaneous() and target not in self._layers:
            self._show(target)
        elif target not in self._layers:
            pass
        elif kind in (Type.Hide, Type.WinIdChange) and not event.spontaneous():
            self._hide(target)
        elif kind in (Type.Move, Type.Resize):
            self._place(target)
        elif kind == Type.Paint and target.windowType() in (Flag.Window, Flag.Dialog):
            with QPainter(target) as painter:  # in place of a frame
                painter.setPen(target.palette().color(QUIET))
                painter.drawRect(target.rect().adjusted(0, 0, -1, -1))
        elif isinstance(event, QMouseEvent) and target.windowType() != Flag.Popup:
            return self._drag(target, event)
        return False

    def _show(self, window: QWidget) -> None:
        belongs, handle = self._belongs(window), window.windowHandle()
        if window.windowType() != Flag.ToolTip or belongs:
            handle.setFlag(Flag.BypassWindowManagerHint, belongs)
        if not belongs:
            return
        handle.setFlag(Flag.FramelessWindowHint)
        screen = self._panel.screen()
        if isinstance(window, QDialog) and not window.testAttribute(Qt.WidgetAttribute.WA_Moved):
            window.move(screen.geometry().center() - window.rect().center())
        surface = self._connection.foreign(window.winId(), "wl_surface")
        level = TOP_LAYER if window is self._panel else OVERLAY
        output = self._outputs.get(screen.name())
        role = self._shell.make("get_layer_surface", surface, output, level, NAMESPACE)
        role.on["configure"] = partial(self._configure, window, role)
        role.on["closed"] = partial(QTimer.singleShot, 0, window, window.hide)
        self._layers[window] = _Layer(surface, role)
        self._place(window)
        self._connection.sync()  # no picture may be attached before the first `configure`
        self._connection.leave_to_qt(role)

    def _hide(self, window: QWidget) -> None:
        role = self._layers.pop(window).role
        role.send("destroy")
        role.forget()

    def _is_docked(self, window: QWidget) -> bool:
        return window is self._panel and self.dock in DOCKS

    def place_panel(self) -> None:
        """For when `dock` has changed."""
        if self._panel in self._layers:
            self._place(self._panel)

    def _place(self, window: QWidget) -> None:
        layer, screen = self._layers[window], self._panel.screen().geometry()
        if self._is_docked(window):
            layer.role.send("set_anchor", DOCKS[self.dock])
            layer.role.send("set_margin", 0, 0, 0, 0)
            layer.role.send("set_size", 0, window.height())
            layer.role.send("set_exclusive_zone", window.height())
        else:
            corner = _within(window.geometry(), screen)
            if corner != window.geometry().topLeft():
                window.move(corner)
            corner -= screen.topLeft()
            layer.role.send("set_anchor", TOP | LEFT)
            layer.role.send("set_size", window.width(), window.height())
            layer.role.send("set_exclusive_zone", IGNORE_RESERVED)
            layer.role.send("set_margin", corner.y(), 0, 0, corner.x())
        layer.surface.send("commit")
        window.update()

    def _configure(self, window: QWidget, role: Proxy, serial: int, width: int, _: int) -> None:
        role.send("ack_configure", serial)
        if self._is_docked(window) and width and width != window.width():
            QTimer.singleShot(0, window, partial(window.setFixedWidth, width))

    def _drag(self, window: QWidget, event: QMouseEvent) -> bool:
        """A layer has no frame, so it is moved by its background and resized by its corner.

        It follows only when the pointer is let go, since desktops differ in what they report of a
        pointer over a window that moves.
        """
        at = event.position().toPoint()
        if event.type() == Type.MouseButtonPress and not self._is_docked(window):
            self._pressed_at = at
            window.setCursor(Qt.CursorShape.SizeAllCursor)
            return True
        if event.type() == Type.MouseButtonRelease and (start := self._pressed_at) is not None:
            way, self._pressed_at = at - start, None
            window.unsetCursor()
            if (window.rect().bottomRight() - start).manhattanLength() < 2 * GRIP:
                window.resize(window.size() + QSize(way.x(), way.y()))
            else:
                window.move(window.pos() + way)
            return True
        return False


def _within(area: QRect, screen: QRect) -> QPoint:
    """The nearest corner that keeps the area on the screen."""
    x = min(area.left(), screen.left() + screen.width() - area.width())
    y = min(area.top(), screen.top() + screen.height() - area.height())
    return QPoint(max(x, screen.left()), max(y, screen.top()))
