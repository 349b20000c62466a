"""Keeps how someone writes, and drops what they wrote: the order, the words and the times."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from adaptation.lesson import DAY, Kind, Lesson
from recognizer.writing.ink import Ink

SHIFT = 0.008  # of the box's height, either way: about a pixel
ALWAYS_KEPT = 4  # samples of a label
MOST_KEPT = 20  # no method uses more
SURE = 0.99  # a confirmation of ink that is read more surely than this adds nothing

_random = random.SystemRandom()


def _untraceable(ink: Ink) -> Ink:
    """Its times begin at zero. It is moved a little, or the pixel grid would show its column."""
    reach = SHIFT * ink.box.height if ink.box else 0
    start = min((stroke[0, 2] for stroke in ink.strokes if stroke.shape[1] > 2), default=0)
    shift = np.array([_random.uniform(-reach, reach), _random.uniform(-reach, reach), -start, 0])
    moved = (stroke + shift[: stroke.shape[1]] for stroke in ink.strokes)
    return Ink([stroke.round(3) if reach > 0.1 else stroke for stroke in moved], ink.box)


def without_order(lesson: Lesson) -> Lesson:
    """The lesson with no word. A correction keeps its day, and a confirmation no time at all."""
    if lesson.kind is Kind.CORRECTED:
        return replace(lesson, word=None, time=lesson.time - lesson.time % DAY)
    ink = _untraceable(lesson.ink) if isinstance(lesson.ink, Ink) else lesson.ink
    return replace(lesson, ink=ink, word=None, time=0.0)


def shuffled(lessons: Sequence[Lesson]) -> list[Lesson]:
    """In an order that cannot be worked out again."""
    return _random.sample(list(lessons), len(lessons))


def stripped(lessons: Sequence[Lesson]) -> list[Lesson]:
    """A profile's lessons, `without_order`. Of several corrections of one ink, the last stays."""
    latest = {(x.script, x.ink) if x.kind is Kind.CORRECTED else x.id: x for x in lessons}
    return shuffled([without_order(lesson) for lesson in latest.values()])


def adds_something(samples: int, confidence: float) -> bool:
    """Whether to keep a confirmation, given its label's samples and how surely it is read now."""
    return samples < ALWAYS_KEPT or (samples < MOST_KEPT and confidence < SURE)
