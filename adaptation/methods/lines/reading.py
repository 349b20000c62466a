"""What reading a line gives."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from adaptation.reading import DOUBTFUL_BELOW, Candidate
from recognizer.documents.layout.page import Rectangle, around
from recognizer.features.line import Indices
from recognizer.models.line.segments import MOST_OVERLAP, Segmenter
from recognizer.models.line.tokens import UNREAD, to_tokens
from recognizer.writing.ink import Ink


@dataclass(frozen=True)
class LineWord:
    """One word of a line: all that stands between two spaces, with its punctuation."""

    candidates: tuple[Candidate, ...]  # best first; another may be two words
    field: str | None = dataclasses.field(repr=False)
    # Its points, by their numbers among the points of all the line's strokes.
    points: Indices = dataclasses.field(repr=False, compare=False)
    frames: tuple[int, int] = dataclasses.field(repr=False, compare=False)
    segmenter: Segmenter = dataclasses.field(repr=False, compare=False)

    @property
    def text(self) -> str:
        """The best candidate's label."""
        return self.candidates[0].label

    @property
    def unread(self) -> bool:
        """Whether the ink is a drawing or a scribble. Its text is then U+FFFD."""
        return self.text == UNREAD

    @property
    def doubtful(self) -> bool:
        """Whether the writer should be asked to look at it. Unread ink always is."""
        return self.unread or self.candidates[0].confidence < DOUBTFUL_BELOW

    @property
    def rectangle(self) -> Rectangle:
        """Around its ink: left, top, width and height."""
        return around(self.ink.strokes)

    @cached_property
    def ink(self) -> Ink:
        """The word's own ink, where it lies in the line."""
        return self.segmenter.ink_of(self.points)

    @property
    def strokes(self) -> tuple[int, ...]:
        """The numbers of the line's strokes that have ink in this word."""
        return self.segmenter.strokes_of(self.points)

    def letter_inks(self, text: str | None = None) -> list[Ink | None]:
        """The ink of each character of `text`, which is by default the word's own.

        A space has None, and so may a character that was never written.
        """
        text = text or self.text
        spans = [span for c, span in zip(text, self._times(text), strict=True) if c != " "]
        parts = iter(self.segmenter.parts(spans, self.points, MOST_OVERLAP))
        points = (self.points[:0] if character == " " else next(parts) for character in text)
        return [self.segmenter.ink_of(own) if len(own) else None for own in points]

    def letter_candidates(self, count: int) -> list[tuple[Candidate, ...]]:
        """For each character of the text: itself, then what the network alone would put there."""
        doubt, found = 1 - self.candidates[0].confidence, []
        for character, (time, _) in zip(self.text, self._times(self.text), strict=True):
            chances = self.segmenter.characters_at(time)
            best = Candidate(character, 1 - doubt + doubt * chances.pop(character, 0))
            others = (Candidate(c, min(doubt * p, best.confidence)) for c, p in chances.items())
            found.append((best, *others)[:count])
        return found

    def _times(self, text: str) -> list[tuple[float, float]]:
        """Where each character's first and last token is read."""
        spellings = list(map(to_tokens, text))
        times = self.segmenter.times_of("".join(spellings), *self.frames).tolist()
        ends = accumulate(map(len, spellings), initial=0)
        return [(times[first], times[end - 1]) for first, end in pairwise(ends)]


@dataclass(frozen=True)
class LineReading:
    """What a run of writing on one line was read as."""

    candidates: tuple[Candidate, ...]  # whole lines, best first
    words: tuple[LineWord, ...]  # at least one; with spaces between, they spell `text`

    @property
    def text(self) -> str:
        """The best candidate's label."""
        return self.candidates[0].label
