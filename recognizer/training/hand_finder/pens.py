"""Pens with different nibs, so that no kind of edge or line end gives handwriting away."""

from __future__ import annotations

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw

from recognizer.training.hand_finder.writing import Strokes
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import bounds

SUBPIXEL_BITS = 4


class Pen:
    """Its lines end round or flat, have smooth or stepped edges, and may swell one way."""

    def __init__(self, width: float, rng: Generator) -> None:
        self._width, self._is_flat = width, rng.random() < 0.4
        self._fineness = int(rng.choice([1, 2, 2, 3]))  # points drawn for each pixel, each way
        self._nib: Pixels | None = None
        if rng.random() < 0.25 and (length := round(0.6 * width * self._fineness)) > 1:
            self._nib = np.eye(length, dtype=np.uint8)[:: rng.choice([-1, 1])].copy()
            self._width = 0.55 * width

    def cover(self, strokes: Strokes) -> tuple[Pixels, int, int]:
        """How much of each pixel the strokes cover, and that picture's left and top."""
        (low, high), fineness = bounds(strokes), self._fineness
        corner = (low - 2 * self._width - 2).astype(int)
        width, height = (high + 2 * self._width + 3 - corner).astype(int).tolist()
        lines = [(np.vstack([s, s[-1:] + 0.3]) - corner) * fineness for s in strokes]
        thickness = max(1, round(self._width * fineness))
        fine = np.zeros((height * fineness, width * fineness), np.uint8)
        if self._is_flat:
            draw = ImageDraw.Draw(image := Image.fromarray(fine))
            for line in lines:
                draw.line(line.ravel().tolist(), 255, thickness, "curve" if thickness > 6 else None)
            fine = np.array(image)
        else:
            points = [(line * (1 << SUBPIXEL_BITS)).astype(np.int32) for line in lines]
            cv2.polylines(fine, points, False, 255, thickness, cv2.LINE_8, SUBPIXEL_BITS)
        swollen = fine if self._nib is None else cv2.dilate(fine, self._nib)
        cover = cv2.resize(swollen, (width, height), interpolation=cv2.INTER_AREA)
        return np.asarray(cover, np.uint8), int(corner[0]), int(corner[1])
