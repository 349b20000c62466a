"""An earlier Latin network, whose view of the same ink a new one learns to share (distillation)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from recognizer.models.latin import LatinModel
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample

IMPLAUSIBLE = 0.02


@dataclass(frozen=True)
class Teaching:
    """The teacher's outputs for some rows of a batch."""

    rows: NDArray[np.intp]
    logits: Array  # for the batch's first classes, which are ASCII
    shapes: Array
    styles: Array


class Teacher:
    """It is asked only about ASCII, since it may know the other letters badly or not at all."""

    def __init__(self, folder: Path) -> None:
        self._model = LatinModel(folder=folder)

    def on(self, inputs: Array, classes: NDArray[np.int64], labels: Sequence[str]) -> Teaching:
        known = [self._model.labels.index(label) for label in labels if label.isascii()]
        rows = np.flatnonzero(classes < len(known))
        logits, shapes, styles = self._model.session.run(None, {"trajectory": inputs[rows]})
        return Teaching(rows, logits[:, known], shapes, styles)

    def plausible(self, samples: Sequence[Sample]) -> list[Sample]:
        """Without the samples whose label it rejects, most of which are mislabelled.

        A class never loses half its samples that way.
        """
        model = self._model
        known = [s for s in samples if s.label in model.labels]
        truth = np.array([model.labels.index(s.label) for s in known])
        seen = model.observe([s.ink for s in known])
        own = np.exp([x.scores[i] - model.log_prior[i] for x, i in zip(seen, truth, strict=True)])
        bar = {i: min(IMPLAUSIBLE, np.median(own[truth == i])) for i in set(truth)}
        dropped = {id(s) for s, i, p in zip(known, truth, own, strict=True) if p < bar[i]}
        return [s for s in samples if id(s) not in dropped]
