"""The default method: the writer's own exemplars and geometry, weighed by a learnt combiner.

docs/methods.md explains the design. The combiner was trained on simulated sessions, with slips,
new symbols and changes of habit, so it knows how far each kind of evidence deserves to be trusted.
"""

from __future__ import annotations

from adaptation.adapter import Adapter
from adaptation.evidence import Hand
from adaptation.lesson import Kind, Lesson
from recognizer.combiner import load_combiner
from recognizer.ink import Array, Ink
from recognizer.latin import LatinModel, Observation, softmax

TOLD = 1e4  # the odds on the writer's own word about this very ink


class Personal(Adapter):
    def __init__(self, base: LatinModel) -> None:
        super().__init__(base)
        self._hand = Hand(base)
        self._combiner = load_combiner(base.folder)
        self._told: dict[Ink, int] = {}

    def score(self, seen: Observation) -> Array:
        if not self._hand.exemplars.turn:
            return self.base.confidences(seen)
        confidences = softmax(self._combiner.scores(self._hand.evidence(seen).T).astype(float))
        if (told := self._told.get(seen.ink)) is not None:
            confidences[told] += TOLD
        return confidences

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        index = self._hand.learn(seen, lesson)
        self.labels = self._hand.labels
        if lesson.kind is Kind.CORRECTED:
            self._told[lesson.ink] = index

    def in_use(self) -> set[str]:
        return self._hand.exemplars.in_use()
