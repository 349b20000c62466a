"""Which points of a line's ink belong to each word and each letter."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from recognizer.features.line import Indices, LineFeatures
from recognizer.models.line.ctc import token_times
from recognizer.models.line.tokens import BLANK, MARKS, NUMBERS, TOKENS, to_tokens, without_spaces
from recognizer.writing.ink import Array, Ink

# The network names a letter somewhere within it. These are in frames, and were measured on the
# letters that the collections mark.
CUT_SHARE = 0.5  # of the way from one letter's frame to the next, where joined letters part
SLACK = 0.2  # a pen lift may lie this far outside the two
DISTANCE_COST = 0.2  # of a pen lift for each frame from that place, in spreads of gap
MOST_OVERLAP = 2.0  # in spreads, of two letters that a pen lift parts
WRITTEN_BELOW = 0.6  # the chance of a blank or a space, in a frame that holds a token

_IS_CHARACTER = np.array([token not in f"{BLANK} {MARKS}" for token in TOKENS])


class Segmenter:
    """For one line's ink. A point is known by its number among the points of all strokes."""

    def __init__(self, ink: Ink, features: LineFeatures, probabilities: Array) -> None:
        self._ink, self.probabilities = ink, probabilities
        lengths = list(map(len, ink.strokes))
        self._firsts = np.cumsum([0, *lengths])
        self._stroke_of = np.arange(len(lengths)).repeat(lengths)
        self._order = features.point_times.argsort(kind="stable")
        self._times = features.point_times[self._order]
        x, stroke = features.point_x[self._order], self._stroke_of[self._order]
        self._lifts = np.flatnonzero(stroke[1:] != stroke[:-1]) + 1  # as places in `_order`
        self._lift_times = (self._times[self._lifts - 1] + self._times[self._lifts]) / 2
        left_of_rest = np.minimum.accumulate(x[::-1])[::-1]
        self._gaps = left_of_rest[self._lifts] - np.maximum.accumulate(x)[self._lifts - 1]

    def times_of(self, tokens: str, start: int = 0, end: int | None = None) -> Array:
        """Where each token is read, among the frames from `start` to `end`."""
        frames = self.probabilities[start:end]
        frames = frames if " " in tokens else without_spaces(frames)
        return start + token_times(frames, [NUMBERS.get(token, 0) for token in tokens])

    def characters_at(self, time: float) -> dict[str, float]:
        """The chance of each character, if one is read at this time; the likeliest first."""
        chances = self.probabilities[min(int(time), len(self.probabilities) - 1)] * _IS_CHARACTER
        chances = chances / (chances.sum() + 1e-30)
        return {TOKENS[n]: float(chances[n]) for n in (-chances).argsort() if chances[n]}

    def _cut(self, before: float, after: float, most_overlap: float) -> int:
        """The place in reading order that best parts what is read at these two times."""
        usual = before + CUT_SHARE * (after - before)
        first, last = self._lift_times.searchsorted([before - SLACK, after + SLACK])
        merits = self._gaps[first:last] - DISTANCE_COST * np.abs(
            self._lift_times[first:last] - usual
        )
        if first < last and merits.max() > -most_overlap:
            return int(self._lifts[first + merits.argmax()])
        return int(self._times.searchsorted(usual))

    def parts(
        self,
        spans: Sequence[tuple[float, float]],
        within: Indices | None = None,
        most_overlap: float = np.inf,
    ) -> list[Indices]:
        """The points of each part, from the times of its first and last token. Some may have none.

        The parts share out the points `within`, or else all.
        """
        cuts = [self._cut(a[1], b[0], most_overlap) for a, b in pairwise(spans)]
        parts = [
            np.sort(part) for part in np.split(self._order, np.maximum.accumulate([0, *cuts])[1:])
        ]
        return parts if within is None else [np.intersect1d(part, within) for part in parts]

    def word_points(self, frames: Sequence[tuple[int, int]]) -> list[Indices]:
        """The points of words that the decoder found, from the first and end frame of each."""
        written = self.probabilities[:, 0] + self.probabilities[:, NUMBERS[" "]] < WRITTEN_BELOW
        spans = []
        for start, end in frames:
            own = start + 0.5 + np.flatnonzero(written[start:end])
            spans.append((own[0], own[-1]) if len(own) else ((start + end) / 2,) * 2)
        return self.parts(spans)

    def words(
        self, texts: Sequence[str], start: int, end: int, within: Indices
    ) -> list[tuple[Indices, tuple[int, int]]]:
        """The points and the frames of known words, which share these frames and points."""
        tokens = to_tokens(" ".join(texts))
        times = self.times_of(tokens, start, end)
        spans = [(times[w.start()], times[w.end() - 1]) for w in re.finditer("[^ ]+", tokens)]
        limits = [start, *(int(times[space.start()]) for space in re.finditer(" ", tokens)), end]
        return list(zip(self.parts(spans, within), pairwise(limits), strict=True))

    def strokes_of(self, points: Indices) -> tuple[int, ...]:
        return tuple(np.unique(self._stroke_of[points]).tolist())

    def ink_of(self, points: Indices) -> Ink:
        stroke = self._stroke_of[points]
        breaks = np.flatnonzero((np.diff(points) > 1) | (np.diff(stroke) > 0)) + 1
        runs = ((self._stroke_of[run[0]], run) for run in np.split(points, breaks))
        return Ink([self._ink.strokes[n][run - self._firsts[n]] for n, run in runs], self._ink.box)
