"""Types into X11 programs, with the XTEST extension.

A character that the active layout has is typed with its own key. Any other is bound to a key code
that has no use. A program looks a key up when it gets round to it, so the binding stays until the
program has answered a ping. Caps Lock is lifted meanwhile, and everything is put back.
"""

from __future__ import annotations

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from ctypes import byref, c_int, c_ubyte, c_uint, c_ulong
from threading import Event

from app.delivery.focus import Focus
from app.delivery.keys import Key
from app.delivery.route import Route, Surroundings, Unconfirmed
from app.delivery.xkb import (
    CAPS_LOCK,
    LEVEL_THREE,
    LEVEL_THREE_KEY,
    SHIFT,
    SHIFT_KEY,
    Chord,
    character_of,
    keysym_of,
)
from app.xlib import Display
from recognizer.errors import OwnhandError

CORE_KEYBOARD, MASTER, XTEST_KEYBOARD = 0x100, 3, 5  # devices
FOLLOWS_POINTER = 1  # the focus is no one window
GROUP, HELD, LOCKED = 0, 7, 9  # byte offsets in XkbStateRec
MODIFIER_KEYS = {*range(0xFFE1, 0xFFEF), LEVEL_THREE_KEY, 0xFE11, 0xFF7E} - {0xFFE5, 0xFFE6}
KEYPAD = range(0xFF80, 0xFFBE)  # keysyms whose meaning hangs on Num Lock
LONGEST_WAIT = 20.0  # seconds, for a busy program that can say when it is done
BLIND_WAIT = 2.0  # for one that cannot
HAND_WAIT = 0.5  # for the person to let go of a modifier


def focused_window() -> int | None:
    """The X11 window that has the keyboard focus, if one has."""
    with Display() as display:
        focus = c_ulong()
        display.call("XGetInputFocus", byref(focus), byref(c_int()))
        active = display.root_number("_NET_ACTIVE_WINDOW")
        if os.environ.get("WAYLAND_DISPLAY"):  # a compositor parks the focus on a window of its own
            is_real = focus.value > FOLLOWS_POINTER and display.is_managed(active or 0)
        else:
            is_real = display.is_managed(active or 0) or not display.root_number(
                "_NET_SUPPORTING_WM_CHECK"
            )
    return focus.value if is_real and focus.value else None


def is_x11_focused() -> bool:
    with suppress(OwnhandError):  # there may be no XWayland
        return focused_window() is not None
    return False


def wait_for_program(quitting: Event, blindly: bool = True) -> bool:
    """Until the focused program has taken every key so far. False if it has no way to say so."""
    with Display() as display:
        answered = display.ping_active_window(LONGEST_WAIT, quitting)
    if answered is False:
        raise Unconfirmed("the program is not responding")
    if answered is None and blindly:
        quitting.wait(BLIND_WAIT)
    return bool(answered)


