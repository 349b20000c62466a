"""Personal adaptation of the self-growing network: Fu et al., sections III-B3 and IV-C.

Only errors teach. `adaptation.teaching.curriculum` has the paper's retraining list.
"""

from __future__ import annotations

import copy
from collections.abc import Sequence

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Lesson
from recognizer.models.base import BaseModel, Observation, softmax
from recognizer.published.spdnn.model import Spdnn
from recognizer.published.spdnn.subnets import PRECISIONS, Subnets
from recognizer.writing.ink import Array

LAMBDA = 0.5  # the decay of earlier errors
ZETA_MU, ZETA_SIGMA = 0.2, 0.1  # equations 17 and 18; tuned on the dev sets


class Increments:
    """Equations 17 to 20. Reinforced and antireinforced learning keep their own running terms."""

    def __init__(self) -> None:
        self._terms: dict[tuple[int, int, int], tuple[float, Array]] = {}

    def step(self, subnets: Subnets, subnet: int, x: Array, sign: int) -> None:
        rows, shares = subnets.responsibilities(x, subnet)
        for cluster, (row, h) in enumerate(zip(rows, shares, strict=True)):
            beta, apart = subnets.precisions[row], x - subnets.means[row]
            latest = h * np.array([beta * apart, (1 / beta - apart**2) / 2])
            eta, deltas = self._terms.get((subnet, cluster, sign), (np.inf, latest))
            eta = 1 / (1 + LAMBDA / eta)  # the appendix's lemma
            deltas = (1 - eta) * deltas + eta * latest  # equations 19 and 20
            self._terms[subnet, cluster, sign] = eta, deltas
            subnets.means[row] += sign * ZETA_MU * deltas[0]
            subnets.precisions[row] = (beta + sign * ZETA_SIGMA * deltas[1]).clip(*PRECISIONS)
        subnets.changed(rows)


class IncrementalLearning(Adapter):
    """After each error, moves the two subnets concerned, and grows one if the error remains."""

    title = "Self-growing network"
    paper = "Fu et al."
    summary = "Reads pictures of characters, and grows where it errs."

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        assert isinstance(base, Spdnn)
        self.stages, self._increments = copy.deepcopy(base.stages), Increments()

    def score(self, seen: Observation, field: str | None) -> Array:
        return softmax(self.stages.logits(seen.shape[None])[0].astype(float))

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        stages, x, read = self.stages, seen.shape, self.reads_as(seen, lesson.field)
        if (meant := self.add_label_if_new(lesson.label)) == read:
            return
        if meant == len(stages.subnets.thresholds):
            stages.subnets.add_subnet(x)
            stages.members = np.pad(stages.members, ((0, 0), (0, 1)), constant_values=True)
        stages.members[:, meant] = True  # ours: the coarse stage may not hide it again
        self._increments.step(stages.subnets, meant, x, +1)
        self._increments.step(stages.subnets, read, x, -1)
        if (read := self.reads_as(seen, lesson.field)) != meant:
            stages.subnets.grow(meant, x, read)
