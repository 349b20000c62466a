"""The few calls into Xlib that Qt does not offer. Python's X11 libraries lack XKB, so: ctypes."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from ctypes import c_char_p, c_int, c_long, c_uint, c_ulong, c_void_p
from functools import cache
from typing import Any

from recognizer.errors import OwnhandError

_CARDINAL = 6  # a predefined atom
_SIGNATURES: dict[str, tuple[Any, ...]] = {  # the result, and the arguments after the display
    "XCloseDisplay": (c_int,),
    "XSync": (c_int, c_int),
    "XInternAtom": (c_ulong, c_char_p, c_int),
    "XChangeProperty": (c_int, c_ulong, c_ulong, c_ulong, c_int, c_int, c_void_p, c_int),
    "XGetInputFocus": (c_int, c_void_p, c_void_p),
    "XGetWindowProperty": (
        c_int,
        c_ulong,
        c_ulong,
        c_long,
        c_long,
        c_int,
        c_ulong,
        *[c_void_p] * 5,
    ),
    "XDefaultRootWindow": (c_ulong,),
    "XDisplayKeycodes": (c_int, c_void_p, c_void_p),
    "XChangeKeyboardMapping": (c_int, c_int, c_int, c_void_p, c_int),
    "XkbGetState": (c_int, c_uint, c_void_p),
    "XkbLockModifiers": (c_int, c_uint, c_uint, c_uint),
    "XkbLookupKeySym": (c_int, c_uint, c_uint, c_void_p, c_void_p),
    "XTestQueryExtension": (c_int, *[c_void_p] * 4),
    "XTestFakeKeyEvent": (c_int, c_uint, c_int, c_ulong),
}
# Xlib's own handler would end the process on any protocol error.
_IGNORE = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p)(lambda display, error: 0)


@cache
def _library(name: str) -> ctypes.CDLL:
    try:
        return ctypes.CDLL(name)
    except OSError:
        raise OwnhandError(f"the system library {name} is not installed") from None


class Display:
    """One connection to the X server, for one thread and a `with` block."""

    def __enter__(self) -> Display:
        x11 = _library("libX11.so.6")
        x11.XSetErrorHandler(_IGNORE)
        x11.XOpenDisplay.restype = c_void_p
        self._display = x11.XOpenDisplay(None)
        if not self._display:
            raise OwnhandError("there is no X server to talk to")
        return self

    def __exit__(self, *exception: object) -> None:
        self.call("XCloseDisplay")

    def call(self, name: str, *arguments: object) -> int:
        function = _library("libXtst.so.6" if name.startswith("XTest") else "libX11.so.6")[name]
        result, *types = _SIGNATURES[name]
        function.restype, function.argtypes = result, [c_void_p, *types]
        return function(self._display, *arguments)

    def set_numbers(self, window: int, name: str, values: Sequence[int]) -> None:
        atom, data = self.call("XInternAtom", name.encode(), 0), (c_long * len(values))(*values)
        self.call("XChangeProperty", window, atom, _CARDINAL, 32, 0, data, len(values))

    def root_number(self, name: str) -> int | None:
        """The first number in a property of the root window, if it has that property."""
        atom, root = self.call("XInternAtom", name.encode(), 0), self.call("XDefaultRootWindow")
        kind, width, count, rest = c_ulong(), c_int(), c_ulong(), c_ulong()
        data = ctypes.POINTER(c_ulong)()
        results = map(ctypes.byref, (kind, width, count, rest, data))
        self.call("XGetWindowProperty", root, atom, 0, 1, 0, 0, *results)
        number = data[0] if count.value and width.value == 32 else None
        if data:
            _library("libX11.so.6").XFree(data)
        return number
