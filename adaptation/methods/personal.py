"""The default method: the writer's own exemplars and geometry."""

from __future__ import annotations

import numpy as np

from adaptation.adapter import Adapter
from adaptation.exemplars import Exemplars
from adaptation.lesson import Kind, Lesson
from recognizer.geometry import Expectation, Frame, GeometryModel
from recognizer.ink import Array, Ink
from recognizer.latin import GEOMETRY_WEIGHTS, LatinModel, Observation, softmax

CONFIRMED_TRUST = 0.7
SHARPNESS, THRESHOLD = 14.0, 0.5
TWIN_SHARE = 0.5


class Personal(Adapter):
    def __init__(self, base: LatinModel) -> None:
        super().__init__(base)
        self._exemplars: Exemplars | None = None
        self._geometry = GeometryModel(self.labels, base.class_geometry)
        self._expected: dict[Frame, Expectation] = {}
        self._told: dict[Ink, int] = {}

    def _expectation(self, kept: Exemplars, frame: Frame) -> Expectation:
        if frame not in self._expected:
            rows, _ = at = np.nonzero(kept.used & (kept.frames == frame))
            trust = np.where(kept.corrected[at], 1, CONFIRMED_TRUST)
            fitted = self._geometry.fit(frame, kept.classes[rows], kept.measures[at], trust)
            self._expected[frame] = fitted
        return self._expected[frame]

    def score(self, seen: Observation) -> Array:
        kept = self._exemplars
        if kept is None:
            return self.base.confidences(seen)
        known = len(seen.scores)
        shape = np.pad(np.exp(seen.scores), (0, len(self.labels) - known)) + 1e-9
        trust = np.where(kept.corrected, 1, CONFIRMED_TRUST)
        support = np.exp(SHARPNESS * (kept.likeness(seen) - THRESHOLD)) * trust

        # A taught shape counts for its twins too, until they have samples of their own.
        best = np.unravel_index(support.argmax(), support.shape)
        shared = np.zeros(len(shape))
        shared[:known] = TWIN_SHARE * support[best] * np.exp(kept.scores[best]) ** 0.5
        shared[kept.classes] = 0
        shape[kept.classes] += support.sum(axis=1) * (0.05 + shape[kept.classes]) ** 0.5
        fit = self._expectation(kept, seen.frame).log_likelihood(seen.measures)
        confidences = softmax(np.log(shape + shared) + GEOMETRY_WEIGHTS @ fit)
        if (told := self._told.get(seen.ink)) is not None:
            confidences[told] += 10
        return confidences

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        if lesson.label not in self.labels:
            self.labels += (lesson.label,)
            self._geometry = GeometryModel(self.labels, self.base.class_geometry)
        index = self.labels.index(lesson.label)
        self._exemplars = self._exemplars or Exemplars(seen)
        self._exemplars.add(seen, index, lesson)
        self._expected.clear()
        if lesson.kind is Kind.CORRECTED:
            self._told[lesson.ink] = index
