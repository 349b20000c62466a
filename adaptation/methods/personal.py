"""The default method: the writer's own exemplars and geometry, weighed by a learnt combiner.

docs/methods.md explains the design. The combiner was trained on simulated sessions, with slips,
new symbols and changes of habit, so it knows how far each kind of evidence deserves to be trusted.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from adaptation.adapter import TOLD, Adapter, State
from adaptation.evidence import COLUMNS, GEOMETRY, Hand
from adaptation.lesson import Kind, Lesson
from adaptation.steadiness import Steadiness
from recognizer.base import BaseModel, Observation, softmax
from recognizer.combiner import load_combiner
from recognizer.geometry import Frame
from recognizer.glyph import fingerprint
from recognizer.ink import Array
from recognizer.latin import LatinModel

# Log odds for a label that the base model lacks. Whoever teaches a symbol means to use it; but it
# must not take the place of a letter that looks the same unless it is also written at that size.
NEW_LABEL_FITS, NEW_LABEL_UNCHECKED = 1.0, -4.0
# Real writers keep their size and aspect better than simulated ones. Chosen on dev writers.
EXTRA_GEOMETRY = np.array([0.4, 0.0, 0.25])
STEADINESS = 1.3
COMPARABLE, SIZE_GAP = COLUMNS.index("comparable"), COLUMNS.index("size gap")


class Personal(Adapter):
    title = "Personal (recommended)"

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        assert isinstance(base, LatinModel)
        self._hand = Hand(base)
        self._combiner = load_combiner(base.folder)
        self._steadiness: Steadiness | None = None
        self._told: dict[int, int] = {}  # by fingerprint

    def score(self, seen: Observation, field: str | None) -> Array:
        if not self._hand.exemplars.turn:
            return self.base.confidences(seen)
        evidence = self._hand.evidence(seen)
        scores = self._combiner.scores(evidence.T) + EXTRA_GEOMETRY @ evidence[GEOMETRY]
        exemplars = self._hand.exemplars
        self._steadiness = self._steadiness or Steadiness(exemplars)
        scores[exemplars.classes] -= STEADINESS * self._steadiness.penalties(seen.shape)
        if (known := len(self.base.labels)) < len(scores):
            fits = (evidence[COMPARABLE, known:] > 0) & (evidence[SIZE_GAP, known:] < 1)
            scores[known:] += np.where(fits, NEW_LABEL_FITS, NEW_LABEL_UNCHECKED)
        confidences = softmax(scores)
        if (told := self._told.get(fingerprint(seen.ink))) is not None:
            confidences[told] += TOLD
        return confidences

    def scores(self, batch: Sequence[Observation], field: str | None) -> Array:
        taught = self._hand.exemplars.turn
        return super().scores(batch, field) if taught else self.base.all_confidences(batch)

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        index = self._hand.learn(seen, lesson)
        self.labels, self._steadiness = self._hand.labels, None
        if lesson.kind is Kind.CORRECTED:
            self._told[fingerprint(lesson.ink)] = index

    def state(self) -> State:
        return self._hand.state() | {"told": np.array(list(self._told.items()), np.uint64)}

    def restore(self, state: State) -> None:
        self._hand.restore(state)
        self.labels, self._told = self._hand.labels, dict(state["told"].tolist())

    def knows_scale(self, frame: Frame) -> bool:
        slots = self._hand.exemplars.slots
        return bool((slots["used"] & (slots["frame"] == frame)).any())

    def in_use(self) -> set[str]:
        return self._hand.exemplars.in_use()
