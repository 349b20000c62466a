"""The panel's end of the bridge to KWin. Each message, either way, is a line of JSON."""

from __future__ import annotations

import json
import os
import socket
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread

from app.delivery.focus import Content, Focus
from app.delivery.input_method import InputMethod
from app.delivery.keys import Key
from app.delivery.route import Surroundings
from recognizer.errors import OwnhandError

PATIENCE = 10  # seconds


def socket_path() -> Path:
    if not (folder := os.environ.get("XDG_RUNTIME_DIR")):
        raise OwnhandError("XDG_RUNTIME_DIR is not set")
    return Path(folder, "ownhand-kwin")


def focus_as_line(focus: Focus | None) -> bytes:
    told = focus and focus.content and {**vars(focus), "content": focus.content.name}
    return json.dumps(told).encode() + b"\n"


class KWinInputMethod(InputMethod):
    """The route by `zwp_input_method_v1`."""

    title = "KWin's input method"
    summary = "commits any text into the fields of Wayland programs, and sees it arrive"

    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__(surroundings)
        path, self._socket, self._greeted = socket_path(), socket.socket(socket.AF_UNIX), Event()
        try:
            self._socket.connect(str(path))
        except OSError:
            self._socket.close()
            raise OwnhandError("Ownhand is not KWin's virtual keyboard") from None
        self._reader = Thread(target=self._read, name="ownhand-kwin", daemon=True)
        self._reader.start()
        self._greeted.wait(PATIENCE)

    @property
    def alive(self) -> bool:
        return self._reader.is_alive()

    def _read(self) -> None:
        with suppress(OSError, ValueError), self._socket.makefile("rb") as lines:
            for told in map(json.loads, lines):
                self._report(told and Focus(**{**told, "content": Content[told["content"]]}))
                self._greeted.set()
        self._report(None)
        self._greeted.set()

    def _send(self, **message: str) -> None:
        try:
            self._socket.sendall(json.dumps(message).encode() + b"\n")
        except OSError:
            raise OwnhandError("KWin has closed Ownhand's virtual keyboard") from None

    def _commit(self, text: str) -> None:
        self._send(text=text)

    def _strike(self, key: Key) -> None:
        self._send(key=key.name)

    def close(self) -> None:
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._reader.join()
        self._socket.close()
