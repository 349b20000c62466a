"""What an ink file holds, as a reader collects it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.limits import check_limit
from recognizer.writing.ink import Array, Box, Ink
from recognizer.writing.sample import Sample, checked_text


@contextmanager
def errors_at(place: object) -> Iterator[None]:
    """Names the place, such as a file or a line, in any `OwnhandError` raised in the block."""
    try:
        yield
    except OwnhandError as error:
        joint = ", " if str(error).startswith(("line ", "character ", "trace ", "page ")) else ": "
        raise OwnhandError(f"{place}{joint}{error}") from None


def numbers(words: Sequence[str | None]) -> Array:
    check_limit("points in a character or stroke", len(words) / 16)  # of any number of channels
    try:
        values = np.array(list(map(float, words)))  # type: ignore[arg-type]
    except (ValueError, TypeError):
        raise OwnhandError("a coordinate is missing, or is not a number") from None
    if not np.isfinite(values).all():
        raise OwnhandError("a coordinate is not a finite number")
    return values


def pairs(words: Sequence[str | None]) -> Array:
    if len(words) % 2:
        raise OwnhandError("a point lacks its y")
    return numbers(words).reshape(-1, 2)


@dataclass
class Contents:
    """The characters and the pages of loose ink in one file, counted against the limits."""

    labelled: bool = False  # whether a character with no label is an error
    with_words: bool = False  # whether a UNIPEN release gives its words and texts as samples too
    samples: list[Sample] = field(default_factory=list)  # ink that the file gives as characters
    loose_pages: dict[int, Sample] = field(
        default_factory=dict
    )  # loose strokes and their text, by page
    pages: int = 0  # counting the empty pages, which are not kept
    is_release: bool = False  # of UNIPEN
    passed_over: str = ""  # what else there was, for the message if there is nothing to read
    _strokes: int = 0
    _points: int = 0

    def count(self, strokes: Sequence[Array]) -> None:
        sizes = list(map(len, strokes))
        self._count(len(sizes), sum(sizes), max(sizes, default=0))

    def _count(self, strokes: int, points: int, most_points: int) -> None:
        self._strokes, self._points = self._strokes + strokes, self._points + points
        check_limit("points in a character or stroke", most_points)
        check_limit("strokes in a file", self._strokes)
        check_limit("points in a file", self._points)

    def add(self, ink: Ink, label: str = "", writer: str = "") -> None:
        if self.labelled and not label:
            raise OwnhandError('"label" is missing')
        check_limit("strokes in a character", len(ink.strokes))
        self._count(len(ink.strokes), points := sum(map(len, ink.strokes)), points)
        self.samples.append(_sample(ink, label, writer))

    def add_character(
        self, strokes: Sequence[Array], label: str = "", writer: str = "", box: Box | None = None
    ) -> None:
        """One with no points is passed over."""
        check_limit("strokes in a character", len(strokes))
        if any(map(len, strokes)):
            self.add(Ink(strokes, box), label, writer)

    def add_loose_page(self, strokes: Sequence[Array], text: str = "", writer: str = "") -> None:
        check_limit("strokes on a page", len(strokes))
        self.count(strokes)
        self.pages += 1
        if any(map(len, strokes)):
            self.loose_pages[self.pages] = _sample(Ink(strokes), text, writer)


def _sample(ink: Ink, label: str, writer: str) -> Sample:
    return Sample(
        ink,
        label and checked_text(label, "the label"),
        writer and checked_text(writer, "the writer"),
    )
