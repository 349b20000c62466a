"""Types on Windows, with `SendInput`. Written from its documentation, and never run there."""

from __future__ import annotations

import ctypes
import struct
from ctypes import c_int, c_int32, c_size_t, c_uint, c_uint16, c_uint32, c_void_p

from app.delivery.focus import Focus
from app.delivery.keys import Key
from app.delivery.route import Route, Unconfirmed
from app.libraries import Library
from recognizer.errors import OwnhandError

KEYBOARD_INPUT = 1
EXTENDED, KEY_UP, UNICODE = 1, 2, 4  # flags
VIRTUAL_KEYS = {Key.BACKSPACE: 0x08, Key.TAB: 0x09, Key.ENTER: 0x0D, Key.SPACE: 0x20}
ARROWS = {Key.LEFT: 0x25, Key.UP: 0x26, Key.RIGHT: 0x27, Key.DOWN: 0x28}

user32 = Library(
    "user32.dll", SendInput=(c_uint, c_uint, c_void_p, c_int), GetForegroundWindow=(c_void_p,)
)


class _KeyInput(ctypes.Structure):
    _fields_ = (
        ("virtual_key", c_uint16),
        ("unit", c_uint16),
        ("flags", c_uint32),
        ("time", c_uint32),
        ("extra", c_size_t),
        ("rest_of_a_mouse_input", c_int32 * 2),
    )


class Input(ctypes.Structure):
    """Windows's INPUT, as a keyboard event."""

    _fields_ = ("type", c_uint32), ("key", _KeyInput)


class WindowsKeys(Route):
    """Text goes as UTF-16, so the layout and the state of Shift do not matter."""

    title = "Windows key events"
    summary = "types any character, except into programs that run as administrator"

    def focus(self) -> Focus | None:
        window = user32.GetForegroundWindow()
        return Focus(window) if window else None

    def _strike_all(self, keys: list[tuple[int, int, int]]) -> None:
        """Each is a virtual key, a UTF-16 unit, and flags."""
        events = [
            Input(KEYBOARD_INPUT, _KeyInput(key, unit, flags | up))
            for key, unit, flags in keys
            for up in (0, KEY_UP)
        ]
        taken = user32.SendInput(len(events), (Input * len(events))(*events), ctypes.sizeof(Input))
        if taken < len(events):
            cause = "Windows blocked the keys, as it does for a program that runs as administrator"
            raise (Unconfirmed if taken else OwnhandError)(cause)

    def type_text(self, text: str) -> None:
        units = struct.iter_unpack("<H", text.encode("utf-16-le"))
        self._strike_all([(0, unit, UNICODE) for (unit,) in units])

    def press(self, key: Key, times: int = 1) -> None:
        self._strike_all([((VIRTUAL_KEYS | ARROWS)[key], 0, EXTENDED * (key in ARROWS))] * times)
