"""Types on Wayland through the RemoteDesktop portal, as GNOME and KDE require.

The desktop asks the user's permission once for each run of the panel.
"""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from jeepney import DBusAddress, DBusErrorResponse, MatchRule, message_bus, new_method_call
from jeepney.io.blocking import open_dbus_connection
from jeepney.wrappers import unwrap_msg

from app.delivery import Key, keysym_of
from recognizer.errors import OwnhandError

PORTAL = DBusAddress(
    "/org/freedesktop/portal/desktop",
    "org.freedesktop.portal.Desktop",
    "org.freedesktop.portal.RemoteDesktop",
)
KEYBOARD = 1
PATIENCE = 10  # seconds, for a call
CONSENT_PATIENCE = 60  # and for the user


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (DBusErrorResponse, OSError, KeyError, RuntimeError) as error:
        cause = error.name if isinstance(error, DBusErrorResponse) else repr(error)
        raise OwnhandError(f"the desktop portal is not available ({cause})") from None


def _token() -> tuple[str, str]:
    return "s", f"ownhand{uuid.uuid4().hex}"


class PortalTypist:
    """The `Typist` for desktops with the RemoteDesktop portal. Making one asks for consent."""

    def __init__(self) -> None:
        with _explained():
            self._bus = open_dbus_connection("SESSION")
            try:
                created = self._request("CreateSession", session_handle_token=_token())
                self._session = created["session_handle"][1]
                self._request("SelectDevices", "o", self._session, types=("u", KEYBOARD))
                started = self._request("Start", "os", self._session, "")
                if not started.get("devices", ("u", 0))[1] & KEYBOARD:
                    raise OwnhandError("the desktop did not allow typing")
            except BaseException:
                self.close()
                raise

    def _call(self, message: Any) -> None:
        unwrap_msg(self._bus.send_and_get_reply(message, timeout=PATIENCE))

    def _request(self, method: str, signature: str = "", *arguments: str, **options: Any) -> Any:
        """Calls a method whose answer comes later, as a signal."""
        options["handle_token"] = token = _token()
        sender = self._bus.unique_name[1:].replace(".", "_")
        path = f"{PORTAL.object_path}/request/{sender}/{token[1]}"
        rule = MatchRule(type="signal", interface="org.freedesktop.portal.Request", path=path)
        self._call(message_bus.AddMatch(rule))
        with self._bus.filter(rule) as answers:
            self._call(
                new_method_call(PORTAL, method, f"{signature}a{{sv}}", (*arguments, options))
            )
            refused, results = self._bus.recv_until_filtered(answers, timeout=CONSENT_PATIENCE).body
        if refused:
            raise OwnhandError("the desktop did not allow typing")
        return results

    def _strike(self, keysym: int) -> None:
        with _explained():
            for down in 1, 0:
                body: tuple[object, ...] = self._session, {}, keysym, down
                self._call(new_method_call(PORTAL, "NotifyKeyboardKeysym", "oa{sv}iu", body))

    def type_text(self, text: str) -> None:
        for keysym in [keysym_of(character) for character in text]:
            self._strike(keysym)

    def press(self, key: Key) -> None:
        self._strike(key.keysym)

    def focus(self) -> int | None:
        return None

    def close(self) -> None:
        self._bus.close()  # which ends the portal's session
