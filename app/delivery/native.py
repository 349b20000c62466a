"""Types on Windows and macOS, through pynput."""

from __future__ import annotations

import ctypes
import sys

from app.delivery import Key
from recognizer.errors import OwnhandError

_MAC_SERVICES = "/System/LessonLibrary/Frameworks/ApplicationServices.framework/ApplicationServices"


class NativeTypist:
    """The `Typist` for Windows and macOS."""

    def __init__(self) -> None:
        from pynput import keyboard

        # Without this permission macOS drops key events, and says nothing.
        if sys.platform == "darwin" and not ctypes.CDLL(_MAC_SERVICES).AXIsProcessTrusted() & 0xFF:
            raise OwnhandError("allow Ownhand under Privacy & Security, Accessibility")
        self._keys, self._controller = keyboard.Key, keyboard.Controller()

    def type_text(self, text: str) -> None:
        try:
            self._controller.type(text)
        except self._controller.InvalidCharacterException as error:
            raise OwnhandError(f"this system cannot type {error.args[1]!r}") from None

    def press(self, key: Key) -> None:
        self._controller.tap(self._keys[key.name.lower()])

    def focus(self) -> int | None:
        return None

    def close(self) -> None:
        """Nothing is held between calls."""
