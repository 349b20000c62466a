"""Characters from a page's pieces of ink, which are cut where characters touch."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import cv2
import numpy as np

from recognizer.documents.layout.lines import widths
from recognizer.documents.layout.page import CharacterScorer, Placed
from recognizer.documents.layout.reader import LayoutReader, Points, edges_of
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Glyph, Pixels
from recognizer.writing.ink import Array, Box, moved

SEVERAL_BELOW = -0.4  # a piece that scores less as one character is cut


def placed(pieces: Sequence[Points], darkness: Pixels, box: Box | None = None) -> Placed:
    """The glyph of these pieces alone, with their soft edges, at full contrast."""
    points = np.concatenate(pieces)
    low, high = points.min(axis=0), points.max(axis=0) + 1
    window = darkness[low[1] : high[1], low[0] : high[0]]
    own = np.zeros(window.shape, np.uint8)
    own[points[:, 1] - low[1], points[:, 0] - low[0]] = 1
    shades = window[own.view(bool)]
    usual = max(float(np.partition(shades, len(shades) // 2)[len(shades) // 2]), 1)
    soft = np.maximum(
        window * cv2.dilate(own, np.ones((3, 3), np.uint8)), own * np.uint8(0.7 * usual + 1)
    )
    pixels = np.maximum(((soft / usual - 0.3) * 365).clip(0, 255), own)
    return Placed(
        Glyph(pixels, box and moved(box, *(-low).tolist())), (*low.tolist(), *(high - low).tolist())
    )


def _cut(piece: Points, slant: float, size: float) -> list[Points]:
    """At the few places where little ink crosses."""
    x = piece[:, 0] + slant * piece[:, 1]
    x = (x - x.min()).astype(int)
    ink, margin = np.convolve(np.bincount(x), np.ones(5) / 5, "same"), max(2, round(0.2 * size))
    ink[:margin] = ink[-margin:] = np.inf
    cuts: list[int] = []
    while len(cuts) < 2.5 * len(ink) / size and ink.min() < 0.42 * size:
        cuts.append(at := int(ink.argmin()))
        ink[max(0, at - margin) : at + margin + 1] = np.inf
    parts = (piece[(x >= a) & (x < b)] for a, b in pairwise([0, *sorted(cuts), len(ink) + 5]))
    return [part for part in parts if len(part)]


class PixelLayoutReader(LayoutReader):
    """A `LayoutReader` for pixels, which also cuts characters that touch."""

    def __init__(self, darkness: Pixels, script: Script, scorer: CharacterScorer) -> None:
        super().__init__(script, scorer)
        self._darkness = darkness

    def placed(self, pieces: Sequence[Points], box: Box | None = None) -> Placed:
        return placed(pieces, self._darkness, box)

    def _parts(self, pieces: list[Points], slant: float, size: float) -> tuple[list[Points], Array]:
        rules = self._script.page.grouping
        breadths = widths(edges_of(pieces, slant)) / size
        wide = np.flatnonzero(breadths > rules.cut_wider_than)
        doubts = self._judged([[pieces[i]] for i in wide]) if len(wide) else np.empty(0)
        several = set(wide[doubts < SEVERAL_BELOW].tolist())
        cut = [_cut(p, slant, size) if i in several else [p] for i, p in enumerate(pieces)]
        parts = [part for own in cut for part in own]
        costs = np.array([rules.cut_cost * (k > 0) for own in cut for k in range(len(own))])
        return parts, costs
