"""From pieces of ink, each given as rows of x and y, to characters in lines."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.glyph import Glyph, Pixels
from recognizer.ink import Array, Box, moved
from recognizer.layout.lines import boxes_for, heights, lines_of, usual_size, widths, words_of
from recognizer.layout.page import Line, Oneness, Placed
from recognizer.layout.splitting import characters_in

Points = NDArray[np.intp]

SLANTS = np.linspace(-0.2, 0.8, 11)
CUT_COST = {"latin": 1.2, "chinese": 3.0}
LARGEST = 4  # character heights: anything taller is a drawing or a rule


def edges_of(pieces: Sequence[Points], slant: float = 0.0, level: float = 0.0) -> Array:
    """With a slant, as they would be if set upright about that level."""
    points, starts = np.concatenate(pieces).astype(float), np.cumsum([0, *map(len, pieces[:-1])])
    points[:, 0] += slant * (points[:, 1] - level)
    return np.hstack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts) + 1])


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


def _slant(pieces: Sequence[Points]) -> float:
    x, y = np.concatenate(pieces).T
    dither = np.arange(len(x)) * 0.618 % 1  # or an upright view would be sharper by the pixel grid
    columns = (np.bincount(((v := x + dither + s * y) - v.min()).astype(int)) for s in SLANTS)
    return float(SLANTS[np.argmax([(c.astype(float) ** 2).sum() for c in columns])])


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


class Splitter:
    """Reads the layout of one page's loose writing."""

    def __init__(self, darkness: Pixels, script: str, oneness: Oneness) -> None:
        self._darkness, self._script, self._oneness = darkness, script, oneness

    def _judged(self, groups: Sequence[Sequence[Points]]) -> Array:
        return self._oneness([placed(group, self._darkness).writing for group in groups])

    def _characters(self, pieces: list[Points], size: float) -> tuple[list[list[Points]], Array]:
        """Each character's pieces, and its edges when set upright."""
        script, level = self._script, float(pieces[0][0, 1])
        slant = _slant(pieces) if script == "latin" else 0.0
        breadths = widths(edges_of(pieces, slant)) / size
        wide = np.flatnonzero(breadths > (0.7 if script == "latin" else 1.4))
        doubts = self._judged([[pieces[i]] for i in wide]) if len(wide) else np.empty(0)
        several = set(wide[doubts < -0.4].tolist())
        cut = [_cut(p, slant, size) if i in several else [p] for i, p in enumerate(pieces)]
        parts = [part for own in cut for part in own]
        costs = np.array([CUT_COST[script] * (k > 0) for own in cut for k in range(len(own))])
        edges = edges_of(parts, slant, level)
        order = (edges[:, 0] + edges[:, 2]).argsort()
        parts = [parts[i] for i in order]
        groups = characters_in(
            edges[order],
            size,
            script,
            lambda spans: self._judged([parts[s] for s in spans]),
            costs[order],
        )
        characters = [parts[group] for group in groups]
        return characters, edges_of([np.concatenate(c) for c in characters], slant, level)

    def line(self, pieces: list[Points], usual: float) -> Line:
        """`usual` is the size of the page's characters, which a short line goes by."""
        script, edges = self._script, edges_of(pieces)
        trust = len(pieces) / (len(pieces) + 3)
        size = max(usual_size(edges, script) ** trust * usual ** (1 - trust), 6)
        if script == "chinese":  # no one piece need be as large as its character
            size = float(
                np.clip(np.ptp(np.quantile(edges[:, 1::2], [0.05, 0.95])), size, 1.35 * size)
            )
        characters, upright = self._characters(pieces, size)
        edges = edges_of([np.concatenate(character) for character in characters])
        boxes = boxes_for(edges, usual_size(edges, script) ** trust * size ** (1 - trust), script)
        words = words_of(upright, size, script)
        return [[placed(characters[i], self._darkness, boxes[i]) for i in word] for word in words]

    def lines(self, pieces: Sequence[Points], usual: float) -> list[list[Points]]:
        pieces = [
            p for p, h in zip(pieces, heights(edges_of(pieces)), strict=True) if h < LARGEST * usual
        ]
        lines = lines_of(edges_of(pieces), self._script) if pieces else []
        return [[pieces[i] for i in line] for line in lines]
