"""The few calls into Xlib that Qt does not offer. Python's X11 libraries lack XKB, so: ctypes."""

from __future__ import annotations

import ctypes
import time
from collections.abc import Sequence
from ctypes import c_char_p, c_int, c_long, c_uint, c_ulong, c_void_p
from functools import cache
from typing import Any

from recognizer.errors import OwnhandError

_CARDINAL = 6  # a predefined atom
_CLIENT_MESSAGE = 33  # an event's type
_PING_ANSWERS = 1 << 17 | 1 << 19  # Qt answers with StructureNotifyMask, GTK with Substructure's
_MOST_NUMBERS = 64  # that are read from a property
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
    "XSelectInput": (c_int, c_ulong, c_long),
    "XSendEvent": (c_int, c_ulong, c_int, c_long, c_void_p),
    "XCheckTypedEvent": (c_int, c_int, c_void_p),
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


class _ClientMessage(ctypes.Structure):
    _fields_ = (
        ("type", c_int),
        ("serial", c_ulong),
        ("send_event", c_int),
        ("display", c_void_p),
        ("window", c_ulong),
        ("message_type", c_ulong),
        ("format", c_int),
        ("data", c_long * 5),
        ("rest_of_the_largest_event", c_long * 24),
    )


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

    def _atom(self, name: str) -> int:
        return self.call("XInternAtom", name.encode(), 0)

    def set_numbers(self, window: int, name: str, values: Sequence[int]) -> None:
        atom, data = self._atom(name), (c_long * len(values))(*values)
        self.call("XChangeProperty", window, atom, _CARDINAL, 32, 0, data, len(values))

    def _numbers(self, window: int, name: str) -> list[int]:
        kind, width, count, rest = c_ulong(), c_int(), c_ulong(), c_ulong()
        data = ctypes.POINTER(c_ulong)()
        results = map(ctypes.byref, (kind, width, count, rest, data))
        self.call("XGetWindowProperty", window, self._atom(name), 0, _MOST_NUMBERS, 0, 0, *results)
        numbers = data[: count.value] if count.value and width.value == 32 else []
        if data:
            _library("libX11.so.6").XFree(data)
        return numbers

    def root_number(self, name: str) -> int | None:
        """The first number in a property of the root window, if it has that property."""
        return next(iter(self._numbers(self.call("XDefaultRootWindow"), name)), None)

    def wait_for_active_window(self, seconds: float) -> None:
        """Until its program has handled every event so far, if it answers pings at all."""
        window, ping = self.root_number("_NET_ACTIVE_WINDOW"), self._atom("_NET_WM_PING")
        if not window or ping not in self._numbers(window, "WM_PROTOCOLS"):
            return
        # The answer goes to the root window, with the same three numbers.
        numbers, deadline = (
            [ping, time.monotonic_ns() % (1 << 31), window],
            time.monotonic() + seconds,
        )
        message = _ClientMessage(_CLIENT_MESSAGE, window=window, format=32)
        message.message_type, message.data[:3] = self._atom("WM_PROTOCOLS"), numbers
        self.call("XSelectInput", self.call("XDefaultRootWindow"), _PING_ANSWERS)
        self.call("XSendEvent", window, 0, 0, ctypes.byref(message))
        while time.monotonic() < deadline:
            if not self.call("XCheckTypedEvent", _CLIENT_MESSAGE, ctypes.byref(message)):
                time.sleep(0.01)
            elif message.data[:3] == numbers:
                return
