"""What counts at once, before any tuning: the very ink of a corrected word, and the word itself."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.reading import LineWord
from adaptation.reading import Candidate
from recognizer.features.line import path_of
from recognizer.features.line_pieces import unit_sized
from recognizer.language.own_words import ACCEPTED, CORRECTED
from recognizer.models.line.tokens import can_write
from recognizer.scripts.alphabet import field_test
from recognizer.writing.ink import Ink

SAME_INK = 2e-3  # the furthest that a point may lie from its twin, as a share of the word's size
MOST_JOINED = 4  # words as read that one corrected word is looked for in
LATEST_LESSONS = 3000  # no earlier ones count


def _latest(lessons: Sequence[Lesson]) -> list[Lesson]:
    return sorted(lessons, key=lambda lesson: (-lesson.time, lesson.id))[:LATEST_LESSONS]


def _as_corrected(words: Sequence[LineWord], label: str) -> Iterator[LineWord]:
    """The words of `label`, sharing out the ink of `words`."""
    segmenter, frames = words[0].segmenter, (words[0].frames[0], words[-1].frames[1])
    points = np.sort(np.concatenate([word.points for word in words]))
    texts = label.split()
    parts = segmenter.words(texts, *frames, within=points) if len(texts) > 1 else []
    if parts and all(len(own) for own, _ in parts):
        for text, (own, own_frames) in zip(texts, parts, strict=True):
            yield replace(words[0], candidates=(Candidate(text, 1),), points=own, frames=own_frames)
        return
    others = [Candidate(c.label, 0) for c in words[0].candidates if c.label != label]
    candidates = (Candidate(label, 1), *others * (len(words) == 1))
    yield replace(words[0], candidates=candidates, points=points, frames=frames)


def _fits(label: str, field: str | None, one_word: bool) -> bool:
    in_field = field is None or all(field_test(field)(c) for c in label if c != " ")
    return in_field and not (one_word and " " in label)


class CorrectedInks:
    """Finds a corrected word's ink again, wherever it has moved and at whatever size."""

    def __init__(self, lessons: Sequence[Lesson]) -> None:
        self._by_size: dict[int, list[tuple[Ink, str]]] = defaultdict(list)
        for lesson in _latest(lessons):
            if lesson.kind is Kind.CORRECTED and isinstance(ink := lesson.ink, Ink):
                self._by_size[sum(map(len, ink.strokes))].append((ink, lesson.label))

    def applied(self, words: Sequence[LineWord], one_word: bool = False) -> Iterator[LineWord]:
        """A line's words, with those whose ink has been corrected as they were corrected."""
        first = 0
        while first < len(words):
            ends = range(min(first + MOST_JOINED, len(words)), first, -1)
            for end in [len(words)] * (first == 0) + [*ends]:
                label = self._label(words[first:end])
                if label and _fits(label, words[first].field, one_word):
                    yield from _as_corrected(words[first:end], label)
                    first = end
                    break
            else:
                yield words[first]
                first += 1

    def _label(self, words: Sequence[LineWord]) -> str | None:
        """The latest that was given to the ink of these words together."""
        if sum(len(word.points) for word in words) not in self._by_size:
            return None
        ink = words[0].segmenter.ink_of(np.sort(np.concatenate([word.points for word in words])))
        lengths = list(map(len, ink.strokes))
        for known, label in self._by_size.get(sum(lengths), ()):
            if list(map(len, known.strokes)) == lengths:
                ours, theirs = (unit_sized(path_of(each.strokes)) for each in (ink, known))
                if np.abs(ours - theirs).max() < SAME_INK:
                    return label
        return None


def own_words(lessons: Sequence[Lesson], added: Iterable[str] = ()) -> dict[str, float]:
    """The writer's latest words with their frequencies: each run of letters and digits."""
    words: dict[str, float] = {}
    taught = [
        (x.label, CORRECTED if x.kind is Kind.CORRECTED else ACCEPTED) for x in _latest(lessons)
    ]
    for text, share in [*taught, *((word, CORRECTED) for word in added)]:
        for word in re.findall(r"[^\W_]{2,}", text):
            if not word.isdecimal() and can_write(word):
                words[word] = min(words.get(word, 0) + share, CORRECTED)
    return words
