"""A page as its characters, in reading order."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from recognizer.glyph import Writing
from recognizer.ink import Array

Rectangle = tuple[float, float, float, float]  # left, top, width, height
Oneness = Callable[[Sequence[Writing]], Array]  # how surely each is one character, as a log


@dataclass(frozen=True, slots=True)
class Placed:
    writing: Writing
    rectangle: Rectangle  # in the page's units


Word = list[Placed]
Line = list[Word]


@dataclass(frozen=True)
class Page:
    number: int  # from 1
    area: Rectangle
    lines: list[Line]
    picture: bytes = b""  # a JPEG of the whole area, if it is a scan
