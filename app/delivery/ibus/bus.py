"""The connection to the IBus daemon, and its forms of data."""

from __future__ import annotations

import os
import subprocess
from contextlib import suppress
from typing import Any

from jeepney import DBusAddress, DBusErrorResponse, Properties, new_method_call
from jeepney.io.common import RouterClosed
from jeepney.io.threading import DBusRouter, ReceiveStopped, open_dbus_connection
from jeepney.wrappers import unwrap_msg

from recognizer.errors import OwnhandError

NAME = "org.freedesktop.IBus"
DAEMON = DBusAddress("/org/freedesktop/IBus", NAME, NAME)
ENGINE_NAME = "ownhand"
PATIENCE = 20  # seconds
FAILURES = OSError, RouterClosed, ReceiveStopped, EOFError


def daemon_address() -> str:
    if address := os.environ.get("IBUS_ADDRESS"):
        return address
    try:
        found = subprocess.run(["ibus", "address"], capture_output=True, timeout=PATIENCE).stdout
    except (OSError, subprocess.TimeoutExpired):
        raise OwnhandError("IBus is not installed") from None
    return os.fsdecode(found).strip()


def ibus_text(text: str) -> tuple[str, tuple[Any, ...]]:
    return "(sa{sv}sv)", ("IBusText", {}, text, ("(sa{sv}av)", ("IBusAttrList", {}, [])))


def component() -> tuple[str, tuple[Any, ...]]:
    """Describes our engine. Its layout, "default", leaves the keyboard's as it is."""
    names = ENGINE_NAME, "Ownhand", "Handwriting", "other", "MIT", "", "", "default"
    engine = "(sa{sv}ssssssssussssssss)", ("IBusEngineDesc", {}, *names, 0, *[""] * 8)
    about = f"{NAME}.Ownhand", "Handwriting", "", "MIT", "", "", "", ""
    return "(sa{sv}ssssssssavav)", ("IBusComponent", {}, *about, [], [engine])


class Bus:
    """Any thread may use it."""

    def __init__(self, address: str) -> None:
        try:
            self._connection = open_dbus_connection(address)
        except (OSError, ValueError, RuntimeError):
            raise OwnhandError("IBus is not running") from None
        self.address, self.router, self.broken = address, DBusRouter(self._connection), False

    def ask(self, message: Any) -> Any:
        try:
            return unwrap_msg(self.router.send_and_get_reply(message, timeout=PATIENCE))
        except DBusErrorResponse as error:
            raise OwnhandError(f"IBus refused ({' '.join(map(str, error.data))})") from None
        except FAILURES:
            self.broken = True
            raise OwnhandError("IBus does not answer") from None

    def send(self, message: Any) -> None:
        try:
            self.router.send(message)
        except FAILURES:
            self.broken = True
            raise OwnhandError("IBus has stopped") from None

    def call(self, method: str, signature: str, *arguments: object) -> None:
        self.ask(new_method_call(DAEMON, method, signature, arguments))

    def get(self, name: str) -> Any:
        return self.ask(Properties(DAEMON).get(name))[0][1]

    def engine(self) -> str:
        """The name of the engine that is chosen, or "" if there is none."""
        with suppress(OwnhandError):  # having none is an error to the daemon
            described = self.get("GlobalEngine")
            return str((described[1] if len(described) == 2 else described)[2])
        return ""

    def hand_back(self, name: str) -> None:
        """Chooses that engine again, unless the person has meanwhile chosen another."""
        if name and self.engine() in ("", ENGINE_NAME):
            self.call("SetGlobalEngine", "s", name)

    def close(self) -> None:
        self.router.close()
        self._connection.close()
