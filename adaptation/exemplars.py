"""The samples of one writer that are in use: a few for each class they have taught."""

from __future__ import annotations

import numpy as np

from adaptation.lesson import Kind, Lesson
from recognizer.ink import Array
from recognizer.latin import Observation

CAP = 10


class Exemplars:
    """A table with a row for each taught class and `CAP` slots a row."""

    def __init__(self, seen: Observation) -> None:
        """`seen` gives the sizes of the vectors."""
        self.classes = np.empty(0, np.intp)  # for each row, its index among the labels
        self.shapes = np.empty((0, CAP, len(seen.shape)), np.float32)
        self.styles = np.empty((0, CAP, len(seen.style)), np.float32)
        self.scores = np.empty((0, CAP, len(seen.scores)), np.float32)
        self.measures = np.empty((0, CAP, 3))
        self.frames = np.empty((0, CAP), np.intp)
        self.used = np.empty((0, CAP), bool)
        self.corrected = np.empty((0, CAP), bool)
        self.turns = np.empty((0, CAP), np.intp)
        self._turn = 0

    def _row(self, index: int) -> int:
        if index not in self.classes:
            for name, column in vars(self).items():
                if isinstance(column, np.ndarray):
                    blank = np.zeros((1, *column.shape[1:]), column.dtype)
                    setattr(self, name, np.concatenate([column, blank]))
            self.classes[-1] = index
        return int((self.classes == index).argmax())

    def likeness(self, seen: Observation) -> Array:
        """The cosine of each slot's style with this ink's; -1 for an empty slot."""
        return np.where(self.used, self.styles @ seen.style, -1)

    def add(self, seen: Observation, index: int, lesson: Lesson) -> None:
        row = self._row(index)
        self._turn += 1
        at = row, int(np.where(self.used[row], self.turns[row], 0).argmin())
        self.shapes[at], self.styles[at], self.scores[at] = seen.shape, seen.style, seen.scores
        self.measures[at], self.frames[at], self.turns[at] = seen.measures, seen.frame, self._turn
        self.used[at], self.corrected[at] = True, lesson.kind is Kind.CORRECTED
