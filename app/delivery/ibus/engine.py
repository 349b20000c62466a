"""Our IBus engine, which takes the place of the person's own for a moment at a time."""

from __future__ import annotations

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event, RLock
from typing import Any

from jeepney import DBusAddress, HeaderFields, new_method_return, new_signal

import app
from app.delivery.ibus.bus import ENGINE_NAME, NAME, PATIENCE, Bus, component
from recognizer.errors import OwnhandError

LINGER = 0.4  # seconds that it stays chosen, since more text often follows


class Engine:
    """`answer` must be given the daemon's calls, on another thread than the one that uses it."""

    def __init__(self, bus: Bus) -> None:
        self._bus, self._lock, self._focused = bus, RLock(), Event()
        self._made = 0  # how many objects the daemon has asked for; the last is in use
        self._owed: str | None = None  # the engine that it has displaced
        self._idle_since = 0.0
        self._guardian: subprocess.Popen[bytes] | None = None

    @property
    def _path(self) -> str:
        return f"/org/freedesktop/IBus/Engine/{self._made}"

    def answer(self, call: Any) -> None:
        fields = call.header.fields
        member, is_ours = fields[HeaderFields.member], fields[HeaderFields.path] == self._path
        reply: tuple[Any, ...] = ()
        if member == "CreateEngine":
            self._made += 1
            reply = "o", (self._path,)
        elif member == "ProcessKeyEvent":  # the person is typing, so their engine is due back
            self._idle_since, reply = 0.0, ("b", (False,))
        elif member == "GetAll":
            reply = "a{sv}", ({},)
        elif member == "Get":
            reply = "v", (("b", False),)
        elif member == "FocusIn" and is_ours:
            self._focused.set()
        elif member in ("FocusOut", "Destroy") and is_ours:
            self._focused.clear()
        self._bus.send(new_method_return(call, *reply))

    def emit(self, signal: str, signature: str | None = None, *arguments: object) -> None:
        source = DBusAddress(self._path, interface=f"{NAME}.Engine")
        self._bus.send(new_signal(source, signal, signature, arguments))

    def _register(self) -> None:
        """On first use, and only once the guardian is watching."""
        if self._guardian:
            return
        guardian = subprocess.Popen(
            [sys.executable, "-m", "app.delivery.ibus.guardian", self._bus.address],
            cwd=Path(app.__file__).parents[1],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )
        if not (guardian.stdout and guardian.stdout.readline()):
            guardian.communicate()
            raise OwnhandError("the helper that hands your IBus engine back did not start")
        self._guardian = guardian
        self._bus.call("RegisterComponent", "v", component())

    @contextmanager
    def chosen(self) -> Iterator[None]:
        with self._lock:
            try:
                self._register()
                if (current := self._bus.engine()) != ENGINE_NAME:
                    self._owed = current
                    self._focused.clear()
                    self._bus.call("SetGlobalEngine", "s", ENGINE_NAME)
                if not self._focused.wait(PATIENCE / 4):
                    raise OwnhandError("IBus did not give Ownhand the text field")
                yield
            finally:
                self._idle_since = time.monotonic()

    def hand_back(self) -> None:
        """Once it has been idle long enough."""
        with self._lock:
            if self._owed and time.monotonic() > self._idle_since + LINGER:
                owed, self._owed = self._owed, None
                self._bus.hand_back(owed)

    def after_disconnecting(self) -> None:
        """Returns once the person's engine is chosen again."""
        if self._guardian:
            self._guardian.communicate()
