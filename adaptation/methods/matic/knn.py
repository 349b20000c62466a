"""Nearest neighbours in the last hidden layer: Matić's thesis, section 5.1.

The last layer's weights are the first prototypes, and each misread character joins them.
Ours: the nearest pattern breaks a tied vote. And a stored character's cosine is discounted, since a
writer's samples of any two similar classes lie closer together than either lies to a weight vector.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Lesson
from adaptation.methods.matic.patterns import (
    pattern_of,
    shipped_patterns,
    usual_measures,
    with_geometry,
)
from adaptation.methods.voting import vote
from recognizer.models.base import BaseModel, Observation
from recognizer.writing.ink import Array

K = 3
SHARPNESS = 20.0


class NearestNeighbours(Adapter):
    """Votes among the three nearest patterns, and stores each character that it misreads."""

    title = "Nearest neighbours"
    paper = "Matić"
    summary = "Stores each misread character; the three nearest vote."

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        arrays, rows = shipped_patterns(base)
        weights = arrays["last_layer"][rows]
        unit = weights / np.linalg.norm(weights, axis=1, keepdims=True)
        self.patterns = with_geometry(base, unit, usual_measures(base))
        # How near a typical character lies to its nearest weight vector.
        cosines = (arrays["patterns"] * arrays["scale"]) @ self.patterns.T
        self._discount = float(cosines.max(axis=1).mean())
        self.classes = np.arange(len(rows))
        self._stored: set[str] = set()

    def score(self, seen: Observation, field: str | None) -> Array:
        rows = self.allowed(field)[self.classes]
        cosines = (self.patterns @ pattern_of(self.base, seen))[rows]  # equation 5.1
        return vote(SHARPNESS * cosines, self.classes[rows], K, len(self.labels))

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        if self.labels[self.reads_as(seen, lesson.field)] != lesson.label:
            pattern = self._discount * pattern_of(self.base, seen)
            self.patterns = np.vstack([self.patterns, pattern])
            self.classes = np.append(self.classes, self.add_label_if_new(lesson.label))
            self._stored.add(lesson.id)

    def in_use(self) -> set[str]:
        return set(self._stored)
