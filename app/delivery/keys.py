"""The keys that the panel can press."""

from __future__ import annotations

from enum import Enum


class Key(Enum):
    """Each with the text that it types, its X keysym, and its code in Linux's input events."""

    SPACE = " ", 0x20, 57
    BACKSPACE = "", 0xFF08, 14
    TAB = "\t", 0xFF09, 15
    ENTER = "\n", 0xFF0D, 28
    LEFT = "", 0xFF51, 105
    UP = "", 0xFF52, 103
    RIGHT = "", 0xFF53, 106
    DOWN = "", 0xFF54, 108

    def __init__(self, text: str, keysym: int, code: int) -> None:
        self.text, self.keysym, self.code = text, keysym, code
