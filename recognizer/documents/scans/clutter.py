"""Printed matter that is not writing: marker squares, codes, blacked-out areas, and type."""

from __future__ import annotations

from itertools import compress

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.documents.layout.lines import (
    BOTTOM,
    LEFT,
    RIGHT,
    TOP,
    grouped,
    heights,
    union,
    usual_size,
)
from recognizer.documents.scans.blots import Blots, Mask, grown, morphed, pen_width
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array


def markers(ink: Mask) -> Mask:
    """Solid areas, and squares that are far denser than any character."""
    pen = pen_width(ink)
    solid, blots = morphed(ink, cv2.MORPH_OPEN, *[max(5 * pen, 15)] * 2), Blots(ink)
    found = grown(solid | blots.only(blots.shares(solid) > 0.3), 2).view(np.uint8)
    for shape, least, dense in (
        (ink, 3.5, 0.5),
        (morphed(ink, cv2.MORPH_CLOSE, *[max(5 * pen, 17)] * 2), 24, 0.36),
    ):
        outlines, _ = cv2.findContours(shape.view(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)
        for outline in outlines:
            left, top, width, height = cv2.boundingRect(outline)
            if min(width, height) < max(least * pen, 16) or max(width, height) > 1.3 * min(
                width, height
            ):
                continue
            area = -cv2.contourArea(outline, oriented=True)  # a hole's is below zero
            square = area > 0.86 * np.prod(cv2.minAreaRect(outline)[1])
            if square and ink[top : top + height, left : left + width].sum() > dense * (
                area + 2 * width
            ):
                cv2.rectangle(
                    found, (left - 3, top - 3), (left + width + 2, top + height + 2), 1, -1
                )
    return found.view(bool)


def _looks_typeset(edges: Array) -> bool:
    """Whether a run of pieces stands closely on one exact line, in one or two exact heights."""
    edges = edges[heights(edges) > 0.45 * heights(edges).max()]
    if len(edges) < 4:
        return False
    tall = heights(edges)
    slack = max(1.2, 0.035 * tall.max())
    level = np.abs(np.diff(edges[:, BOTTOM])) <= slack
    alike = np.abs(tall[:, None] - tall[:40]) <= slack
    usual = alike[:, alike.sum(axis=0).argmax()]
    second = (alike & ~usual[:, None]).sum(axis=0).max()
    close = np.median(edges[1:, LEFT] - edges[:-1, RIGHT]) < 0.3 * tall.max()
    return bool(close and level.mean() >= 0.65 and usual.sum() + second >= 0.78 * len(tall))


def _runs(edges: Array) -> list[NDArray[np.intp]]:
    """Pieces that follow one another closely, each from the left."""
    reach = 0.45 * np.maximum(heights(edges), 8)[:, None] * np.array([-1, -0.25, 1, 0.25])
    wide = ((edges + reach * (heights(edges)[:, None] < 150)) / 2).astype(int).clip(0)
    covered = np.zeros((wide[:, BOTTOM].max() + 1, wide[:, RIGHT].max() + 1), bool)
    for left, top, right, bottom in wide:
        covered[top : bottom + 1, left : right + 1] = True
    order = edges[:, LEFT].argsort()
    return grouped(order, Blots(covered).at(wide[order, LEFT], wide[order, TOP]))


def handwritten(edges: Array, script: Script) -> Mask:
    """Not the runs that are typeset or tiny, where there is larger writing beside them."""
    runs, kept = _runs(edges), np.ones(len(edges), bool)
    typeset = [_looks_typeset(edges[run]) for run in runs]
    for run in compress(runs, typeset):
        kept[run] = False
    if not kept.any():
        return ~kept
    size = usual_size(edges[kept], script)
    for run, even in zip(runs, typeset, strict=True):
        left, top, right, bottom = union(edges[run])
        tiny = len(run) > 3 and bottom - top < 0.55 * size and right - left > 2.5 * (bottom - top)
        kept[run] = not (tiny or (even and np.quantile(heights(edges[run]), 0.8) < 0.85 * size))
    return kept
