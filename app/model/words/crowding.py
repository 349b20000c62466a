"""Finds writing in the boxes that is not one character a box."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import groupby, pairwise

from adaptation.methods.lines.reading import LineWord
from app.model.draft import Cell, runs_of
from app.model.words.layout import (
    BOX,
    X_HEIGHT,
    gap_between,
    laid_out,
    new_word,
    shifted,
    span_of,
    word_spans,
)
from recognizer.models.base import Observation
from recognizer.models.line.model import features_of, line_model
from recognizer.models.line.tokens import TOKENS
from recognizer.writing.ink import Array, Ink

NARROWEST = 0.3  # of a box: narrower ink is one character
ACROSS = 1.25  # boxes: wider ink is none
# The character model's familiarity, above which ink is one character; if it has a gap, and if not.
FAMILIAR_APART, FAMILIAR_JOINED = 11.0, 8.0
SPILL = 0.1 * BOX.width  # beyond a box's edge
TOUCHING = 0.45 * X_HEIGHT  # between the ink of two boxes


def _width(ink: Ink) -> float:
    left, right = span_of(ink.strokes)
    return (right - left) / BOX.width


def runs_across(ink: Ink) -> bool:
    return _width(ink) > ACROSS


def spills(ink: Ink) -> bool:
    left, right = span_of(ink.strokes)
    return left < -SPILL or right > BOX.width + SPILL


def _has_a_gap(strokes: Sequence[Array]) -> bool:
    """Whether the later strokes lie wholly to the right of the earlier ones."""
    return any(span_of(strokes[:k])[1] < span_of(strokes[k:])[0] for k in range(1, len(strokes)))


def may_be_several(seen: Observation) -> bool:
    """Cheap tests first, so that a writer of boxes seldom loads the line model's dictionary."""
    ink = seen.ink
    assert isinstance(ink, Ink)
    if runs_across(ink):
        return True
    familiar = FAMILIAR_APART if _has_a_gap(ink.strokes) else FAMILIAR_JOINED
    if _width(ink) < NARROWEST or (seen.familiarity > familiar and not spills(ink)):
        return False
    likeliest = line_model().probabilities(features_of(ink).frames).argmax(axis=1)
    return sum(TOKENS[number].isalnum() for number, _ in groupby(likeliest)) > 1


def is_several(word: LineWord) -> bool:
    """Or else a scribble that is too wide to be one character."""
    return sum(map(str.isalnum, word.text)) > 1 or runs_across(word.ink)


def as_words(cells: Sequence[Cell], crowded: Collection[int]) -> Sequence[Cell]:
    """Turns each run of boxes whose ink ignores them into a word, for the reading to share out.

    `crowded` are the serial numbers of the cells that hold several letters. One of those alone,
    within its box and clear of its neighbours, is only a slip.
    A run that a word touches is part of it.
    """
    removed, words, written = list[int](), [], word_spans(cells).values()
    for run in runs_of(cells, lambda c: c.ink and c.unsent and not (c.is_word or c.chosen)):
        inks = {i: ink for i in run if (ink := cells[i].ink)}
        several = [inks[i] for i in run if cells[i].serial in crowded]
        if not (several or written) or any(cells[i].part_of for i in run):
            continue
        spans = [span_of(inks[i].strokes, i) for i in run]
        touching = any(gap_between(a, b) < TOUCHING for a, b in pairwise(spans))
        ignores_boxes = written or len(several) > 1 or touching or any(map(spills, several))
        joins = any(gap_between((spans[0][0], spans[-1][1]), word) < X_HEIGHT for word in written)
        if joins or (several and ignores_boxes):
            strokes = [stroke for i in run for stroke in shifted(inks[i].strokes, i)]
            words.append(new_word(strokes, any(cells[i].private for i in run)))
            removed += run
    return laid_out(cells, removed, words) if words else cells
