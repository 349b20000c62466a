"""Peripheral direction contributivity: Hwang and Bang, section 3.2."""

from __future__ import annotations

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.features.pictures import cropped, squared
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

SIDE, SEGMENTS, DEPTHS = 32, 8, 2
THINNEST = 3.5  # ours: pixels; a finer pen is thickened, to be like those that were trained on

Bitmap = NDArray[np.bool_]


def normalised(pixels: Pixels) -> Bitmap:
    square = squared(pixels, SIDE, evening=0.5)
    outline = sum(np.abs(np.diff(square, axis=axis, prepend=0, append=0)).sum() for axis in (0, 1))
    if (lacking := round(THINNEST - 2.4 * square.sum() / outline)) > 0:
        pen = 1 + round(lacking * max(cropped(pixels).shape) / SIDE)
        broad = cv2.dilate(np.pad(pixels, pen), np.ones((pen, pen), np.uint8))
        square = squared(np.asarray(broad, np.uint8), SIDE, evening=0.5)
    return square > 0.5


def _runs(lines: Bitmap) -> Array:
    """For each pixel, the length of the run of ink along its row. Rows must end in paper."""
    run = (~lines).cumsum()
    return (np.bincount(run, lines.ravel())[run] * lines.ravel()).reshape(lines.shape)


def contributivity(image: Bitmap) -> Array:
    """For each pixel, the line through it in four directions, at unit length."""
    padded, lengths = np.pad(image, ((0, 1), (0, 1))).ravel(), []
    for step in 1, SIDE + 1, SIDE + 2, SIDE:  # across, down, and the two diagonals
        order = np.argsort(np.arange(len(padded)) % step, kind="stable")
        along = np.empty(len(padded))
        along[order] = _runs(padded[order])
        lengths.append(along.reshape(SIDE + 1, SIDE + 1)[:SIDE, :SIDE])
    vectors = np.stack(lengths, axis=2)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=2, keepdims=True), 1)


def features(pixels: Pixels) -> Array:
    """4 contributivities × 4 sides × 2 depths × 8 segments."""
    image = normalised(pixels)
    vectors, parts = contributivity(image), []
    for side in range(4):
        lines = np.rot90(image, side)
        entries = np.diff(lines.view(np.int8), prepend=0) == 1
        for depth in range(1, DEPTHS + 1):
            met = entries & (entries.cumsum(axis=1) == depth)
            found = (np.rot90(vectors, side) * met[..., None]).sum(axis=1)
            parts.append(found.reshape(SEGMENTS, -1, 4).mean(axis=1))
    return np.array(parts, np.float32).ravel()
