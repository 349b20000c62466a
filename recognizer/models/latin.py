"""The default base model for Latin script (see its model card, assets/default/latin.md)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from recognizer.features.geometry import SIZE, Frame
from recognizer.features.trajectory import Paths, trajectories
from recognizer.models.base import BATCH, DefaultModel, log_softmax
from recognizer.models.latin_base import LatinBase, Outputs
from recognizer.scripts.alphabet import ASCII
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array

SHAPE_SIZE, STYLE_SIZE = 128, 96
COSINE_SCALE = 16.0  # a logit is this times the cosine of the shape with a class
SHAPELESS_BELOW = 0.18  # of a capital's height: the outline of a dot is an accident
SEVERAL_LOGIT = 8.0  # the network has no such class, but is seldom surer than this of a pair
FAMILIAR_LOGIT, UNFAMILIAR_COST = 9, 0.5  # each logit below this costs so much, as one character
# How common each label is, beside a plain letter's 1. Those beyond ASCII count only in a language
# that has them, and are set so that none takes much of that language's plain ink.
PRIORS = {"æÆœŒøØß„": 1.0, "łŁ": 0.6, ".,'-!?:;\"()¿¡«»€£°": 0.3, "“”": 0.2, "ı": 0.1, "|`·": 0.02}
ACCENTED_PRIOR, RARE_PRIOR = 0.15, 0.1


def label_prior(label: str) -> float:
    if label in ASCII and label.isalnum():
        return 1.0
    usual = ACCENTED_PRIOR if len(label) == 1 and label.isalpha() else RARE_PRIOR
    return next((prior for labels, prior in PRIORS.items() if label in labels), usual)


class LatinModel(LatinBase, DefaultModel):
    """A network on the pen's path, with priors for each label's frequency and size."""

    name, title = "latin", "Ownhand's network"
    has_unit_shapes = True
    strange_below, most_strokes = 6.5, 6

    @cached_property
    def log_prior(self) -> Array:
        return np.log([label_prior(label) for label in self.labels])

    def run(self, paths: Paths) -> Outputs:
        logits, shapes, styles = self.session.run(None, {"trajectory": trajectories(paths)})
        return logits, shapes, styles

    def _scores(self, logits: Array, measures: Array, frames: Sequence[Frame]) -> Array:
        clarity = [
            1.0 if frame is Frame.FREE else min(1.0, 0.3 + math.exp(size) / SHAPELESS_BELOW * 0.7)
            for size, frame in zip(measures[:, SIZE].tolist(), frames, strict=True)
        ]
        return logits * np.divide(clarity, self.statistics["temperature"])[:, None] + self.log_prior

    def _several(self, logits: Array) -> Array:
        """The logit of characters side by side."""
        return np.full(len(logits), SEVERAL_LOGIT)

    def single_character_scores(self, writings: Sequence[Writing], allowed: Array) -> Array:
        starts = range(0, len(writings), BATCH)
        logits = np.concatenate([self._look(writings[i : i + BATCH])[0][0] for i in starts])
        own = logits[:, self._columns]
        scores = log_softmax(np.column_stack([own + self.log_prior, self._several(logits)]))[:, :-1]
        scores, own = scores[:, allowed > 0], own[:, allowed > 0]
        # The two likeliest together, so that a character loses nothing by having a twin.
        surest = np.logaddexp.reduce(np.sort(scores, axis=1)[:, -2:], axis=1)
        return surest + UNFAMILIAR_COST * np.minimum(own.max(axis=1) - FAMILIAR_LOGIT, 0)
