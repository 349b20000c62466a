"""Carries what a writer's samples show to characters that they have not taught.

A habit in one component, such as 氵, moves the shapes of all the characters that have it the same
way. So a linear map is fitted that takes the samples back towards their classes, and it is applied
to all the writer's ink.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from recognizer.writing.ink import Array

RIDGE, RIDGE_A_SAMPLE = 3.0, 0.01
COMMON_PART = 0.3  # an input that is the same for all ink, for what the whole hand has in common
UNRELATED = 0.3  # in cosine: ink less like its class is a sign of the writer's own, not a habit
MOST_SAMPLES = 1000


class CarryOver:
    """Fitted to one sample of each label."""

    def __init__(self, prototypes: Array, shapes: Array, labels: NDArray[np.intp]) -> None:
        labels, rows = np.unique(labels, return_index=True)
        rows, labels = (x[labels < len(prototypes)][:MOST_SAMPLES] for x in (rows, labels))
        shapes, targets = shapes[rows], prototypes[labels]
        cosines = (shapes * targets).sum(axis=1, keepdims=True)
        related = cosines[:, 0] > UNRELATED
        inputs = np.pad(shapes[related], [(0, 0), (0, 1)], constant_values=COMMON_PART)
        ridge = (RIDGE + RIDGE_A_SAMPLE * len(inputs)) * np.eye(inputs.shape[1], dtype=np.float32)
        habits = (shapes - cosines * targets)[related]
        self._prototypes = prototypes
        self._weights = np.linalg.solve(inputs.T @ inputs + ridge, inputs.T @ habits)

    def cosines(self, shape: Array) -> Array:
        """With each class, of the shape as it would be without the writer's habits."""
        plain = shape - (shape @ self._weights[:-1] + COMMON_PART * self._weights[-1])
        return self._prototypes @ (plain / np.linalg.norm(plain))
