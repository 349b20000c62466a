"""The default base model for Latin script (see the model card, assets/latin.md)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from recognizer.alphabet import ASCII
from recognizer.geometry import SIZE, Frame
from recognizer.ink import Array
from recognizer.latin_base import LatinBase, Outputs
from recognizer.trajectory import Paths, trajectories

SHAPE_SIZE, STYLE_SIZE = 128, 96
COSINE_SCALE = 16.0  # a logit is this times the cosine of the shape with a class
SHAPELESS_BELOW = 0.18  # of a capital's height: the outline of a dot is an accident
COMMON_PUNCTUATION = ".,'-!?:;\"()"


def label_prior(label: str) -> float:
    if label in ASCII and label.isalnum():
        return 1.0
    return 0.3 if label in COMMON_PUNCTUATION else 0.02 if label in "|`" else 0.1


class LatinModel(LatinBase):
    name, title = "latin", "Ownhand's network"

    @cached_property
    def log_prior(self) -> Array:
        return np.log([label_prior(label) for label in self.labels])

    def run(self, paths: Paths) -> Outputs:
        logits, shapes, styles = self.session.run(None, {"trajectory": trajectories(paths)})
        return logits, shapes, styles

    def _scores(self, logits: Array, measures: Array, frames: Sequence[Frame]) -> Array:
        clarity = [
            1.0 if frame is Frame.FREE else min(1.0, 0.3 + np.exp(size) / SHAPELESS_BELOW * 0.7)
            for size, frame in zip(measures[:, SIZE], frames, strict=True)
        ]
        return logits * np.divide(clarity, self.statistics["temperature"])[:, None] + self.log_prior
