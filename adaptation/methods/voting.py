"""The k-nearest-neighbour vote, as scores that rank every class."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from recognizer.models.base import softmax
from recognizer.writing.ink import Array


def vote(nearness: Array, classes: NDArray[np.intp], k: int, size: int) -> Array:
    """Classes with more votes come first; among equals, the one with the nearest pattern.

    >>> vote(np.array([9.0, 8.0, 7.0, 1.0]), np.array([0, 1, 1, 2]), k=3, size=3).argsort()[::-1]
    array([1, 0, 2])
    """
    best = np.full(size, nearness.min() - 10.0)
    np.maximum.at(best, classes, nearness)
    closeness = softmax(best)
    votes = np.bincount(classes[(-nearness).argsort(kind="stable")[:k]], minlength=size)
    # A lone vote adds nothing to closeness, which ranks such classes rightly by itself.
    return closeness + np.where(votes > 1, votes, 0)
