"""Types on X11, with the XTEST extension.

A character that the active layout has is typed with its own key. Any other is bound for a moment
to a key code that has no use. Caps Lock is lifted meanwhile, and everything is put back.
"""

from __future__ import annotations

import time
from collections.abc import Sequence
from ctypes import byref, c_int, c_ubyte, c_uint, c_ulong

from app.delivery import Key, keysym_of
from app.xlib import Display
from recognizer.errors import OwnhandError

CORE_KEYBOARD = 0x100
FOLLOWS_POINTER = 1  # the focus is no one window
SHIFT, CAPS_LOCK, LEVEL_THREE = 1, 2, 128  # modifier masks
SHIFT_KEY, LEVEL_THREE_KEY = 0xFFE1, 0xFE03  # keysyms
GROUP, LOCKED_MODIFIERS = 0, 9  # byte offsets in XkbStateRec
# A program looks a key up when it gets round to it, so a binding must outlast its key press.
SETTLE, LONGEST_WAIT = 0.5, 20.0  # seconds; the second for a busy program that can say it is done


class _Keyboard:
    """The layout as it is now."""

    def __init__(self, display: Display) -> None:
        self._display = display
        state, first, last = (c_ubyte * 32)(), c_int(), c_int()
        display.call("XkbGetState", CORE_KEYBOARD, state)
        display.call("XDisplayKeycodes", byref(first), byref(last))
        self.caps_lock = state[LOCKED_MODIFIERS] & CAPS_LOCK
        standing = state[GROUP] << 13 | state[LOCKED_MODIFIERS] & ~CAPS_LOCK
        codes = range(first.value + 1, last.value + 1)  # toolkits ignore the first

        self.chords: dict[int, tuple[int, ...]] = {}  # for each keysym, the keys to hold
        self.spare = list(codes)
        for mask, held in (0, ()), (SHIFT, (SHIFT_KEY,)), (LEVEL_THREE, (LEVEL_THREE_KEY,)):
            modifiers = tuple(self.chords[keysym][0] for keysym in held if keysym in self.chords)
            for code in codes:
                keysym = c_ulong()
                display.call(
                    "XkbLookupKeySym", code, standing | mask, byref(c_uint()), byref(keysym)
                )
                if keysym.value and code in self.spare:
                    self.spare.remove(code)
                if keysym.value and len(modifiers) == len(held):
                    self.chords.setdefault(keysym.value, (*modifiers, code))

    def bind(self, code: int, keysym: int) -> None:
        # On both levels, or the server would make a capital the shifted form of its small letter.
        self._display.call("XChangeKeyboardMapping", code, 2, (c_ulong * 2)(keysym, keysym), 1)

    def strike(self, chord: Sequence[int]) -> None:
        for codes, down in (chord, 1), (chord[::-1], 0):
            for code in codes:
                self._display.call("XTestFakeKeyEvent", code, down, 0)
        self._display.call("XSync", 0)

    def type(self, keysyms: Sequence[int]) -> None:
        if not self.spare and not self.chords.keys() >= set(keysyms):
            raise OwnhandError(
                "the keyboard layout lacks some of these characters, and has no free key"
            )
        borrowed: dict[int, int] = {}
        self._display.call("XkbLockModifiers", CORE_KEYBOARD, CAPS_LOCK, 0)
        try:
            for keysym in keysyms:
                if keysym not in self.chords and keysym not in borrowed:
                    if len(borrowed) == len(self.spare):
                        self._give_back(borrowed)
                    borrowed[keysym] = self.spare[len(borrowed)]
                    self.bind(borrowed[keysym], keysym)
                self.strike(self.chords.get(keysym) or [borrowed[keysym]])
        finally:
            self._display.call("XkbLockModifiers", CORE_KEYBOARD, CAPS_LOCK, self.caps_lock)
            self._give_back(borrowed)

    def _give_back(self, borrowed: dict[int, int]) -> None:
        self._display.call("XSync", 0)
        if borrowed:
            time.sleep(SETTLE)
            self._display.wait_for_active_window(LONGEST_WAIT)
        while borrowed:
            self.bind(borrowed.popitem()[1], 0)


def _focus(display: Display) -> int:
    focus = c_ulong()
    display.call("XGetInputFocus", byref(focus), byref(c_int()))
    return focus.value


class X11Typist:
    """The `Typist` for X11."""

    def _type(self, keysyms: Sequence[int]) -> None:
        with Display() as display:
            if not display.call("XTestQueryExtension", *(byref(c_int()) for _ in range(4))):
                raise OwnhandError("the X server has no XTEST extension")
            managed = display.root_number("_NET_SUPPORTING_WM_CHECK")
            if not _focus(display) or (managed and not display.root_number("_NET_ACTIVE_WINDOW")):
                raise OwnhandError("no window has the keyboard focus")
            # XTEST's keyboard may have a layout of its own, which its first key press brings in.
            keyboard = _Keyboard(display)
            keyboard.strike(keyboard.chords.get(SHIFT_KEY, ()))
        with Display() as display:  # Xlib keeps the layout that a connection first saw
            _Keyboard(display).type(keysyms)

    def type_text(self, text: str) -> None:
        self._type([keysym_of(character) for character in text])

    def press(self, key: Key) -> None:
        self._type([key.keysym])

    def focus(self) -> int | None:
        with Display() as display:
            focus = _focus(display)
        return None if focus == FOLLOWS_POINTER else focus

    def close(self) -> None:
        """Nothing is held between calls."""
