"""The program that KWin starts as its virtual keyboard. It has no window, and grabs no keys."""

from __future__ import annotations

import json
import os
import socket
import sys
import time
from contextlib import suppress
from threading import Thread

from app.delivery.focus import WAYLAND_SECRET_HINTS, Content, Focus, content_of
from app.delivery.keys import Key
from app.delivery.kwin.route import focus_as_line, socket_path
from app.wayland.connection import OwnConnection
from app.wayland.proxy import Proxy
from recognizer.errors import OwnhandError


class Bridge:
    """Tells each connected panel of the focused field, and commits what they send."""

    def __init__(self) -> None:
        self.connection = OwnConnection()
        self._context: Proxy | None = None
        self._focus: Focus | None = None
        self._activations = self._serial = 0
        self._panels: set[socket.socket] = set()
        with self.connection.lock:
            method = self.connection.bind("zwp_input_method_v1")
            method.on = {"activate": self._activate, "deactivate": self._deactivate}
        self.connection.sync()

    def _activate(self, context: Proxy) -> None:
        self._context, self._activations = context, self._activations + 1
        context.on = {
            "surrounding_text": self._note_text,
            "content_type": self._note_content,
            "commit_state": lambda serial: setattr(self, "_serial", serial),
        }
        self._tell(Focus(self._activations, Content.TEXT))

    def _deactivate(self, context: Proxy | None) -> None:
        if context:
            context.send("destroy")
            context.forget()
        if context is self._context:
            self._context = None
            self._tell(None)

    def _note_text(self, text: bytes, cursor: int, anchor: int) -> None:
        self._tell(self._focus and self._focus.with_text(text, cursor, anchor))

    def _note_content(self, hints: int, purpose: int) -> None:
        content = content_of(purpose, hints & WAYLAND_SECRET_HINTS)
        self._tell(self._focus and self._focus.with_content(content))

    def _tell(self, focus: Focus | None) -> None:
        self._focus = focus
        for panel in self._panels:
            with suppress(OSError):
                panel.send(focus_as_line(focus), socket.MSG_DONTWAIT)

    def _carry_out(self, message: dict[str, str]) -> None:
        with self.connection.lock:
            if self._context and "text" in message:
                self._context.send("commit_string", self._serial, message["text"])
            elif self._context:
                now = int(time.monotonic() * 1000) % (1 << 32)
                for down in 1, 0:
                    self._context.send("key", self._serial, now, Key[message["key"]].code, down)
        self.connection.sync()

    def _serve(self, panel: socket.socket) -> None:
        with self.connection.lock:
            self._panels.add(panel)
            self._tell(self._focus)
        with suppress(OSError, ValueError, KeyError, TypeError), panel.makefile("rb") as lines:
            for line in lines:
                self._carry_out(json.loads(line))
        with self.connection.lock:
            self._panels.remove(panel)
        panel.close()

    def accept(self, server: socket.socket) -> None:
        while True:
            Thread(target=self._serve, args=[server.accept()[0]], daemon=True).start()


def main() -> None:
    """Runs until KWin closes the connection."""
    bridge, path, server = Bridge(), socket_path(), socket.socket(socket.AF_UNIX)
    path.unlink(missing_ok=True)
    os.umask(0o077)
    server.bind(str(path))
    server.listen()
    Thread(target=bridge.accept, args=[server], daemon=True).start()
    bridge.connection.ended.wait()


if __name__ == "__main__":
    try:
        main()
    except OwnhandError as error:
        sys.exit(f"ownhand: {error}; KWin starts this program, once it is the virtual keyboard")
