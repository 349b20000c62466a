"""The few calls into Xlib that Qt does not offer. Python's X11 libraries lack XKB, so: ctypes."""

from __future__ import annotations

import ctypes
import time
from collections.abc import Mapping, Sequence
from ctypes import c_char_p, c_int, c_long, c_uint, c_ulong, c_void_p
from functools import cache
from threading import Event
from typing import Any

from recognizer.errors import OwnhandError

_CARDINAL = 6  # a predefined atom
_CLIENT_MESSAGE = 33  # an event's type
_PING_ANSWERS = 1 << 17 | 1 << 19  # Qt answers with StructureNotifyMask, GTK with Substructure's
_WHOLE_MAP = 0xFF  # XkbAllMapComponentsMask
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
    "XkbGetState": (c_int, c_uint, c_void_p),
    "XkbLockModifiers": (c_int, c_uint, c_uint, c_uint),
    "XkbLatchModifiers": (c_int, c_uint, c_uint, c_uint),
    "XkbGetMap": (c_void_p, c_uint, c_uint),
    "XkbSetMap": (c_int, c_uint, c_void_p),
    "XQueryKeymap": (c_int, c_void_p),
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


class _KeyboardDescription(ctypes.Structure):
    """The beginning of an XkbDescRec."""

    _fields_ = ("display", c_void_p), ("flags", ctypes.c_ushort), ("device", ctypes.c_ushort)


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

    def set_keyboard_map(
        self, source: int, targets: Sequence[int], keys: Mapping[int, int]
    ) -> None:
        """Gives devices another's map, with new keysyms for some key codes; 0 frees a key.

        It is one change however many the keys, since some window managers are slow to follow each.
        """
        x11, address = _library("libX11.so.6"), self.call("XkbGetMap", _WHOLE_MAP, source)
        if not address:
            raise OwnhandError("the X server does not tell its keyboard layout")
        x11.XkbResizeKeySyms.restype, described = ctypes.POINTER(c_ulong), c_void_p(address)
        for code, keysym in keys.items():
            one_level = ctypes.byref(c_int(0))  # so that a capital stays one, whatever Shift does
            x11.XkbChangeTypesOfKey(described, code, int(bool(keysym)), 1, one_level, None)
            if keysym:
                x11.XkbResizeKeySyms(described, code, 1)[0] = keysym
        for target in targets:
            _KeyboardDescription.from_address(address).device = target
            self.call("XkbSetMap", _WHOLE_MAP, address)
        x11.XkbFreeKeyboard(described, 0, 1)

    def is_managed(self, window: int) -> bool:
        """Whether it is a program's window that the window manager looks after."""
        return bool(self._numbers(window, "WM_STATE"))

    def ping_active_window(self, seconds: float, give_up: Event) -> bool | None:
        """Whether its program handles every event so far in time; None if it answers no pings."""
        window, ping = self.root_number("_NET_ACTIVE_WINDOW"), self._atom("_NET_WM_PING")
        if not window or ping not in self._numbers(window, "WM_PROTOCOLS"):
            return None
        # The answer goes to the root window, with the same three numbers.
        numbers = [ping, time.monotonic_ns() % (1 << 31), window]
        deadline = time.monotonic() + seconds
        message = _ClientMessage(_CLIENT_MESSAGE, window=window, format=32)
        message.message_type, message.data[:3] = self._atom("WM_PROTOCOLS"), numbers
        self.call("XSelectInput", self.call("XDefaultRootWindow"), _PING_ANSWERS)
        self.call("XSendEvent", window, 0, 0, ctypes.byref(message))
        while time.monotonic() < deadline:
            if not self.call("XCheckTypedEvent", _CLIENT_MESSAGE, ctypes.byref(message)):
                time.sleep(0.003)
            elif message.data[:3] == numbers:
                return True
            if give_up.is_set():
                deadline = min(deadline, time.monotonic() + 1)
        return False
