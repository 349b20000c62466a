"""The emphasizing scheme and the guaranteed risk: Matić's thesis, sections 4.3 and 4.6.3."""

from __future__ import annotations

import math

import numpy as np
from numpy.random import Generator

from recognizer.writing.ink import Array

BETA = 0.5  # equation 4.1
SMALL_ERROR = 0.05  # ours: the thesis does not say where "small" ends


class Reservoir:
    """The patterns to train on next. After a cycle the harder half stays, and fresh ones join."""

    def __init__(self, patterns: int, size: int, rng: Generator) -> None:
        order = rng.permutation(patterns)
        self.subset, self._waiting = order[:size], order[size:]
        self.time_kept = np.zeros(patterns, int)  # the index of predictability of section 4.4

    def turn_over(self, errors: Array) -> None:
        """`errors` are those of `subset`, after a cycle."""
        ranked = self.subset[(-errors).argsort(kind="stable")]
        kept, released = np.split(ranked, [len(ranked) // 2])
        self.time_kept[kept] += 1
        fresh, self._waiting = np.split(np.concatenate([self._waiting, released]), [len(released)])
        self.subset = np.concatenate([kept, fresh])


def vc_dimension(free_parameters: int) -> float:
    """Equation 4.3."""
    return free_parameters / 3


def guaranteed_risk(training_error: float, p: int, m: int, h: float) -> float:
    """Equation 4.1, for a training error after `m` of `p` patterns were removed."""
    removal = m * (math.log(p / m) + 1) if m else 0
    epsilon = BETA * (h * (math.log(2 * (p - m) / h) + 1) + removal) / (p - m)  # equation 4.2
    if training_error > SMALL_ERROR:
        epsilon = epsilon / 2 * (1 + math.sqrt(1 + 4 * training_error / epsilon))
    return training_error + epsilon
