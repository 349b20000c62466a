"""A connection to the compositor: one of our own, or a share in Qt's."""

from __future__ import annotations

import os
import select
import socket
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event, RLock, Thread

from app.wayland.protocols import INTERFACES
from app.wayland.proxy import Proxy, wayland
from recognizer.errors import OwnhandError

PATIENCE = 20  # seconds, for the compositor to answer


class Connection(ABC):
    """Knows what the compositor offers. Hold `lock` until a new object has its handlers."""

    def __init__(self, display: int) -> None:
        self.lock = RLock()
        self._objects: dict[int, Proxy] = {}
        self._offered: dict[int, tuple[str, int]] = {}  # each global's interface and version
        self._display = self.foreign(display, "wl_display")

    def foreign(self, pointer: int, interface: str) -> Proxy:
        """An object that someone else has made, and listens to."""
        return Proxy(pointer, interface, self._objects, self.lock)

    def _list_globals(self) -> None:
        with self.lock:
            self._registry = self._display.make("get_registry")
            self._registry.on["global"] = lambda number, name, version: self._offered.update(
                {number: (name.decode(), version)}
            )
            self._registry.on["global_remove"] = lambda number: self._offered.pop(number, None)
        self.sync()

    @abstractmethod
    def sync(self) -> None:
        """Returns once the compositor has handled every request, and we every event before that."""

    def offers(self, interface: str) -> bool:
        return any(name == interface for name, _ in list(self._offered.values()))

    def bind_all(self, interface: str) -> list[Proxy]:
        return [
            self._registry.bind(number, name, min(version, INTERFACES[name].version))
            for number, (name, version) in list(self._offered.items())
            if name == interface
        ]

    def bind(self, interface: str) -> Proxy:
        if not self.offers(interface):
            raise OwnhandError(f"this desktop does not offer {interface}")
        return self.bind_all(interface)[0]


class OwnConnection(Connection):
    """Its handlers run on a thread of its own, with the lock held."""

    def __init__(self) -> None:
        wanted = os.environ.get("WAYLAND_DISPLAY") or os.environ.get("WAYLAND_SOCKET")
        if not wanted or not (display := wayland.wl_display_connect(None)):
            raise OwnhandError("there is no Wayland desktop to talk to")
        super().__init__(display)
        self.ended = Event()
        self._socket = socket.socket(fileno=os.dup(wayland.wl_display_get_fd(display)))
        self._reader = Thread(target=self._read, name="ownhand-wayland", daemon=True)
        self._reader.start()
        try:
            self._list_globals()
        except OwnhandError:
            self.close()
            raise

    def _read(self) -> None:
        display, failed = self._display.pointer, False
        while not failed:
            select.select([self._socket], [], [])
            with self.lock:
                if wayland.wl_display_prepare_read(display) == 0:
                    failed = wayland.wl_display_read_events(display) < 0
                failed |= wayland.wl_display_dispatch_pending(display) < 0
                wayland.wl_display_flush(display)
        self.ended.set()

    def sync(self) -> None:
        answered = Event()
        with self.lock:
            if self.ended.is_set():
                raise OwnhandError("the desktop has closed the connection")
            callback = self._display.make("sync")
            callback.on["done"] = lambda _: answered.set()
            wayland.wl_display_flush(self._display.pointer)
        for _ in range(10 * PATIENCE):
            if answered.wait(0.1) or self.ended.is_set():
                break
        callback.forget()
        if not answered.is_set():
            raise OwnhandError("the desktop does not answer")

    def close(self) -> None:
        if self._socket.fileno() >= 0:
            with suppress(OSError):
                self._socket.shutdown(socket.SHUT_RDWR)
            self._reader.join()
            self._socket.close()
            wayland.wl_display_disconnect(self._display.pointer)


@contextmanager
def brief_connection() -> Iterator[OwnConnection]:
    connection = OwnConnection()
    try:
        yield connection
    finally:
        connection.close()


def desktop_offers(interface: str) -> bool:
    with suppress(OwnhandError), brief_connection() as connection:
        return connection.offers(interface)
    return False


class SharedConnection(Connection):
    """Qt's connection, with a queue of our own, so that waiting for an answer runs none of Qt."""

    def __init__(self, display: int) -> None:
        self._whole, self._queue = display, wayland.wl_display_create_queue(display)
        super().__init__(wayland.wl_proxy_create_wrapper(display))
        wayland.wl_proxy_set_queue(self._display.pointer, self._queue)
        self._list_globals()

    def sync(self) -> None:
        wayland.wl_display_roundtrip_queue(self._whole, self._queue)

    @staticmethod
    def leave_to_qt(proxy: Proxy) -> None:
        """From now on, Qt's event loop runs this object's handlers."""
        wayland.wl_proxy_set_queue(proxy.pointer, None)
