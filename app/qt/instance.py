"""One panel for each user and screen. A second launch talks to the first over a local socket."""

from __future__ import annotations

import json
import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QThread
from PySide6.QtNetwork import QLocalServer, QLocalSocket

from recognizer.errors import OwnhandError

PATIENCE_MS = 10_000


class Instance(QObject):
    """The lock and the socket by which a second launch finds the first."""

    def __init__(self, home: Path) -> None:
        super().__init__()
        screen = os.environ.get("WAYLAND_DISPLAY") or os.environ.get("DISPLAY")
        name = f"ownhand-{zlib.crc32(os.fsencode(f'{home.resolve()} {screen}')):08x}"
        folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.RuntimeLocation)
        self._address = name if os.name == "nt" else str(Path(folder, name))
        self._lock = QLockFile(str(Path(folder, f"{name}.lock")))
        self._lock.setStaleLockTime(0)  # stale only once its process has gone
        self._server = QLocalServer(self)

    def claim(self, profile: str | None) -> bool:
        """True for the first launch. Otherwise the first is told, and this one should end."""
        for _ in range(PATIENCE_MS // 100):
            if self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError:
                return True
            socket = QLocalSocket()
            socket.connectToServer(self._address)
            if socket.waitForConnected(PATIENCE_MS):
                socket.write(json.dumps(profile).encode() + b"\n")
                socket.waitForBytesWritten(PATIENCE_MS)
                return False
            QThread.msleep(100)  # the first may still be starting
        raise OwnhandError("another Ownhand is running, and does not answer")

    def listen(self, launched: Callable[[str | None], None]) -> None:
        """`launched` gets the profile that each later launch asked for."""

        def read(socket: QLocalSocket) -> None:
            if socket.canReadLine():
                with suppress(ValueError):
                    profile = json.loads(bytes(socket.readLine().data()))
                    launched(profile if isinstance(profile, str) else None)
                socket.deleteLater()

        def accept() -> None:
            while socket := self._server.nextPendingConnection():
                socket.readyRead.connect(lambda socket=socket: read(socket))
                read(socket)

        QLocalServer.removeServer(self._address)
        self._server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        self._server.newConnection.connect(accept)
        self._server.listen(self._address)

    def release(self) -> None:
        self._server.close()
        self._lock.unlock()
