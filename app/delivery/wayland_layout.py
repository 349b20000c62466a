"""The layout of a Wayland desktop's keyboard, as far as a program without the focus can tell."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from jeepney import DBusAddress, DBusErrorResponse, MessageFlag, new_method_call
from jeepney.io.blocking import open_dbus_connection
from jeepney.wrappers import unwrap_msg

from app.delivery.xkb import Chord, chords_of
from app.wayland.connection import Connection, brief_connection
from recognizer.errors import OwnhandError

HAS_KEYBOARD = 2  # among a seat's capabilities
KEY_STATES, CAPS_LOCK_KEY, LOCKED = "org_kde_kwin_keystate", 0, 2
KDE_LAYOUTS = DBusAddress("/Layouts", "org.kde.keyboard", "org.kde.KeyboardLayouts")
GNOME_SOURCES = "gsettings", "get", "org.gnome.desktop.input-sources", "sources"
MOST_GROUPS = 4
PATIENCE = 10  # seconds
LAMPS = Path("/sys/class/leds")


def _keymap(connection: Connection) -> bytes:
    keymaps, capabilities = list[bytes](), list[int]()

    def read(_: int, descriptor: int, size: int) -> None:
        keymaps.append(os.pread(descriptor, size, 0))
        os.close(descriptor)

    with connection.lock:
        seat = connection.bind("wl_seat")
        seat.on["capabilities"] = capabilities.append
    connection.sync()
    if any(found & HAS_KEYBOARD for found in capabilities):
        with connection.lock:
            seat.make("get_keyboard").on["keymap"] = read
        connection.sync()
    if not keymaps:
        raise OwnhandError("the desktop does not say what the keyboard layout is")
    return keymaps[-1]


def _caps_lock(connection: Connection) -> bool:
    """KWin tells it. Elsewhere only the keyboard's lamp does."""
    if connection.offers(KEY_STATES):
        states: dict[int, int] = {}
        with connection.lock:
            keys = connection.bind(KEY_STATES)
            keys.on["stateChanged"] = states.__setitem__
            keys.send("fetchStates")
        connection.sync()
        return states.get(CAPS_LOCK_KEY) == LOCKED
    with suppress(OSError, ValueError):
        return any(int(lamp.read_text()) for lamp in LAMPS.glob("*::capslock/brightness"))
    return False


def _possible_groups() -> Iterable[int]:
    """KDE tells which of the keymap's layouts is active. GNOME pads the person's with its own."""
    question = new_method_call(KDE_LAYOUTS, "getLayout")
    question.header.flags |= MessageFlag.no_auto_start
    with suppress(DBusErrorResponse, OSError, KeyError), open_dbus_connection() as bus:
        return [int(unwrap_msg(bus.send_and_get_reply(question, timeout=PATIENCE))[0])]
    if "GNOME" in os.environ.get("XDG_CURRENT_DESKTOP", "").split(":"):
        with suppress(OSError, subprocess.SubprocessError):
            sources = subprocess.check_output(GNOME_SOURCES, timeout=PATIENCE)
            return range(min(max(sources.count(b"('"), 1), MOST_GROUPS))
    return range(MOST_GROUPS)


def current_chords() -> dict[str, Chord]:
    """The keys that surely type each character now."""
    with brief_connection() as connection:
        return chords_of(_keymap(connection), _possible_groups(), _caps_lock(connection))
