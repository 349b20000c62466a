"""Parts a page of loose ink into its text, and the drawings and marks around that."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from recognizer.documents.layout.page import LeftOut, LeftOutKind, around
from recognizer.models.drawings import drawing_odds
from recognizer.writing.ink import Array, Ink, bounds, travelled

DRAWN_ABOVE = 0.5  # log odds: to lose a letter is worse than to read a doodle
TEXT_BELOW = -4.5  # log odds: nearly all real text is surer than this
STRAIGHT_TEXT_BELOW = -6.5  # a bare line says less: two make a T, or a corner mark
SPECK = 0.08  # of the page's usual stroke
BESIDE = 2.0  # in sizes of a stroke of text
TOGETHER = 0.15  # of the smaller one's size: strokes that are nearer are one drawing
MOST_TO_GROUP = 2000  # strokes


def _figures(strokes: list[Array]) -> list[list[Array]]:
    if len(strokes) > MOST_TO_GROUP:
        return [strokes]
    low, high = np.array([bounds([stroke]) for stroke in strokes]).transpose(1, 0, 2)
    sizes, figure = (high - low).max(axis=1), np.arange(len(strokes))
    for i in range(len(strokes)):
        gaps = np.maximum(low - high[i], low[i] - high).max(axis=1)
        figure[np.isin(figure, figure[gaps <= TOGETHER * np.minimum(sizes, sizes[i])])] = figure[i]
    return [[strokes[i] for i in np.flatnonzero(figure == number)] for number in np.unique(figure)]


def _drawn(strokes: Sequence[Array]) -> NDArray[np.bool_]:
    """Among drawings, a doubtful stroke or a speck is text only if sure text is near it."""
    odds = drawing_odds(strokes)
    if (is_drawn := odds > DRAWN_ABOVE).any():
        low, high = np.array([bounds([stroke]) for stroke in strokes]).transpose(1, 0, 2)
        sizes = (high - low).max(axis=1)
        is_straight = np.array([travelled(s)[-1] for s in strokes]) < 1.15 * np.hypot(
            *(high - low).T
        )
        sure = (odds < np.where(is_straight, STRAIGHT_TEXT_BELOW, TEXT_BELOW)) & (
            sizes > SPECK * np.median(sizes)
        )
        for i in np.flatnonzero(~sure & ~is_drawn):
            gaps = np.maximum(low[sure] - high[i], low[i] - high[sure]).max(axis=1)
            is_drawn[i] = not (gaps < BESIDE * sizes[sure]).any()
    return is_drawn


def text_and_drawings(ink: Ink) -> tuple[Ink | None, list[LeftOut]]:
    """The text's strokes keep their order."""
    is_drawn = _drawn(ink.strokes).tolist()
    text, drawn = (
        [stroke for stroke, own in zip(ink.strokes, is_drawn, strict=True) if own is kind]
        for kind in (False, True)
    )
    figures = _figures(drawn) if drawn else []
    return Ink(text) if text else None, [LeftOut(LeftOutKind.DRAWING, around(x)) for x in figures]
