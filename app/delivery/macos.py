"""Types on macOS, with Quartz events. Written from Apple's documentation, and never run there.

Each event carries its own text. So nothing asks about the input source, which only the main thread
may do.
"""

from __future__ import annotations

import time
from ctypes import c_bool, c_char_p, c_uint16, c_uint32, c_uint64, c_ulong, c_void_p

from app.delivery.focus import Focus
from app.delivery.keys import Key
from app.delivery.route import Route, Surroundings
from app.libraries import Library
from recognizer.errors import OwnhandError

HARDWARE_TAP = 0  # where events enter the system
KEY_PAUSE = 0.002  # seconds
KEY_CODES = {
    **{Key.ENTER: 36, Key.TAB: 48, Key.SPACE: 49, Key.BACKSPACE: 51},
    **{Key.LEFT: 123, Key.RIGHT: 124, Key.DOWN: 125, Key.UP: 126},
}

services = Library(
    "/System/Library/Frameworks/ApplicationServices.framework/ApplicationServices",
    AXIsProcessTrusted=(c_bool,),
    CGEventCreateKeyboardEvent=(c_void_p, c_void_p, c_uint16, c_bool),
    CGEventKeyboardSetUnicodeString=(None, c_void_p, c_ulong, c_char_p),
    CGEventSetFlags=(None, c_void_p, c_uint64),
    CGEventPost=(None, c_uint32, c_void_p),
    CFRelease=(None, c_void_p),
)


class MacKeys(Route):
    """The route by `CGEventPost`."""

    title = "macOS key events"
    summary = "types any character, but cannot see the field"

    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__(surroundings)
        if not services.AXIsProcessTrusted():  # macOS would drop the events, and say nothing
            raise OwnhandError("allow Ownhand under Privacy & Security, Accessibility")

    def focus(self) -> Focus:
        return Focus()

    def _strike(self, code: int, character: str = "") -> None:
        units = character.encode("utf-16-le")
        for down in True, False:
            if not (event := services.CGEventCreateKeyboardEvent(None, code, down)):
                raise OwnhandError("macOS would not make a key event")
            services.CGEventSetFlags(event, 0)  # whatever modifiers are held
            if units:
                services.CGEventKeyboardSetUnicodeString(event, len(units) // 2, units)
            services.CGEventPost(HARDWARE_TAP, event)
            services.CFRelease(event)
        time.sleep(KEY_PAUSE)

    def type_text(self, text: str) -> None:
        for character in text:
            self._strike(0, character)

    def press(self, key: Key, times: int = 1) -> None:
        for _ in range(times):
            self._strike(KEY_CODES[key])
