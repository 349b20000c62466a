"""A page as its characters, in reading order."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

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
    is_blot: bool = False  # scribbled out, so that nothing can be read
    tabs: int = 0  # in a table: how many columns lie between it and what comes before it


class LeftOutKind(Enum):
    """What is on a page but not in its text, with its name in the singular and the plural."""

    TICK = "ticked box", "ticked boxes"
    DRAWING = "drawing or mark", "drawings or marks"
    UNREAD = "piece of writing that cannot be read", "pieces of writing that cannot be read"


@dataclass(frozen=True, slots=True)
class LeftOut:
    """One such thing."""

    kind: LeftOutKind
    rectangle: Rectangle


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
    left_out: Sequence[LeftOut] = ()
    quarter_turns: int = 0  # clockwise, by which a picture was turned before it was read
    other_script: str = ""  # that the page seems to be written in
