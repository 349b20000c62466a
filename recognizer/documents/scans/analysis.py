"""Reads the layout of a straight page: the writing in its cells, and that outside them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from recognizer.documents.layout.columns import runs_down
from recognizer.documents.layout.lines import LEFT, RIGHT, heights, usual_size, widths
from recognizer.documents.layout.order import edges_of_placed, in_reading_order
from recognizer.documents.layout.page import (
    CharacterScorer,
    LeftOut,
    LeftOutKind,
    Line,
    Placed,
    Rectangle,
)
from recognizer.documents.layout.reader import Points, edges_of
from recognizer.documents.scans.blots import Blots, Mask
from recognizer.documents.scans.cell_ink import (
    are_written_in,
    printed_cells,
    with_plain_marks,
    without_walls,
)
from recognizer.documents.scans.cells import NONE, covered, repeated
from recognizer.documents.scans.forms import contents_of, from_cells
from recognizer.documents.scans.handwriting import Separated, words_among
from recognizer.documents.scans.pieces import PixelLayoutReader
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

SMALLEST_WRITING = 9  # pixels
DOT = 0.22  # of the writing's size
PALE = 0.5  # of the writing's darkness
STRAY = 0.45  # of the writing's size: outside the cells, a word that is smaller is a speck


@dataclass(frozen=True)
class Layout:
    """A page's lines, and what is in none of them."""

    lines: list[Line]
    left_out: list[LeftOut]

    @property
    def characters(self) -> list[Placed]:
        return [character for line in self.lines for word in line for character in word]


def _rectangle(edges: Array) -> Rectangle:
    (left, top), (right, bottom) = edges[:, :2].min(axis=0), edges[:, 2:].max(axis=0)
    return float(left), float(top), float(right - left), float(bottom - top)


def _clustered(kind: LeftOutKind, edges: Array) -> list[LeftOut]:
    words = words_among(edges) if len(edges) else np.empty(0)
    return [LeftOut(kind, _rectangle(edges[words == word])) for word in np.unique(words)]


def _without_strays(pieces: list[Points], size: float) -> list[Points]:
    """A dash stays if there is writing near it; a dot, if some begins before it."""
    if not pieces:
        return []
    edges = edges_of(pieces)
    words, kept = words_among(edges), np.zeros(len(pieces), bool)
    for word in np.unique(words):
        _, _, width, height = _rectangle(edges[words == word])
        kept[words == word] = max(height, 0.7 * width) > STRAY * size
    for i in np.flatnonzero(~kept):
        gaps = np.maximum(edges[kept, :2] - edges[i, 2:], edges[i, :2] - edges[kept, 2:])
        kept[i] = (gaps < size * np.array([1.2, 0.6])).all(axis=1).any()
    is_dot = np.maximum(widths(edges), heights(edges)) < DOT * size
    for i in np.flatnonzero(kept & is_dot):
        gaps = np.maximum(edges[:, :2] - edges[i, 2:], edges[i, :2] - edges[:, 2:])
        is_near = (gaps < size * np.array([1.2, 0.8])).all(axis=1) & ~is_dot
        kept[i] = (edges[is_near, LEFT] < edges[i, RIGHT]).any()
    return [piece for piece, stays in zip(pieces, kept, strict=True) if stays]


def _pale_and_alone(pieces: Blots, grey: Pixels, sized: Mask) -> Mask:
    """One or two such pieces are more likely part of the form than a word."""
    peaks, words = pieces.peaks(grey), words_among(pieces.edges)
    is_pale = peaks < PALE * np.median(peaks[sized])
    return is_pale & (np.bincount(words, sized)[words] <= 2)


def _marking_blots(line: Line, blots: Array) -> Line:
    def marked(character: Placed) -> Placed:
        own = edges_of_placed([character])[0]
        shared = (np.minimum(own[2:], blots[:, 2:]) - np.maximum(own[:2], blots[:, :2])).clip(0)
        is_blot = (shared.prod(axis=1) > 0.5 * (own[2:] - own[:2]).prod()).any()
        return replace(character, is_blot=True) if is_blot else character

    words = [list(map(marked, word)) for word in line]
    # One blot may have been cut into several characters.
    return [
        [
            c
            for i, c in enumerate(word)
            if not (i and c.is_blot and word[i - 1].is_blot and _touch(word[i - 1], c))
        ]
        for word in words
    ]


