"""Lays out separate samples, each of which has its own coordinates, in rows of equal tiles."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.documents.layout.page import Page, Placed, around
from recognizer.writing.ink import Array, Ink, bounds

COLUMNS, PITCH, TILE = 12, 100, 76


def tiled(ink: Ink, number: int) -> tuple[list[Array], tuple[int, int]]:
    """The strokes in their tile, and the tile's corner. A box keeps their size and place."""
    low, high = bounds(ink.strokes)
    if box := ink.box:
        low = np.minimum(low, (box.left, box.top))
        high = np.maximum(high, (box.left + box.width, box.top + box.height))
    row, column = divmod(number, COLUMNS)
    left, top = column * PITCH + (PITCH - TILE) // 2, row * PITCH + 4
    scale, middle = TILE / max(float((high - low).max()), 1e-30), np.array([left, top]) + TILE / 2
    return [(stroke[:, :2] - (low + high) / 2) * scale + middle for stroke in ink.strokes], (
        left,
        top,
    )


def tiled_page(inks: Sequence[Ink], number: int) -> Page:
    tiles = [tiled(ink, i) for i, ink in enumerate(inks)]
    placed = [Placed(ink, around(tile[0])) for ink, tile in zip(inks, tiles, strict=True)]
    lines = [[placed[start : start + COLUMNS]] for start in range(0, len(placed), COLUMNS)]
    drawn = [stroke for strokes, _ in tiles for stroke in strokes]
    area = 0, -PITCH / 5, COLUMNS * PITCH, (len(lines) + 0.2) * PITCH
    return Page(number, area, lines, strokes=drawn, is_text=False)
