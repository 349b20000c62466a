"""Labelled words and lines, with the places of their words and letters where a file gives them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from recognizer.documents.line_samples import LineSample, Segment
from recognizer.features.line import Indices, path_of
from recognizer.features.line_pieces import Piece, word_piece
from recognizer.models.line.labels import without_unwritten_spaces
from recognizer.writing.ink import Array

_COUNTING = "0123456789" * 2
_SPACED_DIGITS = re.compile(r"(?<=[\d$]) (?=\d)|(?<=\d) (?=[-/] \d)|(?<=\d [-/]) (?=\d)")
_SPACED_DECIMALS = re.compile(r"(?<=\d [:.,]) (?=\d)")
_SPACED_ENDING = re.compile(r"(?<=[a-z]) (?='(s|t|d|m|ll|ve|re)\b)")


@dataclass(frozen=True, slots=True)
class Writing:
    """A word or a line as it was written, and those of its words that could be cut out."""

    text: str
    writer: str
    path: Array
    words: tuple[Piece, ...]


def as_written(label: str) -> str:
    """Without the spaces that some collections put between all digits, and before an ending.

    >>> as_written("she 'll come at 2 : 0 0 on 3 / 2 3 .")
    "she'll come at 2:00 on 3/23."
    >>> as_written("7 8 9 0 1")  # whoever counts does leave spaces
    '7 8 9 0 1'
    """
    if not re.search(r"\d/?\d", label) and label.replace(" ", "") not in _COUNTING:
        joined = _SPACED_DECIMALS.sub("\0", label)
        label = _SPACED_DIGITS.sub("", joined).replace("\0", "")
    return without_unwritten_spaces(_SPACED_ENDING.sub("", label))


def _cut_out(path: Array, segments: Sequence[Segment]) -> tuple[Array, Indices]:
    """The segments' points in writing order, and the segment that each belongs to."""
    owners = np.full(len(path), -1)
    for number, (_, spans) in enumerate(segments):
        for first, last in spans:
            owners[first : last + 1] = number
    kept = np.flatnonzero(owners >= 0)
    part = path[kept]
    part[np.diff(kept, prepend=-2) > 1, 2] = 1
    return part, owners[kept]


def _words(sample: LineSample, path: Array) -> Iterator[Piece | None]:
    label, characters = sample.label, sample.characters
    if [character for character, _ in characters] == list(label.replace(" ", "")):
        for word in label.split():
            part, letters = _cut_out(path, characters[: len(word)])
            characters = characters[len(word) :]
            if len(set(letters)) == len(word):
                yield word_piece(word, part, letters)
    elif " " not in label:
        yield word_piece(label, path)
    else:
        for segment in sample.words:
            if len(part := _cut_out(path, [segment])[0]):
                yield word_piece(as_written(segment[0]), part)


def writing_of(sample: LineSample) -> Writing:
    path = path_of(sample.ink.strokes)
    words = tuple(filter(None, _words(sample, path)))
    return Writing(as_written(sample.label), sample.writer, path, words)
