"""Takes the printed lines off a page, and leaves the strokes that cross them."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.documents.layout.lines import heights
from recognizer.documents.scans.blots import Blots, Mask, grown, morphed, pen_width
from recognizer.documents.scans.cells import rulings
from recognizer.documents.scans.paper import inked, visible
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

MOST_PIECES = 12_000


def covered(cells: Array, shape: tuple[int, ...], margin: int) -> Mask:
    mask = np.zeros(shape, bool)
    for left, top, right, bottom in (cells + margin * np.array([-1, -1, 1, 1])).astype(int).clip(0):
        mask[top:bottom, left:right] = True
    return mask


def borders_of(cells: Array, lines: Mask) -> Mask:
    """The lines, less the long strokes of writing that are among them."""
    height = float(np.median(heights(cells)))
    reach = 3 + int(0.04 * height)
    rims = covered(cells, lines.shape, reach + 10) & ~covered(cells, lines.shape, -reach)
    # A cell that is not quite square has some of its border further in.
    frames = Blots(lines)
    frames_only = frames.only(frames.extents > 2.2 * height)
    return lines & rims | np.logical_or(*rulings(frames_only, 1.5 * height))


def erased(darkness: Pixels, lines: Mask) -> tuple[Pixels, Blots, Mask]:
    """The page without its lines, but with the strokes that cross them; and which blots count."""
    band, thickness = grown(lines, 1), pen_width(lines) + 5
    rest = np.where(band, 0, darkness).astype(np.uint8)
    blots = Blots(inked(rest))
    ink = blots.only(blots.shares(grown(band, 2)) < 0.85)  # the others are slivers of the lines
    bridges = (morphed(ink, cv2.MORPH_CLOSE, *size) for size in ((1, thickness), (thickness, 1)))
    # A stroke that runs along a line leaves a thin side, which the line's own edge completes.
    ink |= (np.logical_or(*bridges) | grown(ink, 2)) & band & visible(darkness)
    pen, blots = pen_width(ink), Blots(ink)
    counts = blots.areas >= max(0.8 * pen**2, 5)
    counts &= blots.areas >= np.sort(blots.areas)[-MOST_PIECES:].min(initial=np.inf)
    return np.where(ink, darkness, rest).astype(np.uint8), blots, counts