def _touch(first: Placed, second: Placed) -> bool:
    return second.rectangle[0] <= first.rectangle[0] + first.rectangle[2]


def _unread(edges: Array, layout: Layout, size: float) -> list[LeftOut]:
    """The pieces of some size that are in no character."""
    edges, own = edges[heights(edges) > 0.6 * size], edges_of_placed(layout.characters)
    gaps = np.maximum(edges[:, None, :2] - own[:, 2:], own[:, :2] - edges[:, None, 2:]).max(axis=2)
    # A huge piece, such as a signature, is not accounted for by a character that it merely grazes.
    least_gaps = np.where(heights(edges) > 4 * size, -0.1 * size, 0)
    is_unread = gaps.min(axis=1, initial=np.inf) >= least_gaps
    return _clustered(LeftOutKind.UNREAD, edges[is_unread])


def layout_of(
    page: Separated, script: Script, scorer: CharacterScorer, with_cells: bool = True
) -> Layout:
    pieces, shape = Blots(page.writing), page.writing.shape
    if not (sized := pieces.extents >= SMALLEST_WRITING).any():
        return Layout([], [])
    size = usual_size(pieces.edges[sized], script)
    cells = printed_cells(page) if with_cells else NONE
    single = repeated(cells) if len(cells) else np.zeros(0, bool)
    if not are_written_in(cells[single], pieces, pieces.extents > 0.6 * size, shape):
        cells, single = cells[~single], single[~single]
    page = with_plain_marks(replace(page, writing=without_walls(page, cells)), cells[single])
    pieces = Blots(page.writing)
    sized = pieces.extents >= SMALLEST_WRITING
    is_tick = _ticks(pieces, page, sized)
    left_out = _clustered(LeftOutKind.TICK, pieces.edges[is_tick & sized])
    if not (sized := sized & ~is_tick).any():
        return Layout([], left_out)

    size = usual_size(pieces.edges[sized], script)
    darkness = page.grey * page.writing
    reader = PixelLayoutReader(darkness, script, scorer)
    is_stray = _pale_and_alone(pieces, page.grey, sized) & (
        pieces.shares(covered(cells, shape, 0)) == 0
    )
    contents, outside = contents_of(cells, pieces, ~is_tick & ~is_stray, shape)
    loose = _without_strays(outside, size)
    if script.page.may_run_down and runs_down(pieces.edges[sized], size):
        lines = reader.columns([*loose, *(piece for own in contents for piece in own)], size)
    else:
        usual = usual_size(edges_of(loose), script) if len(loose) > 8 else size
        runs = [reader.line(line, usual) for line in reader.lines(loose, usual)] if loose else []
        lines = in_reading_order([*from_cells(cells, contents, script, reader), *runs])
    blots = pieces.edges[(pieces.shares(page.blots) > 0.5) & (pieces.extents > 0.5 * size)]
    layout = Layout(
        [_marking_blots(line, blots) for line in lines] if len(blots) else lines, left_out
    )
    return replace(layout, left_out=left_out + _unread(pieces.edges[sized], layout, size))


def _ticks(pieces: Blots, page: Separated, sized: Mask) -> Mask:
    """The pieces that the network takes for ticks, unless they stand in a run of other writing.

    A letter of print that a tick has run into goes with it.
    """
    is_tick, edges = pieces.shares(page.ticks & ~page.blots) > 0.25, pieces.edges
    others = np.flatnonzero(sized & ~is_tick)
    for i in np.flatnonzero(is_tick):
        gaps = np.maximum(edges[others, :2] - edges[i, 2:], edges[i, :2] - edges[others, 2:])
        across = gaps[:, 0] / pieces.extents[i] + 99 * (gaps[:, 1] > -0.2 * pieces.extents[i])
        touches = (across < 0.05) & (pieces.extents[others] < 0.7 * pieces.extents[i])
        is_tick[i] = not ((across < 0.6) & ~touches).any()
        is_tick[others[touches]] |= is_tick[i]
    return is_tick