class _Keyboard:
    """The layout as it is now."""

    def __init__(self, display: Display) -> None:
        self._display = display
        state, first, last = self._state(), c_int(), c_int()
        display.call("XDisplayKeycodes", byref(first), byref(last))
        self.caps_lock = state[LOCKED] & CAPS_LOCK
        standing = state[GROUP] << 13 | state[LOCKED] & ~CAPS_LOCK
        codes = range(first.value + 1, last.value + 1)  # toolkits ignore the first

        self.keys: dict[int, Chord] = {}  # by keysym
        self.plain = {code: self._keysym(code, standing) for code in codes}
        self.spare = [code for code in codes if not self.plain[code]]
        for mask, held in (0, ()), (SHIFT, (SHIFT_KEY,)), (LEVEL_THREE, (LEVEL_THREE_KEY,)):
            modifiers = tuple(self.keys[keysym][0] for keysym in held if keysym in self.keys)
            for code in codes:
                if keysym := self._keysym(code, standing | mask):
                    self.spare = [spare for spare in self.spare if spare != code]
                    if len(modifiers) == len(held) and keysym not in KEYPAD:
                        self.keys.setdefault(keysym, (*modifiers, code))
        self.characters = {character_of(sym): keys for sym, keys in reversed(self.keys.items())}

    def _state(self) -> Sequence[int]:
        state = (c_ubyte * 32)()
        self._display.call("XkbGetState", CORE_KEYBOARD, state)
        return list(state)

    def _keysym(self, code: int, state: int) -> int:
        keysym = c_ulong()
        self._display.call("XkbLookupKeySym", code, state, byref(c_uint()), byref(keysym))
        return keysym.value

    def bind(self, keysyms: dict[int, int]) -> None:
        """Real keyboards keep their own maps."""
        if keysyms:
            self._display.set_keyboard_map(CORE_KEYBOARD, (XTEST_KEYBOARD, MASTER), keysyms)

    def strike(self, chord: Sequence[int]) -> None:
        for codes, down in (chord, 1), (chord[::-1], 0):
            for code in codes:
                self._display.call("XTestFakeKeyEvent", code, down, 0)
        self._display.call("XSync", 0)

    def lift_modifiers(self) -> None:
        """They are not pressed again, which would leave one stuck if the hand has let go."""
        deadline = time.monotonic() + HAND_WAIT
        while self._state()[HELD] and time.monotonic() < deadline:
            time.sleep(0.02)
        down = (c_ubyte * 32)()
        self._display.call("XQueryKeymap", down)
        for code, keysym in self.plain.items():
            if down[code // 8] >> code % 8 & 1 and keysym in MODIFIER_KEYS:
                self.strike([code])
        self._display.call("XkbLatchModifiers", CORE_KEYBOARD, 0xFF, 0)
        if self._state()[HELD]:
            raise OwnhandError("a key such as Shift or Ctrl is held down")

    @contextmanager
    def without_caps_lock(self) -> Iterator[None]:
        self._display.call("XkbLockModifiers", CORE_KEYBOARD, CAPS_LOCK, 0)
        try:
            yield
        finally:
            self._display.call("XkbLockModifiers", CORE_KEYBOARD, CAPS_LOCK, self.caps_lock)


class X11Keys(Route):
    """The route by XTEST."""

    title = "X11 key presses"
    summary = "types any character into X11 programs, but cannot see the field"

    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__(surroundings)
        self._borrowed: dict[int, int] = {}  # the keysym that each key code was given
        with Display() as display:
            if not display.call("XTestQueryExtension", *(byref(c_int()) for _ in range(4))):
                raise OwnhandError("the X server has no XTEST extension")

    def focus(self) -> Focus | None:
        if (window := focused_window()) is None:
            return None
        return Focus(None if window == FOLLOWS_POINTER else ("x11", window))

    @contextmanager
    def _keyboard(self) -> Iterator[_Keyboard]:
        with Display() as display:
            keyboard = _Keyboard(display)
            if os.environ.get("WAYLAND_DISPLAY"):  # or the choice among layouts would be lost
                display.set_keyboard_map(CORE_KEYBOARD, [XTEST_KEYBOARD], {})
            keyboard.lift_modifiers()
            # XTEST's keyboard may have a layout of its own, which its first key press brings in.
            keyboard.strike(keyboard.keys.get(SHIFT_KEY, ()))
        with Display() as display:  # Xlib keeps the layout that a connection first saw
            keyboard = _Keyboard(display)
            with keyboard.without_caps_lock():
                yield keyboard

    def _still_borrowed(self, keyboard: _Keyboard) -> list[int]:
        """A change of layout may have given a key another use."""
        return [code for code, keysym in self._borrowed.items() if keyboard.plain[code] == keysym]

    def _give_back(self, keyboard: _Keyboard) -> None:
        keyboard.bind(dict.fromkeys(self._still_borrowed(keyboard), 0))
        self._borrowed = {}

    def _bind_for(self, text: str, keyboard: _Keyboard) -> int:
        """Gives spare keys the characters that the layout lacks. Returns how much can be typed."""
        new = [c for c in dict.fromkeys(text) if c not in keyboard.characters]
        keys = dict(zip(keyboard.spare, map(keysym_of, new), strict=False))
        keyboard.bind(keys)
        keyboard.characters |= {c: (code,) for c, code in zip(new, keys, strict=False)}
        keyboard.plain |= keys
        self._borrowed |= keys
        keyboard.spare = keyboard.spare[len(keys) :]
        return text.index(new[len(keys)]) if len(new) > len(keys) else len(text)

    def type_text(self, text: str) -> None:
        with self._keyboard() as keyboard:
            while text:
                end = self._bind_for(text, keyboard)
                for character in text[:end]:
                    keyboard.strike(keyboard.characters[character])
                if text := text[end:]:
                    if not (reused := self._still_borrowed(keyboard)):
                        raise OwnhandError(f"the layout lacks {text[0]}, and has no free key")
                    wait_for_program(self._surroundings.quitting)
                    keyboard.spare = reused
                    own = keyboard.characters.items()
                    keyboard.characters = {c: keys for c, keys in own if keys[-1] not in reused}
            # With a program that cannot be pinged, the keys stay bound until they are needed.
            if self._borrowed and wait_for_program(self._surroundings.quitting, blindly=False):
                self._give_back(keyboard)

    def press(self, key: Key, times: int = 1) -> None:
        with self._keyboard() as keyboard:
            if key.keysym not in keyboard.keys:
                raise OwnhandError(f"the keyboard layout has no {key.name.title()} key")
            for _ in range(times):
                keyboard.strike(keyboard.keys[key.keysym])

    def close(self) -> None:
        if self._borrowed:
            with suppress(OwnhandError), Display() as display:
                self._give_back(_Keyboard(display))
