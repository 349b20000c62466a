"""Turns ink into pixels, and pixels into the squares that classifiers take."""

from __future__ import annotations

from collections.abc import Sequence

import cv2
import numpy as np

from recognizer.writing.glyph import Glyph, Pixels, Writing
from recognizer.writing.ink import Array, bounds

SUBPIXEL_BITS = 4


def drawn(strokes: Sequence[Array], size: int = 56, pen: int = 3) -> Pixels:
    """The strokes with their longer side `size` pixels long, in a pen so many pixels wide."""
    low, high = bounds(strokes)
    scale = size / max(float((high - low).max()), 1e-30)
    width, height = ((high - low) * scale).astype(int) + 2 * pen + 3
    canvas = np.zeros((height, width), np.uint8)
    lines = []
    for stroke in strokes:
        points = ((stroke[:, :2] - low) * scale + pen + 1) * (1 << SUBPIXEL_BITS)
        lines.append((points if len(points) > 1 else points.repeat(2, axis=0)).astype(np.int32))
    cv2.polylines(canvas, lines, False, 255, pen, cv2.LINE_AA, SUBPIXEL_BITS)
    return canvas


def pixels_of(writing: Writing) -> Pixels:
    return writing.pixels if isinstance(writing, Glyph) else drawn(writing.strokes)


def cropped(pixels: Pixels) -> Pixels:
    """Without the margin that is less than a third as dark as the darkest ink."""
    left, top, width, height = cv2.boundingRect((pixels > pixels.max() // 3).view(np.uint8))
    return pixels[top : top + height, left : left + width] if width else pixels


def resized(pixels: Pixels, width: int, height: int) -> Array:
    """Scaled so that the darkest pixel is 1."""
    shrinking = width * height < pixels.size
    method = cv2.INTER_AREA if shrinking else cv2.INTER_LINEAR
    result = cv2.resize(pixels.astype(np.float32), (width, height), interpolation=method)
    return np.asarray(result, np.float32) / max(float(result.max()), 1e-6)


def squared(pixels: Pixels, side: int, margin: int = 0, evening: float = 0.0) -> Array:
    """The ink in the middle of a square. `evening` runs from its own aspect (0) to a square (1)."""
    pixels = cropped(pixels)
    longest = max(pixels.shape)
    height, width = (
        max(1, round((side - 2 * margin) * (n / longest) ** (1 - evening))) for n in pixels.shape
    )
    square = np.zeros((side, side), np.float32)
    top, left = (side - height) // 2, (side - width) // 2
    square[top : top + height, left : left + width] = resized(pixels, width, height)
    return square
