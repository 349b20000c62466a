"""Sets a page's cells against its handwriting: which cells are real, and which ink is theirs."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np

from recognizer.documents.layout.lines import heights, widths
from recognizer.documents.scans.blots import Blots, Mask, grown, morphed, pen_width
from recognizer.documents.scans.cells import cells_of, covered, rulings
from recognizer.documents.scans.handwriting import Separated
from recognizer.documents.scans.paper import inked, visible
from recognizer.writing.ink import Array

MOST_ASTRIDE = 0.45  # of the letters, that may lie across the lines of cells that are real
THICKEST_WALL, LARGEST_DOT = 9, 22  # pixels


def _shares(cells: Array, mask: Mask) -> Array:
    areas = (mask[top:bottom, left:right] for left, top, right, bottom in cells.astype(int).clip(0))
    return np.array([area.mean() if area.size else 0 for area in areas], float)


def printed_cells(page: Separated) -> Array:
    """Those of dark lines, and those of faint ones that do not cut them up."""
    ink, seen = inked(page.grey), visible(page.grey)
    cells, _ = cells_of(ink, seen)
    if (seen & ~grown(ink, 2)).sum() > 0.05 * ink.sum():
        faint, _ = cells_of(seen, seen)
        cells = np.vstack([cells, faint[_shares(faint, covered(cells, ink.shape, 0)) < 0.2]])
    rims = cells + np.array([-3, -3, 3, 3])
    near = grown(page.writing, 1) & ~covered(cells, ink.shape, 0)
    rim_share = 1 - widths(cells) * heights(cells) / (widths(rims) * heights(rims))
    return cells[_shares(rims, near) < 0.4 * rim_share]  # or it is a loop of the writing


def are_written_in(cells: Array, pieces: Blots, letters: Mask, shape: tuple[int, ...]) -> bool:
    """Not if they are the squares of paper that is written across."""
    among = letters & (pieces.shares(covered(cells, shape, 4)) > 0.5)
    if not among.any():
        return True
    edges = pieces.edges[among]
    low, high = (
        np.maximum(edges[:, None, :2], cells[:, :2]),
        np.minimum(edges[:, None, 2:], cells[:, 2:]),
    )
    inside = ((high - low).clip(0) / (edges[:, None, 2:] - edges[:, None, :2])).prod(axis=2)
    return bool((inside.max(axis=1) < 0.7).mean() < MOST_ASTRIDE)


def without_walls(page: Separated, cells: Array) -> Mask:
    """The writing, less the stretches of the cells' own lines that were taken for strokes."""
    if not len(cells):
        return page.writing
    shape, length = page.writing.shape, 0.8 * float(np.median(heights(cells)))
    rims = covered(cells, shape, THICKEST_WALL) & ~covered(cells, shape, -1)
    walls = rims & grown(np.logical_or(*rulings(inked(page.grey), length)), 1)
    rest = Blots(page.writing & ~walls)
    strokes = rest.only(rest.extents > THICKEST_WALL)
    crossing = walls & morphed(strokes, cv2.MORPH_CLOSE, THICKEST_WALL, THICKEST_WALL)
    is_scrap = (rest.extents <= THICKEST_WALL) & (rest.shares(grown(walls, 2)) > 0.5)
    scraps = rest.only(is_scrap | (rest.shares(rims) > 0.85))  # such as a comb's teeth
    return page.writing & ~scraps & (~walls | crossing)


def _empty_beside_full(cells: Array, writing: Mask) -> Array:
    is_full = _shares(cells, writing) > 0.002
    empty, full = cells[~is_full, None], cells[is_full]
    gaps = np.maximum(empty[..., :2] - full[:, 2:], full[:, :2] - empty[..., 2:])
    reach = heights(cells[~is_full])[:, None, None] * np.array([0.5, -0.5])
    return cells[~is_full][(gaps < reach).all(axis=2).any(axis=1)]


def with_plain_marks(page: Separated, cells: Array) -> Separated:
    """Adds bare lines and dots, such as a 1 or a full stop, and solid blots: all look like print.

    They count if they are as dark as the writing, in the middle of an empty cell beside a full one.
    """
    if not len(empty := _empty_beside_full(cells, page.writing)):
        return page
    marks, pen = Blots(inked(page.grey)), pen_width(page.writing)
    counts = (marks.shares(covered(empty, page.grey.shape, -2)) > 0.99) & (marks.areas > pen**2)
    counts &= marks.peaks(page.grey) > 0.8 * np.median(Blots(page.writing).peaks(page.grey))
    is_plain = marks.areas < 1.5 * pen * np.maximum(marks.extents, LARGEST_DOT)
    is_solid = marks.areas > 0.3 * np.median(widths(empty) * heights(empty))
    writing = page.writing | marks.only(counts & (is_plain | is_solid))
    return replace(page, writing=writing, blots=page.blots | marks.only(counts & is_solid))
