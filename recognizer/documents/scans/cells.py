"""Finds the printed cells of a straight page: a grid, comb boxes, or separate boxes.

A cell is a row of left, top, right and bottom, inside its lines.
"""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.documents.layout.lines import BOTTOM, LEFT, RIGHT, TOP, heights, widths
from recognizer.documents.scans.blots import Mask, grown, morphed
from recognizer.documents.scans.combs import combs
from recognizer.writing.ink import Array

SMALLEST = 18  # pixels
MOST_CELLS = 3000
NONE: Array = np.empty((0, 4))


def rulings(ink: Mask, length: float) -> tuple[Mask, Mask]:
    """The level and the upright lines of at least that length. They may waver by a pixel."""
    across = morphed(morphed(ink, cv2.MORPH_DILATE, 1, 3), cv2.MORPH_OPEN, length, 1)
    down = morphed(morphed(ink, cv2.MORPH_DILATE, 3, 1), cv2.MORPH_OPEN, 1, length)
    return across, down


def _holes(lines: Mask) -> Array:
    closed = morphed(lines, cv2.MORPH_CLOSE, 7, 7) | lines
    outlines, _ = cv2.findContours(closed.view(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
    holes = []
    for outline in outlines:
        left, top, width, height = cv2.boundingRect(outline)
        if min(width, height) >= SMALLEST and (area := cv2.contourArea(outline, oriented=True)) > 0:
            whole = (width - 1) * (height - 1)
            turned = float(np.prod(cv2.minAreaRect(outline)[1]))
            hull = cv2.contourArea(cv2.convexHull(outline))
            if (
                hull > (0.93 if width < 4 * height else 0.8) * turned
                and area > 0.8 * hull
                and hull > 0.7 * whole
            ):
                holes.append((left + 1, top + 1, left + width - 1, top + height - 1))
    largest = sorted(holes, key=lambda hole: hole[TOP] - hole[BOTTOM])[:MOST_CELLS]
    return np.array(largest, float).reshape(-1, 4)


def alike(values: Array, tolerance: float) -> Mask:
    return np.abs(np.log(values[:, None] / values)) < tolerance


def _overlaps(cells: Array, others: Array) -> Array:
    """For each pair, the share of the second that lies in the first."""
    low, high = (
        np.maximum(cells[:, None, :2], others[:, :2]),
        np.minimum(cells[:, None, 2:], others[:, 2:]),
    )
    return (high - low).clip(0).prod(axis=2) / (widths(others) * heights(others))


def _without_frames(holes: Array) -> Array:
    """A hole around several equal holes is a frame; any other hole within a hole is writing."""
    same = alike(widths(holes), 0.1) & alike(heights(holes), 0.1)
    holds, company = (_overlaps(holes, holes) > 0.9) & ~same, same.sum(axis=1)
    frames = (holds & (company > company[:, None]) & (holds.sum(axis=1) > 2)[:, None]).any(axis=1)
    frames |= (holds & (widths(holes) > 3 * heights(holes))).any(axis=1) & (company < 3)
    return holes[~frames & ~holds[~frames].any(axis=0)]


def _usual(cells: Array) -> Mask:
    """Those of the commonest height, with large ones counting for more."""
    same = alike(heights(cells), 0.15)
    return same[(same @ np.minimum(heights(cells), widths(cells))).argmax()]


def repeated(cells: Array) -> Mask:
    """The cells that are each for one character: squarish, and like most others of their height."""
    level = alike(heights(cells), 0.15)
    same = (level & alike(widths(cells), 0.15)).sum(axis=1)
    return (same >= 0.3 * level.sum(axis=1)) & (same > 1) & (widths(cells) < 1.7 * heights(cells))


def _completed(cells: Array, visible: Mask) -> Array:
    """Adds the cells of a grid that a broken line, or a stroke from side to side, had hidden."""
    single = repeated(cells) & _usual(cells)
    if single.sum() < 4:
        return cells
    grid, near = cells[single], grown(visible, 3)
    middles, size = (grid[:, :2] + grid[:, 2:]) / 2, np.median(grid[:, 2:] - grid[:, :2], axis=0)
    steps = []
    for axis in 0, 1:
        apart = middles[:, None] - middles
        next_to = (np.abs(apart[..., 1 - axis]) < size[1 - axis] / 3) & (apart[..., axis] > 0)
        if len(ways := apart[..., axis][next_to & (apart[..., axis] < 1.7 * size[axis])]):
            steps += [sign * np.median(ways) * np.tile(np.eye(2)[axis], 2) for sign in (1, -1)]
    waiting = list(grid)
    while waiting and len(grid) < MOST_CELLS:
        for cell in waiting.pop() + np.array(steps).reshape(-1, 4):
            left, top, right, bottom = cell.round().astype(int) + np.array([-1, -1, 0, 0])
            if min(left, top) < 0 or right >= near.shape[1] or bottom >= near.shape[0]:
                continue
            sides = [near[y, left:right].mean() for y in (top, bottom)]
            sides += [near[top:bottom, x].mean() for x in (left, right)]
            if min(sides) > 0.3 and sum(sides) > 3.1 and _overlaps(grid, cell[None]).max() < 0.2:
                grid = np.vstack([grid, cell])
                waiting.append(cell)
    others = cells[~single]
    return np.vstack([grid, others[_overlaps(grid, others).sum(axis=0) < 0.4]])


def cells_of(ink: Mask, visible: Mask) -> tuple[Array, Mask]:
    """The cells, if the page has any, and the lines that make them."""
    cells, lines = NONE, np.zeros_like(ink)
    if len(holes := _holes(np.logical_or(*rulings(ink, SMALLEST)))):
        # Once their size is known, a length can be asked of lines that few strokes have.
        holes = _without_frames(holes)
        usual = holes[_usual(holes)]
        side = float(np.median(np.minimum(widths(usual), heights(usual))))
        lines = np.logical_or(*rulings(ink, 0.9 * side))
        if len(holes := _holes(lines)):
            cells = _without_frames(holes)
            cells = _completed(cells[heights(cells) > 0.55 * side], visible)
    between, teeth = combs(ink, level := rulings(ink, 5 * SMALLEST)[0])
    if len(between):
        between = between[_overlaps(cells[repeated(cells)], between).sum(axis=0) < 0.3]
        feet = [LEFT, RIGHT, BOTTOM]  # the walls of a table's cell are no teeth
        apart = np.abs(between[:, None, feet] - cells[:, feet]).max(axis=2)
        between = between[apart.min(axis=1, initial=np.inf) > SMALLEST / 2]
    if len(between):
        cells = np.vstack([cells[_overlaps(between, cells).sum(axis=0) < 0.3], between])
        lines = lines | teeth | level
    return cells, lines


def rows_of(cells: Array) -> list[list[int]]:
    """From the top, each from the left."""
    rows: list[list[int]] = []
    levels = np.empty((0, 2))
    for i in cells[:, LEFT].argsort().tolist():
        shared = np.minimum(levels[:, 1], cells[i, BOTTOM]) - np.maximum(
            levels[:, 0], cells[i, TOP]
        )
        if shared.max(initial=0) > 0.5 * (cells[i, BOTTOM] - cells[i, TOP]):
            rows[shared.argmax()].append(i)
            levels[shared.argmax()] = cells[i, [TOP, BOTTOM]]
        else:
            rows.append([i])
            levels = np.vstack([levels, cells[i, [TOP, BOTTOM]]])
    return sorted(rows, key=lambda row: cells[row, TOP].mean())


def adjacent(first: Array, second: Array) -> bool:
    return bool(second[LEFT] - first[RIGHT] < 0.6 * (first[RIGHT] - first[LEFT]))


def covered(cells: Array, shape: tuple[int, ...], margin: int) -> Mask:
    mask = np.zeros(shape, bool)
    for left, top, right, bottom in (cells + margin * np.array([-1, -1, 1, 1])).astype(int).clip(0):
        mask[top:bottom, left:right] = True
    return mask
