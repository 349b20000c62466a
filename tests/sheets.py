"""Sheets of paper with real handwriting, and print in a font that no model was trained on."""

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from recognizer.writing.ink import bounds
from tests.corpus import hand
from tests.forms import BLACK, BLUE, PENCIL

PENS = BLUE, BLACK, (40, 60, 190), PENCIL


class Sheet:
    """`writer` chooses the hand, and with it the pen."""

    def __init__(self, writer, width=1100, height=520):
        self.pixels = np.full((height, width, 3), 255, np.uint8)
        self._inks, self._rng = hand(writer), np.random.default_rng(writer)
        self.pen, self._width = PENS[writer % len(PENS)], 2 + writer % 2

    def stroke(self, *strokes):
        lines = [
            (np.vstack([s, s[-1:]])[:, :2] * 16).astype(np.int32) for s in map(np.array, strokes)
        ]
        cv2.polylines(self.pixels, lines, False, self.pen, self._width, cv2.LINE_AA, 4)

    def _letter(self, label, size):
        """With its bottom left corner at the origin."""
        strokes = self._inks[label][self._rng.integers(5)].strokes
        low, high = bounds(strokes)
        scale = (
            size * self._rng.uniform(0.92, 1.08) / max(high[1] - low[1], 0.8 * (high[0] - low[0]))
        )
        return [(s[:, :2] - (low[0], high[1])) * scale for s in strokes], (high[0] - low[0]) * scale

    def write(self, text, x, baseline, size=44):
        for label in text:
            strokes, width = self._letter(label, size) if label != " " else ([], 0.7 * size)
            self.stroke(*(stroke + np.array([x, baseline]) for stroke in strokes))
            x += width + 0.22 * size

    def print(self, text, x, baseline, size=26):
        image = Image.fromarray(self.pixels)
        ImageDraw.Draw(image).text((x, baseline), text, BLACK, ImageFont.load_default(size), "ls")
        self.pixels = np.array(image)

    def rule(self, left, top, right, bottom, colour=BLACK, width=2):
        """A line, or a frame."""
        cv2.rectangle(self.pixels, (left, top), (right, bottom), colour, width)

    def comb(self, text, left, top, cells=12, side=64, colour=BLACK):
        for number, label in enumerate(text.ljust(cells)):
            x = left + number * side
            self.rule(x, top, x + side, top + side, colour)
            if label != " ":
                strokes, width = self._letter(label, 0.62 * side)
                self.stroke(
                    *(s + np.array([x + (side - width) / 2, top + 0.8 * side]) for s in strokes)
                )

    def curve(self, depth):
        """As a page of a thick book bends."""
        y, x = np.mgrid[: self.pixels.shape[0], : self.pixels.shape[1]].astype(np.float32)
        bent = y - depth * np.sin(np.pi * x / x.max()) + depth / 2
        self.pixels = cv2.remap(self.pixels, x, bent, cv2.INTER_LINEAR, borderValue=(255,) * 3)

    def save(self, path):
        Image.fromarray(np.ascontiguousarray(self.pixels)).save(path)
        return path
