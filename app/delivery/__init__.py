"""Types into the focused application. Text is only ever data: it never meets a shell."""

from __future__ import annotations

import os
import sys
from enum import Enum
from typing import Protocol

from recognizer.errors import OwnhandError


class Key(Enum):
    """The keys that the panel can press, each with its X keysym's name and number."""

    SPACE = "space", 0x20
    BACKSPACE = "BackSpace", 0xFF08
    TAB = "Tab", 0xFF09
    ENTER = "Return", 0xFF0D
    LEFT = "Left", 0xFF51
    UP = "Up", 0xFF52
    RIGHT = "Right", 0xFF53
    DOWN = "Down", 0xFF54

    def __init__(self, keysym_name: str, keysym: int) -> None:
        self.keysym_name, self.keysym = keysym_name, keysym
        self.text = {"space": " ", "Tab": "\t", "Return": "\n"}.get(keysym_name, "")


def keysym_of(character: str) -> int:
    code = ord(character)
    if code < 0x20 or 0x7F <= code < 0xA0:
        named = next((key for key in Key if key.text == character), None)
        if named is None:
            raise OwnhandError(f"no key types {character!r}")
        return named.keysym
    return code if code < 0x100 else 0x1000000 | code


class Typist(Protocol):
    """One way to type into other programs. Its methods raise `OwnhandError` when they cannot."""

    def type_text(self, text: str) -> None: ...

    def press(self, key: Key) -> None: ...

    def focus(self) -> int | None:
        """A number for the window that has the keyboard focus; None if the desktop keeps it."""

    def close(self) -> None: ...


def connect() -> Typist:
    """The best typist for this desktop."""
    if sys.platform in ("win32", "darwin"):
        from app.delivery.native import NativeTypist

        return NativeTypist()
    if os.environ.get("WAYLAND_DISPLAY"):  # X11's way would reach only the X11 programs here
        from app.delivery.portal import PortalTypist
        from app.delivery.wtype import WtypeTypist

        try:
            return WtypeTypist()
        except OwnhandError as first:
            try:
                return PortalTypist()
            except OwnhandError as second:
                raise OwnhandError(f"{first}, and {second}") from None
    from app.delivery.x11 import X11Typist

    return X11Typist()
