"""The writing in a form's cells: one character a cell, or a field of several."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from recognizer.documents.layout.lines import (
    BOTTOM,
    LEFT,
    RIGHT,
    TOP,
    heights,
    union,
    usual_size,
    widths,
)
from recognizer.documents.layout.page import Line
from recognizer.documents.layout.reader import LayoutReader, Points, edges_of
from recognizer.documents.scans.blots import Blots, Mask
from recognizer.documents.scans.cells import adjacent, repeated, rows_of
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array, Box

MOSTLY_WORDS = 0.35
TABLE_GAP = 14  # pixels


def contents_of(
    cells: Array, blots: Blots, counts: Mask, shape: tuple[int, ...]
) -> tuple[list[list[Points]], list[Points]]:
    """Each cell's pieces, and those that are in none. Ink that joins two cells is shared out."""
    numbers = np.full(shape, -1, np.int32)
    for number, (left, top, right, bottom) in enumerate(cells.astype(int)):
        numbers[top:bottom, left:right] = number
    contents: list[list[Points]] = [[] for _ in cells]
    inside = blots.shares(numbers >= 0) > 0.4
    for points in map(blots.points, np.flatnonzero(counts & inside)):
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
    return contents, list(map(blots.points, np.flatnonzero(counts & ~inside)))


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


def _side_by_side(pieces: list[Points]) -> int:
    """How many tall pieces stand clear of one another, if together they are wider than tall."""
    edges = edges_of(pieces)
    left, top, right, bottom = union(edges)
    tall = edges[heights(edges) > 0.6 * (bottom - top)]
    tall = tall[tall[:, LEFT].argsort()]
    clear = tall[1:, LEFT] > tall[:-1, RIGHT] - 0.15 * (bottom - top)
    return 1 + int(clear.sum()) * bool(right - left > 0.95 * (bottom - top))


def _hold_one_character(cells: Array, written: dict[int, list[Points]], script: Script) -> Mask:
    """Squarish cells do, unless many of them plainly hold several, as those of a table may."""
    single = repeated(cells)
    if not script.page.square and (own := [i for i in written if single[i]]):
        counts = np.array([_side_by_side(written[i]) for i in own])
        single[own] = counts < 3
        if (counts > 1).mean() > MOSTLY_WORDS:
            single[:] = False
    return single


def _table_rows(cells: Array, rows: list[list[int]], single: Mask) -> list[bool]:
    """Whether each is a row of fields that lies against another with the same columns."""

    def is_joined(row: list[int]) -> bool:
        gaps = cells[row[1:], LEFT] - cells[row[:-1], RIGHT]
        return len(row) > 1 and not single[row].all() and bool(gaps.max() < TABLE_GAP)

    def lies_on(upper: list[int], lower: list[int]) -> bool:
        if len(upper) != len(lower) or not (is_joined(upper) and is_joined(lower)):
            return False
        steps = cells[lower][:, [LEFT, TOP]] - cells[upper][:, [LEFT, BOTTOM]]
        return bool(np.abs(steps).max() < TABLE_GAP)

    joins = [False, *(lies_on(upper, lower) for upper, lower in pairwise(rows)), False]
    return [above or below for above, below in pairwise(joins)][: len(rows)]


def _table_line(columns: list[list[Line]]) -> Line:
    """Each cell's words, with a tab for each column that is passed."""
    line: Line = []
    last = 0
    for column, lines in enumerate(columns):
        if words := [word for own in lines for word in own]:
            line += [[replace(words[0][0], tabs=column - last), *words[0][1:]], *words[1:]]
            last = column
    return line


def from_cells(
    cells: Array, contents: list[list[Points]], script: Script, layout: LayoutReader
) -> list[Line]:
    """Runs of words. In a row of cells, an empty one between two others parts two words."""
    written = {i: own for i, own in enumerate(contents) if own}
    if not written:
        return []
    single = _hold_one_character(cells, written, script)
    tidied = {i: _tidied(cells[i], written.pop(i)) for i in list(written) if single[i]}
    wholes = {i: np.concatenate(own) for i, own in tidied.items() if own}
    boxes = _boxes(cells[list(wholes)], edges_of(list(wholes.values())), script) if wholes else []
    characters = {i: layout.placed([wholes[i]], box) for i, box in zip(wholes, boxes, strict=True)}
    pieces = [piece for own in written.values() for piece in own]
    usual = usual_size(edges_of(pieces), script) if pieces else 0
    fields = {
        i: [layout.line(line, usual) for line in layout.lines(own, usual)]
        for i, own in written.items()
        if np.ptp(np.concatenate(own), axis=0).max() > 0.35 * usual
    }

    runs: list[Line] = []
    rows = rows_of(cells)
    for row, is_table in zip(rows, _table_rows(cells, rows, single), strict=True):
        if is_table:
            own = [[[[characters[i]]]] if i in characters else fields.get(i, []) for i in row]
            runs.append(_table_line(own))
            continue
        words: Line = []
        for last, i in pairwise([None, *(i for i in row if i in characters)]):
            assert i is not None
            if last is None or (script.has_spaces and not adjacent(cells[last], cells[i])):
                words.append([])
            words[-1].append(characters[i])
        runs += [words, *(line for i in row for line in fields.get(i, ()))]
    return runs
