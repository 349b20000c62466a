"""What a stroke over a word is: a late dot or bar, a new attempt, or a gesture.

Lengths are in x-heights.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from app.model.input.gestures import extent
from app.model.words.layout import BOX, gap_between, span_of, x_height_of
from recognizer.writing.ink import Array, bounds, travelled

STRAIGHT = 1.25  # a straight stroke's most length, beside the distance between its ends
ACCENT = 0.7  # the largest mark that is not a level bar
WENT_BACK = 1.5  # how far behind the word's end a new attempt begins, at least
BEGINNING = 0.35  # the share of a word's width in which a new attempt begins
NEW_ATTEMPT = 3.5  # of ink; the second strokes of an x and a k are less
COVERS = 0.6  # of a word's width
STRUCK, STRIKE_BAND = 0.85, 0.55  # of a word's width; and either side of its middle
PARTING = 0.85  # of a box's height: a line this long is no letter's stem


def _length(stroke: Array) -> float:
    return float(travelled(stroke)[-1])


def _is_straight(stroke: Array) -> bool:
    return _length(stroke) <= STRAIGHT * float(np.hypot(*(stroke[-1, :2] - stroke[0, :2])))


def _is_bar(stroke: Array) -> bool:
    width, height = extent(stroke)
    return bool(width > 2 * height) and _is_straight(stroke)


def _is_mark(stroke: Array, unit: float) -> bool:
    return extent(stroke).max() < ACCENT * unit or _is_bar(stroke)


def last_attempt(strokes: Sequence[Array], came_back: bool) -> Sequence[Array]:
    """A word's strokes, less any that it has been written again over.

    `came_back` says that the writer had been elsewhere before the last stroke.
    """
    unit, last = x_height_of(strokes[:-1]), strokes[-1]
    left, right = span_of(strokes[:-1])
    covered = -gap_between((left, right), span_of([last]))
    long = _length(last) > NEW_ATTEMPT * unit / 2 and not _is_straight(last)
    if came_back and long and covered > COVERS * (right - left):
        return [last]
    for start in range(1, len(strokes)):
        (left, right), begins = span_of(strokes[:start]), strokes[start][0, 0]
        if begins < min(right - WENT_BACK * unit, left + BEGINNING * (right - left)):
            over = (s for s in strokes[start:] if span_of([s])[1] < right or s[0, 0] < right - unit)
            ink = sum(_length(stroke) for stroke in over if not _is_mark(stroke, unit))
            if not _is_mark(strokes[start], unit) and ink > NEW_ATTEMPT * unit:
                return strokes[start:]
    return strokes


def strikes_out(stroke: Array, word: Sequence[Array], finished: bool) -> bool:
    """Whether it is a level line through the whole word. A narrow one may be an unfinished H."""
    left, right = span = span_of(word)
    middle = np.median(np.concatenate([own[:, 1] for own in word]))
    return bool(
        _is_bar(stroke)
        and right - left > BOX.width * (0.3 if finished else 1.2)
        and -gap_between(span, span_of([stroke])) > STRUCK * (right - left)
        and abs(np.median(stroke[:, 1]) - middle) < STRIKE_BAND * x_height_of(word)
    )


def parts(stroke: Array, word: Sequence[Array]) -> bool:
    """Whether it is a long upright line, through the word and beyond its ink at both ends."""
    ((left, top), (right, bottom)), (width, height) = bounds(word), extent(stroke)
    return bool(
        height > PARTING * BOX.height
        and width < 0.2 * height
        and _is_straight(stroke)
        and stroke[:, 1].min() < top < bottom < stroke[:, 1].max() + 0.2 * (bottom - top)
        and left + x_height_of(word) / 2 < stroke[:, 0].mean() < right - x_height_of(word) / 2
    )
