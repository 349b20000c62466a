"""Reads the layout of a straight page: by its cells if it has them, and otherwise by its lines."""

from __future__ import annotations

import numpy as np

from recognizer.documents.layout.lines import heights, union, usual_size, widths
from recognizer.documents.layout.page import CharacterScorer, Line
from recognizer.documents.scans.blots import Blots, Mask, grown
from recognizer.documents.scans.cells import alike, cells_of, rulings
from recognizer.documents.scans.clutter import handwritten, markers
from recognizer.documents.scans.erasing import borders_of, covered, erased
from recognizer.documents.scans.forms import contents_of, from_cells
from recognizer.documents.scans.paper import in_grey, inked, visible, without_colour_of
from recognizer.documents.scans.pieces import PixelLayoutReader
from recognizer.scripts.latin import LATIN_SCRIPT
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

SMALLEST_WRITING = 8  # pixels


def _area(cells: Array) -> float:
    return float(widths(cells) @ heights(cells))


def _all_held(cells: Array, ink: Mask) -> bool:
    """Whether next to none of the writing among the cells lies outside them."""
    blots, reach = Blots(ink), float(np.median(heights(cells)))
    inside = blots.shares(covered(cells, ink.shape, 0)) > 0.5
    among = blots.shares(covered(union(cells)[None], ink.shape, int(reach))) > 0.5
    large = blots.extents > 0.25 * reach
    return bool(
        (large & among & ~inside).sum() <= 0.03 * (large & inside).sum() >= 0.007 * large.sum()
    )


def _is_a_form(cells: Array, filled: bool, ink: Mask, borders: Mask) -> bool:
    """And not the loops and boxes of characters, nor squared paper that is written across."""
    rest = Blots(ink & ~grown(borders, 2) if filled else ink)
    frames = rest.shares(covered(cells, ink.shape, 10)) > 0.9 if not filled else np.False_
    if not (sized := (rest.extents >= SMALLEST_WRITING) & ~frames).any():
        return True
    # Pieces are measured by their height in any script: the cells' height must hold them.
    height, size = float(np.median(heights(cells))), usual_size(rest.edges[sized], LATIN_SCRIPT)
    exact = (alike(widths(cells), 0.06) & alike(heights(cells), 0.06)).sum(axis=1).max()
    if exact >= 5 or (exact == len(cells) > 1 and height > 2 * size):
        return height > 0.95 * size
    return filled and height > 1.2 * size


def _on_plain_paper(
    darkness: Pixels, ink: Mask, script: Script, scorer: CharacterScorer
) -> list[Line]:
    blots = Blots(ink)
    sized = blots.edges[(blots.extents >= SMALLEST_WRITING) & (blots.extents < max(ink.shape) / 3)]
    size = usual_size(sized, script) if len(sized) else max(ink.shape) / 3
    darkness, blots, counts = erased(darkness, np.logical_or(*rulings(ink, 3.5 * size)))
    hairs = (blots.extents > 2 * size) & (
        blots.areas < 0.08 * blots.extents**2
    )  # of a paper's edge
    if not (counts := counts & ~hairs).any() or blots.extents[counts].max() < SMALLEST_WRITING:
        return []
    numbers = np.flatnonzero(counts)
    numbers = numbers[handwritten(blots.edges[numbers], script)]
    if not len(numbers):
        return []
    layout, usual = (
        PixelLayoutReader(darkness, script, scorer),
        usual_size(blots.edges[numbers], script),
    )
    lines = layout.lines(list(map(blots.points, numbers)), usual)
    return [layout.line(line, usual) for line in lines]


def lines_on(colours: Pixels, script: Script, scorer: CharacterScorer) -> list[Line]:
    """`colours` is the darkness of a straight page."""
    colours = colours * ~markers(inked(in_grey(colours)))[..., None]
    grey = in_grey(colours)
    ink, seen = inked(grey), visible(grey)
    (cells, lines), (faint, faint_lines) = cells_of(ink, seen), cells_of(seen, seen)
    # Faint cells may have been found only in part, or be ruling that cuts the real ones up.
    if _area(faint) > 1.1 * _area(cells) and _all_held(faint, ink & ~grown(faint_lines, 2)):
        cells, lines = faint, faint_lines
    if len(cells):
        borders = borders_of(cells, lines)
        near = covered(cells, ink.shape, int(0.4 * np.median(heights(cells))))
        darkness = without_colour_of(borders, ink & near, colours) * near
        darkness, blots, counts = erased(darkness, borders)
        contents = contents_of(cells, blots, counts, grey.shape)
        if _is_a_form(cells, any(contents), ink, borders):
            return from_cells(
                cells, contents, darkness, script, PixelLayoutReader(darkness, script, scorer)
            )
    return _on_plain_paper(grey, ink, script, scorer)
