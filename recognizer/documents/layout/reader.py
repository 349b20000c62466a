"""From pieces of writing, each given as rows of x and y, to characters in lines."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from recognizer.documents.layout.grouping import group_pieces
from recognizer.documents.layout.lines import boxes_for, heights, lines_of, usual_size, words_of
from recognizer.documents.layout.page import CharacterScorer, Line, Placed
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array, Box

Points = NDArray[np.intp]

SLANTS = np.linspace(-0.2, 0.8, 11)
GOLDEN = 0.618  # its multiples fill 0 to 1 evenly
LARGEST = 4  # character heights: anything taller is a drawing or a rule


def edges_of(pieces: Sequence[Points], slant: float = 0.0, level: float = 0.0) -> Array:
    """With a slant, as they would be if set upright about that level."""
    points, starts = (
        np.concatenate(pieces)[:, :2].astype(float),
        np.cumsum([0, *map(len, pieces[:-1])]),
    )
    points[:, 0] += slant * (points[:, 1] - level)
    return np.hstack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts) + 1])


def _slant(pieces: Sequence[Points]) -> float:
    x, y = np.concatenate(pieces).T[:2]
    dither = np.arange(len(x)) * GOLDEN % 1  # or the pixel grid would favour an upright view
    columns = (np.bincount(((v := x + dither + s * y) - v.min()).astype(int)) for s in SLANTS)
    return float(SLANTS[np.argmax([(c.astype(float) ** 2).sum() for c in columns])])


def _turned(piece: Points, back: bool = False) -> Points:
    """Columns from the right become rows from the top."""
    x, y, *rest = piece.T
    return np.column_stack([-y, x, *rest] if back else [y, -x, *rest])


class LayoutReader(ABC):
    """Finds the lines, words and characters in one page's pieces of writing."""

    def __init__(self, script: Script, scorer: CharacterScorer) -> None:
        self._script, self._scorer = script, scorer
        self._in_columns = False  # while it is true, pieces lie as if the page were on its side

    @abstractmethod
    def placed(self, pieces: Sequence[Points], box: Box | None = None) -> Placed:
        """These pieces as one character."""

    def _parts(self, pieces: list[Points], slant: float, size: float) -> tuple[list[Points], Array]:
        """The pieces, cut where they may join characters; and the cost of beginning with each."""
        return pieces, np.zeros(len(pieces))

    def _upright(self, pieces: Sequence[Points], box: Box | None = None) -> Placed:
        if self._in_columns:
            pieces = [_turned(piece, back=True) for piece in pieces]
            box = box and Box(-box.top - box.height, box.left, box.height, box.width)
        return self.placed(pieces, box)

    def _judged(self, groups: Sequence[Sequence[Points]]) -> Array:
        return self._scorer([self._upright(group).writing for group in groups])

    def _characters(self, pieces: list[Points], size: float) -> tuple[list[list[Points]], Array]:
        """Each character's pieces, and its edges when set upright."""
        script, level = self._script, float(pieces[0][0, 1])
        slant = _slant(pieces) if script.page.slants else 0.0
        parts, costs = self._parts(pieces, slant, size)
        edges = edges_of(parts, slant, level)
        order = (edges[:, 0] + edges[:, 2]).argsort()
        parts = [parts[i] for i in order]
        groups = group_pieces(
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
        if script.page.square:  # no one piece need be as large as its character
            size = float(
                np.clip(np.ptp(np.quantile(edges[:, 1::2], [0.05, 0.95])), size, 1.35 * size)
            )
        characters, upright = self._characters(pieces, size)
        edges = edges_of([np.concatenate(character) for character in characters])
        boxes = boxes_for(edges, usual_size(edges, script) ** trust * size ** (1 - trust), script)
        words = words_of(upright, size, script)
        return [[self._upright(characters[i], boxes[i]) for i in word] for word in words]

    def lines(self, pieces: Sequence[Points], usual: float) -> list[list[Points]]:
        pieces = [
            p for p, h in zip(pieces, heights(edges_of(pieces)), strict=True) if h < LARGEST * usual
        ]
        lines = lines_of(edges_of(pieces), self._script) if pieces else []
        return [[pieces[i] for i in line] for line in lines]

    def columns(self, pieces: Sequence[Points], usual: float) -> list[Line]:
        """From the right, each from the top."""
        self._in_columns = True
        try:
            return [self.line(x, usual) for x in self.lines(list(map(_turned, pieces)), usual)]
        finally:
            self._in_columns = False
