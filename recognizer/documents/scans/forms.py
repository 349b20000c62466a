"""The writing in a form's cells: one character a cell, or a field of several."""

from __future__ import annotations

import numpy as np

from recognizer.documents.layout.lines import heights, union, usual_size, widths
from recognizer.documents.layout.page import Line
from recognizer.documents.layout.reader import LayoutReader, Points, edges_of
from recognizer.documents.scans.blots import Blots, Mask
from recognizer.documents.scans.cells import adjacent, repeated, rows_of
from recognizer.documents.scans.clutter import handwritten
from recognizer.documents.scans.pieces import placed
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array, Box


def contents_of(
    cells: Array, blots: Blots, counts: Mask, shape: tuple[int, ...]
) -> list[list[Points]]:
    """Each cell's pieces. Ink that joins two cells is shared out between them."""
    numbers = np.full(shape, -1, np.int32)
    for number, (left, top, right, bottom) in enumerate(cells.astype(int)):
        numbers[top:bottom, left:right] = number
    contents: list[list[Points]] = [[] for _ in cells]
    for points in map(blots.points, np.flatnonzero(counts & (blots.shares(numbers >= 0) > 0.4))):
        own = numbers[points[:, 1], points[:, 0]]
        present, sizes = np.unique(own[own >= 0], return_counts=True)
        homes = present[sizes >= 0.4 * sizes.max()]
        if len(homes) > 1:
            middles = (cells[homes, :2] + cells[homes, 2:]) / 2
            nearest = np.abs(points[:, None] - middles).sum(axis=2).argmin(axis=1)
            for k, home in enumerate(homes):
                contents[home].append(points[(nearest == k) | (own == home)])
        else:
            contents[homes[0]].append(points)
    return contents


def _tidied(cell: Array, pieces: list[Points]) -> list[Points]:
    """Without the scraps at a cell's edge: a neighbour's overflow, or a prompt in the corner."""
    if not pieces:
        return pieces
    edges, side = edges_of(pieces), min(cell[2:] - cell[:2])
    small = np.maximum(widths(edges), heights(edges)) < 0.24 * side
    inward = np.hstack([edges[:, 2:] - cell[:2], cell[2:] - edges[:, :2]]) / side
    scrap = small & ((inward.min(axis=1) < 0.1) | (inward[:, :2].max(axis=1) < 0.27))
    if not small.all():
        body = union(edges[~small])
        away = np.hstack([body[:2] - edges[:, 2:], edges[:, :2] - body[2:]]).max(axis=1) / side
        sizes = np.array(list(map(len, pieces)))
        scrap = (
            scrap & (away > 0.04)
            | small & (away > 0.22)
            | (sizes < 0.02 * sizes.max()) & (away > 0.05)
        )
    return [piece for piece, left_out in zip(pieces, scrap, strict=True) if not left_out]


def _boxes(cells: Array, wholes: Array, script: Script) -> list[Box]:
    """People fill a form's cells to any degree, so the boxes are fitted to the writing."""
    sides = np.minimum(widths(cells), heights(cells))[:, None]
    relative = (wholes - np.tile((cells[:, :2] + cells[:, 2:]) / 2, 2)) / sides
    trust = len(cells) / (len(cells) + 1)
    size = trust * usual_size(relative, script) + (1 - trust) * 0.55
    drop = trust * np.median(relative[:, 1] + relative[:, 3]) / 2
    sides, x, y = sides[:, 0], *((cells[:, :2] + cells[:, 2:]) / 2).T
    fitted = sides * size / script.page.size_per_box
    corners = np.column_stack([x - fitted / 2, y + drop * sides - fitted / 2, fitted, fitted])
    return [Box(*row) for row in corners.tolist()]


def _holds_a_word(pieces: list[Points]) -> bool:
    """As a roomy cell of a table may."""
    edges = edges_of(pieces)
    left, top, right, bottom = union(edges)
    upright = (heights(edges) > 0.5 * (bottom - top)).sum()
    return bool(upright >= 3 and right - left >= 1.8 * (bottom - top))


def from_cells(
    cells: Array,
    contents: list[list[Points]],
    darkness: Pixels,
    script: Script,
    layout: LayoutReader,
) -> list[Line]:
    """A row of cells is a line. An empty cell between two others parts two words."""
    single = repeated(cells)
    tidied = [_tidied(cells[i], own) if single[i] else own for i, own in enumerate(contents)]
    if not any(tidied):
        return []
    kept = iter(handwritten(edges_of([piece for own in tidied for piece in own]), script))
    written = {i: left for i, own in enumerate(tidied) if (left := [p for p in own if next(kept)])}
    ones = [
        i
        for i, own in written.items()
        if single[i] and (script.page.square or not _holds_a_word(own))
    ]
    wholes = [np.concatenate(written.pop(i)) for i in ones]
    boxes = _boxes(cells[ones], edges_of(wholes), script) if ones else []
    characters = {
        i: placed([whole], darkness, box) for i, whole, box in zip(ones, wholes, boxes, strict=True)
    }
    usual = (
        usual_size(edges_of([p for own in written.values() for p in own]), script) if written else 0
    )
    fields = {
        i: [layout.line(line, usual) for line in layout.lines(own, usual)]
        for i, own in written.items()
        if np.ptp(np.concatenate(own), axis=0).max() > 0.35 * usual
    }

    lines: list[Line] = []
    for row in rows_of(cells):
        own: list[Line] = [[]]  # a tall field adds further lines
        last = None
        for i in row:
            if i in characters:
                if last is None or (script.has_spaces and not adjacent(cells[last], cells[i])):
                    own[0].append([])
                own[0][-1].append(characters[i])
                last = i
            elif fields.get(i):
                own, last = [own[0] + fields[i][0], *own[1:], *fields[i][1:]], None
        lines += filter(None, own)
    return lines
