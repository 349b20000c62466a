"""Wayland objects, through the system's libwayland-client.

Python's own bindings cannot join the connection that Qt has made, which the layer shell needs.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from ctypes import POINTER, c_char_p, c_int, c_int32, c_size_t, c_uint32, c_void_p
from functools import cache
from threading import RLock
from typing import Any, NamedTuple

from app.libraries import Library
from app.wayland.protocols import INTERFACES

wayland = Library(
    "libwayland-client.so.0",
    wl_display_connect=(c_void_p, c_char_p),
    wl_display_disconnect=(None, c_void_p),
    wl_display_get_fd=(c_int, c_void_p),
    wl_display_flush=(c_int, c_void_p),
    wl_display_prepare_read=(c_int, c_void_p),
    wl_display_read_events=(c_int, c_void_p),
    wl_display_dispatch_pending=(c_int, c_void_p),
    wl_display_create_queue=(c_void_p, c_void_p),
    wl_display_roundtrip_queue=(c_int, c_void_p, c_void_p),
    wl_proxy_create_wrapper=(c_void_p, c_void_p),
    wl_proxy_set_queue=(None, c_void_p, c_void_p),
    wl_proxy_destroy=(None, c_void_p),
    wl_proxy_add_dispatcher=(c_int, *[c_void_p] * 4),
    wl_proxy_marshal_array_constructor_versioned=(
        *(c_void_p, c_void_p, c_uint32, c_void_p, c_void_p, c_uint32),
    ),
)


class _Array(ctypes.Structure):
    _fields_ = ("size", c_size_t), ("allocated", c_size_t), ("data", c_void_p)


class _Argument(ctypes.Union):
    _fields_ = (
        *((letter, c_int32) for letter in "ifh"),
        *((letter, c_void_p) for letter in "on"),
        ("u", c_uint32),
        ("s", c_char_p),
        ("a", POINTER(_Array)),
    )


class _WireMessage(ctypes.Structure):
    _fields_ = ("name", c_char_p), ("signature", c_char_p), ("types", POINTER(c_void_p))


class _WireInterface(ctypes.Structure):
    _fields_ = (
        ("name", c_char_p),
        ("version", c_int),
        ("request_count", c_int),
        ("requests", POINTER(_WireMessage)),
        ("event_count", c_int),
        ("events", POINTER(_WireMessage)),
    )


_Dispatcher = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p, c_uint32, c_void_p, POINTER(_Argument))


class _Message(NamedTuple):
    name: str
    signature: str
    makes: str  # the interface of its new object

    @property
    def types(self) -> str:
        return self.signature.replace("?", "")


@cache
def _messages(listed: str) -> list[_Message]:
    words = (message.replace(":", " ").split() for message in listed.split(",") if message)
    return [_Message(*[*parts, "", ""][:3]) for parts in words]


@cache
def _described(name: str) -> _WireInterface:
    """The interface as libwayland takes it. The cache keeps it alive."""

    def table(listed: str) -> tuple[int, Any]:
        rows = []
        for message in _messages(listed):
            made = ctypes.addressof(_described(message.makes)) if message.makes else None
            types = (c_void_p * 8)(*(made if kind == "n" else None for kind in message.types))
            rows.append(_WireMessage(message.name.encode(), message.signature.encode(), types))
        return len(rows), (_WireMessage * len(rows))(*rows)

    version, requests, events = INTERFACES[name]
    return _WireInterface(name.encode(), version, *table(requests), *table(events))


class Proxy:
    """One object. `on` maps the names of its events to their handlers.

    `family` holds the connection's objects that can get events, and `lock` guards the connection.
    """

    def __init__(self, pointer: int, interface: str, family: dict[int, Proxy], lock: RLock) -> None:
        self.pointer, self._interface, self._family, self._lock = pointer, interface, family, lock
        self.on: dict[str, Callable[..., object]] = {}
        self._dispatcher = _Dispatcher(self._dispatch)

    def _child(self, pointer: int, interface: str) -> Proxy:
        self._family[pointer] = child = Proxy(pointer, interface, self._family, self._lock)
        wayland.wl_proxy_add_dispatcher(pointer, child._dispatcher, None, None)
        return child

    def _dispatch(self, _: int, __: int, number: int, ___: int, arguments: Any) -> int:
        event = _messages(INTERFACES[self._interface].events)[number]
        values = []
        for place, kind in enumerate(event.types):
            value = getattr(arguments[place], kind)
            if kind == "n":
                value = self._child(value, event.makes)
            elif kind == "a":
                value = ctypes.string_at(value.contents.data, value.contents.size)
            values.append(self._family.get(value) if kind == "o" else value)
        if handler := self.on.get(event.name):
            handler(*values)
        return 0

    def _marshal(self, name: str, values: tuple[object, ...], makes: str, version: int) -> Any:
        requests = _messages(INTERFACES[self._interface].requests)
        number, request = next(pair for pair in enumerate(requests) if pair[1].name == name)
        arguments, given, makes = (_Argument * 8)(), iter(values), makes or request.makes
        for place, kind in enumerate(request.types):
            value = None if kind == "n" else next(given)
            value = value.encode() if isinstance(value, str) else value
            setattr(arguments[place], kind, value.pointer if isinstance(value, Proxy) else value)
        described = ctypes.addressof(_described(makes)) if makes else None
        with self._lock:
            made = wayland.wl_proxy_marshal_array_constructor_versioned(
                self.pointer, number, arguments, described, version
            )
            return self._child(made, makes) if makes else None

    def send(self, request: str, *values: object) -> None:
        self._marshal(request, values, "", 1)

    def make(self, request: str, *values: object) -> Proxy:
        """Sends a request that makes an object. The values leave that object out."""
        return self._marshal(request, values, "", 1)

    def bind(self, number: int, interface: str, version: int) -> Proxy:
        """For the registry."""
        return self._marshal("bind", (number, interface, version), interface, version)

    def forget(self) -> None:
        """On this side alone."""
        with self._lock:
            wayland.wl_proxy_destroy(self.pointer)
            self._family.pop(self.pointer, None)
