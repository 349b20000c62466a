"""A distance in the writer's own terms.

Each writer varies in some ways and is steady in others. A difference along a steady direction says
much, however small it is, and that is often all that parts one writer's O from their 0.
"""

from __future__ import annotations

import numpy as np

from adaptation.exemplars import Exemplars
from recognizer.ink import Array

PRIOR_SAMPLES = 200  # of a round covariance, which the writer's own must outweigh
PRIOR_SCATTER = 0.1  # the squared distance of a shape from its class's mean, usually
HALF_TRUST = 20  # repeated samples


class Steadiness:
    """The Mahalanobis distance to each class's mean shape, with one covariance for all classes."""

    def __init__(self, exemplars: Exemplars) -> None:
        used, size = exemplars.slots["used"], exemplars.shapes.shape[2]
        self._counts = used.sum(axis=1)
        rows, _ = used.nonzero()
        sums = (used[:, None].astype(np.float32) @ exemplars.shapes)[:, 0]
        self._means = sums / np.maximum(self._counts, 1)[:, None].astype(np.float32)
        residuals = exemplars.shapes[used] - self._means[rows]
        repeats = len(rows) - np.count_nonzero(self._counts)
        scatter = residuals.T @ residuals + np.eye(size) * (PRIOR_SAMPLES * PRIOR_SCATTER / size)
        self._precision = (np.linalg.inv(scatter) * (repeats + PRIOR_SAMPLES) / size).astype(
            np.float32
        )
        self._trust = repeats / (repeats + HALF_TRUST)

    def penalties(self, shape: Array) -> Array:
        """For each row of the exemplars, in log odds; zero for the nearest."""
        apart, taught = shape - self._means, self._counts > 0
        squares = (
            ((apart @ self._precision) * apart).sum(axis=1) * self._counts / (self._counts + 1)
        )
        distances = np.log(squares + 0.3)
        return self._trust * (distances - distances[taught].min()) * taught
