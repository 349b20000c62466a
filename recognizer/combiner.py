"""A small network that turns rows of evidence, one a class, into scores.

Every class goes through the same weights, so it serves any number of classes, new ones included.
A first pass scores each class alone; a second sees each beside a summary of the front-runners.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from recognizer.base import model_file, softmax
from recognizer.ink import Array

COMBINER_FILE = "combiner.npz"


@dataclass(frozen=True)
class Combiner:
    first: Array
    first_bias: Array
    attention: Array
    second: Array
    context: Array
    second_bias: Array
    out: Array

    def scores(self, evidence: Array) -> Array:
        """`evidence` is classes × columns; its first column is the score that is adjusted."""
        hidden = np.maximum(evidence @ self.first + self.first_bias, 0)
        alone = evidence[:, 0] + hidden @ self.attention
        leaders = softmax(alone) @ hidden
        second = np.maximum(hidden @ self.second + (leaders @ self.context + self.second_bias), 0)
        return alone + second @ self.out

    def save(self, folder: Path) -> None:
        np.savez(folder / COMBINER_FILE, **vars(self))


@cache
def load_combiner(folder: Path) -> Combiner:
    with np.load(model_file(COMBINER_FILE, folder)) as weights:
        return Combiner(**weights)
