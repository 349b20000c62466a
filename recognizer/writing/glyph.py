"""One handwritten character as a picture."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from recognizer.errors import OwnhandError
from recognizer.writing.ink import Array, Box, Ink, bounds, moved

Pixels = NDArray[np.uint8]


class Glyph:
    """Rows of pixels, from 0 for paper to 255 for ink, cropped to the ink. It never changes.

    `box` is the cell it was written in, measured from the top-left corner of the given pixels.

    >>> Glyph([[0, 0, 0], [0, 255, 90]], Box(0, 0, 3, 2)).box
    Box(left=-1.0, top=-1.0, width=3.0, height=2.0, guides=None)
    """

    __slots__ = ("box", "pixels")

    def __init__(self, pixels: ArrayLike, box: Box | None = None) -> None:
        given = np.asarray(pixels, np.uint8)
        if given.ndim != 2 or not given.any():
            raise OwnhandError("a glyph must be rows of pixels, with some ink in them")
        rows, columns = np.flatnonzero(given.any(axis=1)), np.flatnonzero(given.any(axis=0))
        self.pixels: Pixels = given[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].copy()
        self.pixels.flags.writeable = False
        self.box = box and moved(box, -float(columns[0]), -float(rows[0]))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Glyph):
            return NotImplemented
        return self.box == other.box and np.array_equal(self.pixels, other.pixels)

    def __hash__(self) -> int:
        return hash((self.box, self.pixels.tobytes()))

    def __deepcopy__(self, memo: object) -> Glyph:
        return self

    def __repr__(self) -> str:
        return f"<Glyph: {self.pixels.shape[1]} × {self.pixels.shape[0]} pixels>"


Writing = Ink | Glyph  # one character, from the pen or from a page


def corners_of(writings: Sequence[Writing]) -> tuple[Array, Array]:
    """Each one's top-left and bottom-right corners, in the units of its box."""
    pairs = np.array(
        [
            bounds(w.strokes) if isinstance(w, Ink) else ((0, 0), w.pixels.shape[::-1])
            for w in writings
        ],
        float,
    )
    return pairs[:, 0], pairs[:, 1]


def fingerprint(writing: Writing) -> int:
    """Sixty-four bits that stand for exactly this writing, in any process."""
    arrays = [s + 0.0 for s in writing.strokes] if isinstance(writing, Ink) else [writing.pixels]
    data = b"|".join([repr(writing.box).encode(), *(array.tobytes() for array in arrays)])
    return int.from_bytes(hashlib.blake2b(data, digest_size=8).digest())
