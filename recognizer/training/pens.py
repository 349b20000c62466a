"""Ink as a scanner would see it: in varied pens, with blots, gaps and the remains of lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import cv2
import numpy as np
from numpy.random import Generator

from recognizer.features.pictures import drawn
from recognizer.features.trajectory import Paths
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array


def characters_of(paths: Paths) -> Iterator[list[Array]]:
    strokes = np.split(paths.points, paths.stroke_starts[1:])
    firsts = [*paths.stroke_starts.searchsorted(paths.starts), len(strokes)]
    return (strokes[firsts[i] : firsts[i + 1]] for i in range(len(paths.starts)))


def scanned(strokes: Sequence[Array], widest: int, rng: Generator) -> Pixels:
    """`widest` is the broadest pen, in pixels, for a character about 56 pixels high."""
    nib, rough, hard, cut, stub, size, pen = rng.random(7)
    pixels = drawn(strokes, int(44 + 24 * size), 1 + int(widest * pen**1.6))
    height, width = pixels.shape
    if nib < 0.2:
        pixels = np.maximum(pixels, np.roll(pixels, rng.integers(-1, 2, 2), (0, 1)))
    if rough < 0.6:  # uneven pressure: after the threshold, uneven width and gaps
        grain = rng.uniform(0.45, 1.25, (int(rng.integers(3, 14)),) * 2).astype(np.float32)
        soft = cv2.blur(pixels, (3, 3)) * cv2.resize(grain, (width, height))
        soft *= 1 / max(soft.max(), 1)
        slope = 20 if hard < 0.5 else 2.5
        pixels = (255 * ((soft - 0.15 - 0.35 * rough) * slope).clip(0, 1)).astype(np.uint8)
    if cut < 0.04 and height > 24:  # a printed line was removed from across it
        row = int(rng.integers(height))
        pixels[row : row + 2] = 0
    if stub < 0.03:
        x, y = int(rng.integers(width)), int(rng.integers(height))
        pixels[y : y + 2, x : x + int(rng.integers(1, 4))] = 255
    return pixels


def tilted(pixels: Pixels, rng: Generator) -> Pixels:
    """An image of real writing, slanted and stretched at random."""
    padded = np.pad(pixels, 12)
    linear = np.eye(2) + rng.normal(0, [[0.12, 0.18], [0.07, 0.08]])
    centre = np.array(padded.shape[::-1]) / 2
    matrix = np.column_stack([linear, centre - linear @ centre])
    return np.asarray(cv2.warpAffine(padded, matrix, padded.shape[::-1]), np.uint8)
