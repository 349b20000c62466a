"""A distance between shapes that discounts the ways in which this writer usually varies.

Each writer varies in some ways and is steady in others. A difference along a steady direction says
much, however small it is, and that is often all that parts one writer's O from their 0.
"""

from __future__ import annotations

import numpy as np

from adaptation.methods.personal.exemplars import Exemplars
from recognizer.writing.ink import Array

PRIOR_SAMPLES = 200  # of a round covariance, which the writer's own must outweigh
PRIOR_SCATTER = 0.1  # the squared distance of a shape from its class's mean, usually
HALF_TRUST = 20  # repeated samples


class WriterDistance:
    """The Mahalanobis distance to each class's mean shape, with one covariance for all classes."""

    def __init__(self, exemplars: Exemplars) -> None:
        used, size = exemplars.slots["used"], exemplars.shapes.shape[2]
        counts = used.sum(axis=1)
        rows, _ = used.nonzero()
        sums = (used[:, None].astype(np.float32) @ exemplars.shapes)[:, 0]
        means = sums / np.maximum(counts, 1)[:, None].astype(np.float32)
        residuals = exemplars.shapes[used] - means[rows]
        repeats = len(rows) - np.count_nonzero(counts)
        scatter = residuals.T @ residuals + np.eye(size) * (PRIOR_SAMPLES * PRIOR_SCATTER / size)
        precision = np.linalg.inv(scatter) * (repeats + PRIOR_SAMPLES) / size
        # The square is multiplied out, so that a reading needs one product with a vector.
        weighted = means @ precision
        self._products = np.vstack([precision, -2 * weighted]).astype(np.float32)
        self._constants = np.vecdot(weighted, means)
        self._shrinkage, self._floors = counts / (counts + 1), np.where(counts, 0.3, 1e9)
        self._trust = repeats / (repeats + HALF_TRUST) * (counts > 0)

    def penalties(self, shape: Array) -> Array:
        """For each row of the exemplars, in log odds; zero for the nearest."""
        products = self._products @ shape
        squares = products[len(shape) :] + self._constants + products[: len(shape)] @ shape
        distances = np.log(squares * self._shrinkage + self._floors)
        return self._trust * (distances - distances[distances.argmin()])
