"""Presses keys through the RemoteDesktop portal, where GNOME or KDE offers nothing better.

The portal drops a character that the layout lacks, and says nothing. So it is given only the keys
of characters that the layout has. The desktop asks for the person's consent, and remembers it if it
is recent enough to hand out a restore token.
"""

from __future__ import annotations

import time
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from jeepney import (
    DBusAddress,
    DBusErrorResponse,
    MatchRule,
    Properties,
    message_bus,
    new_method_call,
)
from jeepney.io.blocking import open_dbus_connection
from jeepney.wrappers import unwrap_msg

from app.delivery import wayland_layout
from app.delivery.focus import Focus
from app.delivery.keys import Key
from app.delivery.route import Route, Surroundings
from app.delivery.xkb import Chord
from recognizer.errors import OwnhandError
from recognizer.saving import replacing

PORTAL = DBusAddress(
    "/org/freedesktop/portal/desktop",
    "org.freedesktop.portal.Desktop",
    "org.freedesktop.portal.RemoteDesktop",
)
REQUEST = "org.freedesktop.portal.Request"
KEYBOARD = 1
UNTIL_REVOKED = 2  # a `persist_mode`
FIRST_TO_REMEMBER = 2  # the portal's version
TOKEN_FILE = "portal-token"
PATIENCE = 30  # seconds, for a call; the first may have to start the portal
CONSENT_PATIENCE = 90  # and for the person
NO_QUESTION = 0.5  # an answer that comes sooner was remembered
REFOCUS = 1.0  # for the focus to go back from the desktop's question
KEY_PAUSE = 0.003


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except TimeoutError:
        raise OwnhandError("the desktop portal does not answer") from None
    except (DBusErrorResponse, OSError, KeyError, RuntimeError) as error:
        cause = error.name if isinstance(error, DBusErrorResponse) else repr(error)
        raise OwnhandError(f"the desktop portal is not available ({cause})") from None


def _token() -> tuple[str, str]:
    return "s", f"ownhand{uuid.uuid4().hex}"


class PortalKeys(Route):
    """The route by the RemoteDesktop portal. Consent is asked for when the first key is due."""

    title = "the desktop portal"
    summary = (
        "types only what your keyboard layout has, with your consent, and cannot see the field"
    )

    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__(surroundings)
        self._session, self._broken = "", False
        with _explained():
            self._bus = open_dbus_connection("SESSION")
            try:
                self._version = self._call(Properties(PORTAL).get("version"))[0][1]
            except BaseException:
                self.close()
                raise

    @property
    def alive(self) -> bool:
        return not self._broken

    def _call(self, message: Any) -> Any:
        return unwrap_msg(self._bus.send_and_get_reply(message, timeout=PATIENCE))

    def _request(self, method: str, signature: str = "", *arguments: str, **options: Any) -> Any:
        """Calls a method whose answer comes later, as a signal."""
        options["handle_token"] = token = _token()
        sender = self._bus.unique_name[1:].replace(".", "_")
        path = f"{PORTAL.object_path}/request/{sender}/{token[1]}"
        rule = MatchRule(type="signal", interface=REQUEST, path=path)
        self._call(message_bus.AddMatch(rule))
        with self._bus.filter(rule) as answers:
            body = *arguments, options
            self._call(new_method_call(PORTAL, method, f"{signature}a{{sv}}", body))
            try:
                refused, results = self._answer(answers, asks=method == "Start")
            except OwnhandError:
                self._bus.send(
                    new_method_call(DBusAddress(path, PORTAL.bus_name, REQUEST), "Close")
                )
                raise
        if refused:
            raise OwnhandError("permission to type was refused")
        return results

    def _answer(self, answers: Any, asks: bool) -> Any:
        around, start, told = self._surroundings, time.monotonic(), False
        try:
            while not around.quitting.is_set():
                with suppress(TimeoutError):
                    answer = self._bus.recv_until_filtered(answers, timeout=0.1).body
                    around.quitting.wait(REFOCUS * told)
                    return answer
                if (waited := time.monotonic() - start) > (CONSENT_PATIENCE if asks else PATIENCE):
                    break
                if asks and not told and waited > NO_QUESTION:
                    around.asking_consent(told := True)
        finally:
            if told:
                around.asking_consent(False)
        who = "the desktop's question about typing" if asks else "the desktop portal"
        raise OwnhandError(f"{who} got no answer in time")

    def _start(self) -> str:
        token_file, options = self._surroundings.home / TOKEN_FILE, dict[str, Any]()
        if self._version >= FIRST_TO_REMEMBER:
            options["persist_mode"] = "u", UNTIL_REVOKED
            with suppress(OSError, ValueError):
                options["restore_token"] = "s", token_file.read_text(encoding="ascii")
                token_file.unlink()  # it serves once
        session = self._request("CreateSession", session_handle_token=_token())["session_handle"][1]
        self._request("SelectDevices", "o", session, types=("u", KEYBOARD), **options)
        started = self._request("Start", "os", session, "")
        if not started.get("devices", ("u", 0))[1] & KEYBOARD:
            raise OwnhandError("permission to type was refused")
        if "restore_token" in started:
            with suppress(OwnhandError), replacing(token_file, private=True) as unfinished:
                unfinished.write_text(started["restore_token"][1], encoding="utf-8")
        return str(session)

    def _strike_all(self, chords: Iterable[Chord]) -> None:
        self._broken = True  # until this has gone well; closing the bus ends the portal's session
        with _explained():
            self._session = self._session or self._start()
            for chord in chords:
                for codes, down in (chord, 1), (chord[::-1], 0):
                    for code in codes:
                        body: tuple[object, ...] = self._session, {}, code, down
                        self._call(
                            new_method_call(PORTAL, "NotifyKeyboardKeycode", "oa{sv}iu", body)
                        )
                time.sleep(KEY_PAUSE)
        self._broken = False

    def focus(self) -> Focus:
        return Focus()

    def lacks(self, text: str) -> str:
        chords = wayland_layout.current_chords() if text else {}
        return "".join(c for c in dict.fromkeys(text) if c not in chords)

    def type_text(self, text: str) -> None:
        self._strike_all([])  # the layout may change while the desktop asks
        chords = wayland_layout.current_chords()
        if not chords.keys() >= set(text):
            raise OwnhandError("the keyboard layout has changed")
        self._strike_all(map(chords.__getitem__, text))

    def press(self, key: Key, times: int = 1) -> None:
        self._strike_all([(key.code,)] * times)

    def close(self) -> None:
        self._bus.close()
