"""From what a writer says of a line to lessons, one a word.

A lesson tells nothing of the text around its word: its ink has no place and no times, its id comes
from its content, and only a correction keeps its day.
"""

from __future__ import annotations

import hashlib
import re
import time
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise

import numpy as np

from adaptation.lesson import DAY, Kind, Lesson
from adaptation.methods.lines.reading import LineReading, LineWord
from recognizer.errors import OwnhandError
from recognizer.models.line.tokens import UNREAD, to_tokens
from recognizer.writing.ink import Ink, bounds
from recognizer.writing.sample import checked_text

WORDS = "words"  # the `script` of a word lesson; no learner of characters takes it
DIGITS = 4  # kept of each coordinate, counted from the word's size
HALF_ID = 16  # characters of an id that stand for the ink; the rest stand for what it teaches

Pairing = tuple[Sequence[LineWord], str]  # neighbouring words as read, and what they mean


def _paired_by_ink(words: Sequence[LineWord], meant: Sequence[str]) -> Iterator[Pairing]:
    """Finds where each meant word lies, and parts the two lists wherever both have a space."""
    tokens = to_tokens(" ".join(meant))
    times = words[0].segmenter.times_of(tokens, words[0].frames[0], words[-1].frames[1])
    gaps = [(times[s.start() - 1], times[s.end()]) for s in re.finditer(" ", tokens)]
    done_read = done_meant = 0
    for read, word in enumerate(words[1:], 1):
        sharing = (n for n, (a, b) in enumerate(gaps, 1) if a < word.frames[0] + 0.5 < b)
        if (number := next(sharing, 0)) > done_meant:
            yield words[done_read:read], " ".join(meant[done_meant:number])
            done_read, done_meant = read, number
    yield words[done_read:], " ".join(meant[done_meant:])


def _paired(words: Sequence[LineWord], meant: Sequence[str]) -> Iterator[Pairing]:
    """The ink of a word that was missed lies in a neighbour, so those are paired anew too."""
    changes = SequenceMatcher(None, [w.text for w in words], meant, autojunk=False).get_opcodes()
    unsettled = {
        number
        for change, first, last, _, _ in changes
        if change in ("insert", "delete")
        for number in (first - 1, last)
    }
    agreed = [
        (number, number - first + first_meant)
        for change, first, last, first_meant, _ in changes
        for number in range(first, last)
        if change == "equal" and number not in unsettled
    ]
    for (before, own_before), (number, own) in pairwise(
        [(-1, -1), *agreed, (len(words), len(meant))]
    ):
        if number > before + 1:
            yield from _paired_by_ink(words[before + 1 : number], meant[own_before + 1 : own])
        if number < len(words):
            yield [words[number]], meant[own]


def digest(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=HALF_ID // 2).hexdigest()


def at_origin(ink: Ink) -> Ink:
    """Its shape and size alone: with no place, no box and no times."""
    low, high = bounds(ink.strokes)
    decimals = DIGITS - int(np.log10(max(*(high - low), 1e-30)))
    return Ink((stroke[:, :2] - low).round(decimals) + 0.0 for stroke in ink.strokes)


def word_lesson(ink: Ink, label: str, shown: str, kind: Kind, field: str | None = None) -> Lesson:
    """The lesson that this ink, which was read as `shown`, means `label`."""
    label = checked_text(label, "a word")
    ink = at_origin(ink)
    of_ink = digest(b"|".join(stroke.tobytes() for stroke in ink.strokes))
    identity = of_ink + digest(f"{kind} {label}".encode())
    day = time.time() // DAY * DAY if kind is Kind.CORRECTED else 0.0
    return Lesson(ink, label, shown, kind, field, None, day, identity, WORDS)


def ink_id(lesson: Lesson) -> str:
    """The same for all word lessons of one ink."""
    return lesson.id[:HALF_ID]


def _lesson(words: Sequence[LineWord], label: str, kind: Kind) -> Lesson:
    ink = words[0].segmenter.ink_of(np.sort(np.concatenate([word.points for word in words])))
    return word_lesson(ink, label, " ".join(word.text for word in words), kind, words[0].field)


def correction_lessons(reading: LineReading | LineWord, text: str) -> list[Lesson]:
    """The lessons that `reading` means `text`. The words of a line that stay are only confirmed.

    Where a space was misread, one lesson holds the words on both sides of it.
    """
    if not (meant := checked_text(text, "the text").split()):
        raise OwnhandError("the text cannot be only spaces")
    if isinstance(reading, LineWord):
        return [_lesson([reading], " ".join(meant), Kind.CORRECTED)]
    return [
        _lesson(
            words, label, Kind.CONFIRMED if [w.text for w in words] == [label] else Kind.CORRECTED
        )
        for words, label in _paired(reading.words, meant)
        if label != UNREAD
    ]


def confirmation_lessons(reading: LineReading | LineWord) -> list[Lesson]:
    """The lessons that the writer let `reading` stand. Unread ink teaches nothing."""
    words = reading.words if isinstance(reading, LineReading) else [reading]
    return [_lesson([word], word.text, Kind.CONFIRMED) for word in words if not word.unread]
