"""A page as its characters, in reading order."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array, Ink, bounds

Rectangle = tuple[float, float, float, float]  # left, top, width, height
CharacterScorer = Callable[[Sequence[Writing]], Array]  # how surely each is one character, as a log


def around(strokes: Sequence[Array], margin: float = 0) -> Rectangle:
    """The rectangle around strokes, with a margin that is a share of its longer side."""
    low, high = bounds(strokes)
    room = margin * (float((high - low).max()) or 1)
    (left, top), (width, height) = (low - room).tolist(), (high - low + 2 * room).tolist()
    return left, top, width, height


@dataclass(frozen=True, slots=True)
class Placed:
    """One character, and where it is on its page."""

    writing: Writing
    rectangle: Rectangle  # in the page's units


Word = list[Placed]
Line = list[Word]


@dataclass(frozen=True)
class Page:
    """One page's characters, as lines of words, and what is needed to draw it."""

    number: int  # from 1
    area: Rectangle
    lines: list[Line]
    picture: bytes = b""  # a JPEG of the whole area, if it is a scan
    strokes: Sequence[Array] = ()  # all that is on it, if it is ink
    is_text: bool = True  # or else its characters are separate samples, and have no context
    rows: Sequence[Ink] = ()  # in place of `lines`: each line's ink, for the line model
