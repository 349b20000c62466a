"""Splits ink that has no boxes into lines, words and separated characters."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from recognizer.documents.layout.columns import runs_down
from recognizer.documents.layout.lines import usual_size
from recognizer.documents.layout.page import CharacterScorer, Line, Placed, around
from recognizer.documents.layout.reader import LayoutReader, Points, edges_of
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array, Box, Ink, bounds, travelled

SIZE = 50  # of a character, in the whole units that the layout works in
MOST_POINTS = 300  # of one stroke, for the layout
FARTHEST = 1e5
FEWEST_FOR_SCALE = 3  # characters; fewer do not show how large a capital is


class _StrokeLayoutReader(LayoutReader):
    """A piece is a stroke's path, with the stroke's number in a third column."""

    def __init__(self, strokes: Sequence[Array], script: Script, scorer: CharacterScorer) -> None:
        super().__init__(script, scorer)
        edges = np.array([np.concatenate(bounds([stroke])) for stroke in strokes])
        self._strokes, self._origin = strokes, edges[:, :2].min(axis=0)
        self._unit = max(
            usual_size(edges, script) / SIZE, np.ptp(edges.reshape(-1, 2), axis=0).max() / FARTHEST
        )

    def piece(self, number: int) -> Points:
        stroke = (self._strokes[number][:, :2] - self._origin) / self._unit
        way = travelled(stroke)
        stops = np.linspace(0, way[-1], min(int(way[-1] / 2) + 2, MOST_POINTS))
        path = [np.interp(stops, way, axis) for axis in stroke.T]
        return np.column_stack([*path, np.full(len(stops), number)]).round().astype(np.intp)

    def placed(self, pieces: Sequence[Points], box: Box | None = None) -> Placed:
        strokes = [self._strokes[number] for number in sorted(piece[0, 2] for piece in pieces)]
        if box:
            left, top = self._origin + self._unit * np.array([box.left, box.top])
            lines = box.guides and self._origin[1] + self._unit * np.array(box.guides)
            guides = None if lines is None or lines[0] >= lines[1] else (lines[0], lines[1])
            box = Box(left, top, box.width * self._unit, box.height * self._unit, guides)
        return Placed(Ink(strokes, box), around(strokes))


def lines_in(ink: Ink, script: Script, scorer: CharacterScorer) -> list[Line]:
    layout = _StrokeLayoutReader(ink.strokes, script, scorer)
    pieces = list(map(layout.piece, range(len(ink.strokes))))
    if script.page.may_run_down and runs_down(edges_of(pieces), SIZE):
        found = layout.columns(pieces, SIZE)
    else:
        found = [layout.line(line, SIZE) for line in layout.lines(pieces, SIZE)]
    if sum(len(word) for line in found for word in line) >= FEWEST_FOR_SCALE:
        return found
    return [[[replace(c, writing=_unboxed(c)) for c in word] for word in line] for line in found]


def _unboxed(character: Placed) -> Ink:
    assert isinstance(character.writing, Ink)
    return Ink(character.writing.strokes)


def characters_in(ink: Ink, script: Script, scorer: CharacterScorer) -> tuple[list[Ink], list[Ink]]:
    """In reading order; and each stroke that is in no character, such as a rule or a drawing."""
    placed = (c for line in lines_in(ink, script, scorer) for word in line for c in word)
    characters = [c.writing for c in placed if isinstance(c.writing, Ink)]
    used = {stroke.tobytes() for character in characters for stroke in character.strokes}
    return characters, [Ink([stroke]) for stroke in ink.strokes if stroke.tobytes() not in used]
