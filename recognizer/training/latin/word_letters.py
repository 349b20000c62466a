"""Single characters cut from words and lines, where a file says which points are whose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from recognizer.documents.line_samples import LineSample
from recognizer.writing.ink import Ink
from recognizer.writing.sample import Sample

IN_WORDS = " in words"  # ends their writer's name: a hand is not the same there as in a box


def letters_in(lines: Iterable[LineSample]) -> Iterator[Sample]:
    for line in (line for line in lines if line.characters):
        points = np.concatenate([stroke[:, :2] for stroke in line.ink.strokes])
        lifts = np.cumsum([len(stroke) for stroke in line.ink.strokes])
        for label, spans in line.characters:
            strokes = [
                stroke
                for first, last in spans
                for stroke in np.split(
                    points[first : last + 1], lifts[(lifts > first) & (lifts <= last)] - first
                )
                if len(stroke)
            ]
            if strokes and len(label) == 1:
                yield Sample(Ink(strokes), label, line.writer + IN_WORDS)
