"""A keyboard of our own on wlroots desktops, for keys and for programs that have no input method.

Its layout only grows, because an X11 program looks a key up when it gets round to it. When there is
no room left, the layout starts over, once that program has caught up.
"""

from __future__ import annotations

import os
import struct
import time
from functools import partial

from app.delivery.focus import Focus
from app.delivery.keys import Key
from app.delivery.route import Route, Surroundings
from app.delivery.x11 import is_x11_focused, wait_for_program
from app.delivery.xkb import (
    LEVEL_THREE,
    PRINTING_CODES,
    SHIFT,
    TEXT_FORMAT,
    X_CODE_OFFSET,
    keysym_of,
)
from app.wayland.connection import OwnConnection
from app.wayland.proxy import Proxy
from recognizer.errors import OwnhandError

# The first two levels are those of a US keyboard, since some programs go by a key's place.
US_LEVELS = (
    "1234567890-=qwertyuiop[]asdfghjkl;'`\\zxcvbnm,./",
    '!@#$%^&*()_+QWERTYUIOP{}ASDFGHJKL:"~|ZXCVBNM<>?',
)
MASKS = 0, SHIFT, LEVEL_THREE, SHIFT | LEVEL_THREE  # of the four levels
ROOM = 2 * len(PRINTING_CODES)  # for characters beyond ASCII
BURST, PAUSE = 16, 0.03  # keys and seconds: the desktop drops a program that falls far behind
ACTIVATED = 2  # a window's state
WINDOWS = "zwlr_foreign_toplevel_manager_v1"

KEYMAP = """xkb_keymap {{
xkb_keycodes "own" {{ minimum = 8; maximum = 255; <LFSH> = 50; <LVL3> = 92; {codes} }};
xkb_types "own" {{ include "complete" }};
xkb_compatibility "own" {{ include "complete" }};
xkb_symbols "own" {{ name[Group1] = "Ownhand"; {symbols}
    key <LFSH> {{ [Shift_L] }}; modifier_map Shift {{ <LFSH> }};
    key <LVL3> {{ [ISO_Level3_Shift] }}; modifier_map Mod5 {{ <LVL3> }}; }};
}};
\0"""


def _keymap(characters: str) -> bytes:
    """`characters` fill one level after another."""
    keys = {key.code: [key.keysym] for key in Key}
    for place, code in enumerate(PRINTING_CODES):
        keys[code] = list(map(keysym_of, characters[place :: len(PRINTING_CODES)]))
    codes = (f"<K{code}> = {code + X_CODE_OFFSET};" for code in keys)
    symbols = (
        f'key <K{code}> {{ type = "FOUR_LEVEL", [{", ".join(map(hex, keysyms))}] }};'
        for code, keysyms in keys.items()
    )
    return KEYMAP.format(codes=" ".join(codes), symbols=" ".join(symbols)).encode()


class VirtualKeyboard(Route):
    """The route by `zwp_virtual_keyboard_v1`."""

    title = "a virtual keyboard"
    summary = "types any character into any window, but cannot see the field"

    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__(surroundings)
        self._connection = connection = OwnConnection()
        self._extra, self._active, self._activations = "", set[Proxy](), 0
        try:
            manager = connection.bind("zwp_virtual_keyboard_manager_v1")
            self._keyboard = manager.make("create_virtual_keyboard", connection.bind("wl_seat"))
            if connection.offers(WINDOWS):
                with connection.lock:
                    connection.bind(WINDOWS).on["toplevel"] = self._watch
            self._send_keymap()
        except OwnhandError:
            connection.close()
            raise

    @property
    def alive(self) -> bool:
        return not self._connection.ended.is_set()

    def _watch(self, window: Proxy) -> None:
        window.on["state"] = partial(self._note_states, window)
        window.on["closed"] = partial(self._active.discard, window)

    def _note_states(self, window: Proxy, states: bytes) -> None:
        if (ACTIVATED,) not in struct.iter_unpack("=I", states):
            self._active.discard(window)
        elif window not in self._active:
            self._active.add(window)
            self._activations += 1

    def focus(self) -> Focus | None:
        self._connection.sync()
        if not self._connection.offers(WINDOWS):
            return Focus()
        return Focus(("window", self._activations)) if self._active else None

    def _send_keymap(self) -> None:
        keymap = _keymap("".join(US_LEVELS) + self._extra)
        with os.fdopen(os.memfd_create("keymap"), "wb", buffering=0) as file:
            file.write(keymap)
            self._keyboard.send("keymap", TEXT_FORMAT, file.fileno(), len(keymap))
            self._connection.sync()

    def _strike_all(self, keys: list[tuple[int, int]]) -> None:
        """Each is a key's code, and the modifiers to go with it."""
        for start in range(0, len(keys), BURST):
            time.sleep(PAUSE * bool(start))
            now = int(time.monotonic() * 1000) % (1 << 32)
            for code, mask in keys[start : start + BURST]:
                self._keyboard.send("modifiers", mask, 0, 0, 0)
                for down in 1, 0:
                    self._keyboard.send("key", now, code, down)
            self._keyboard.send("modifiers", 0, 0, 0, 0)
            self._connection.sync()

    def _key_for(self, character: str) -> tuple[int, int]:
        if character == " ":
            return Key.SPACE.code, 0
        place = ("".join(US_LEVELS) + self._extra).index(character)
        level, place = divmod(place, len(PRINTING_CODES))
        return PRINTING_CODES[place], MASKS[level]

    def type_text(self, text: str) -> None:
        while text:
            new = [c for c in dict.fromkeys(text) if not c.isascii() and c not in self._extra]
            room = ROOM - len(self._extra)
            end = text.index(new[room]) if len(new) > room else len(text)
            if new[:room]:
                self._extra += "".join(new[:room])
                self._send_keymap()
            self._strike_all(list(map(self._key_for, text[:end])))
            if text := text[end:]:
                self._wait_for_x11_program()
                self._extra = ""

    def _wait_for_x11_program(self) -> None:
        if is_x11_focused():
            time.sleep(10 * PAUSE)  # for XWayland itself to take the keys in
            wait_for_program(self._surroundings.quitting)

    def press(self, key: Key, times: int = 1) -> None:
        self._strike_all([(key.code, 0)] * times)

    def close(self) -> None:
        self._connection.close()
