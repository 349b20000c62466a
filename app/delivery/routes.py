"""Which routes each kind of desktop has, best first, and what makes a missing one work."""

from __future__ import annotations

import os
import sys
from typing import NamedTuple

from app.delivery.route import Route


class Option(NamedTuple):
    """A route that may work here, and what the person can do if it does not."""

    route: type[Route]
    advice: str = ""
    needs: type[Route] | None = None  # another route, that it is made with


def desktop_name() -> str:
    """For example, "KDE on Wayland"."""
    if sys.platform != "linux":
        return {"win32": "Windows", "darwin": "macOS"}.get(sys.platform, sys.platform)
    system = "Wayland" if os.environ.get("WAYLAND_DISPLAY") else "X11"
    if not os.environ.get("WAYLAND_DISPLAY") and not os.environ.get("DISPLAY"):
        return "none"
    name = os.environ.get("XDG_CURRENT_DESKTOP", "").split(":")[-1]
    return f"{name} on {system}" if name else system


def options() -> list[Option]:
    if sys.platform == "win32":
        from app.delivery.windows import WindowsKeys

        return [Option(WindowsKeys)]
    if sys.platform == "darwin":
        from app.delivery.macos import MacKeys

        return [Option(MacKeys)]
    return _options_on_linux()


def _options_on_linux() -> list[Option]:
    from app.delivery.ibus.route import IBusInputMethod
    from app.delivery.kwin.route import KWinInputMethod
    from app.delivery.portal import PortalKeys
    from app.delivery.virtual_keyboard import VirtualKeyboard
    from app.delivery.wlroots import WlrootsInputMethod
    from app.delivery.x11 import X11Keys
    from app.wayland.connection import desktop_offers

    ibus = Option(
        IBusInputMethod,
        "Install the package ibus and make it the desktop's input method, unless you use another.",
    )
    x11 = Option(X11Keys, "Install the package libxtst6, or libXtst.")
    if not os.environ.get("WAYLAND_DISPLAY"):
        return [ibus, x11]
    if desktop_offers("zwp_virtual_keyboard_manager_v1"):
        advice = "Quit the other input method, if you can do without it. A running Ownhand is one."
        method = Option(WlrootsInputMethod, advice, needs=VirtualKeyboard)
        return [method, ibus._replace(advice=""), Option(VirtualKeyboard)]
    portal = Option(PortalKeys, "Install xdg-desktop-portal, and its part for your desktop.")
    keys = [x11, portal] if os.environ.get("DISPLAY") else [portal]
    if "KDE" not in os.environ.get("XDG_CURRENT_DESKTOP", "").split(":"):
        return [ibus, *keys]
    advice = (
        "Run 'ownhand install', then choose Ownhand in System Settings, under Virtual Keyboard. "
        "It takes the place of any input method that is chosen there."
    )
    return [Option(KWinInputMethod, advice), ibus._replace(advice=""), *keys]
