"""A prototype classifier whose adaptation is kept under control.

V. Vuori, J. Laaksonen, E. Oja and J. Kangas, "Controlling On-Line Adaptation of a Prototype-Based
Classifier for Handwritten Characters", section 2. It sees no size and no place.

Ours: the LVQ step, which the paper leaves to its references. Each of the k nearest has a vote that
falls with its distance, or two wrong prototypes would outvote the one that has been reshaped to the
writer. And ink is also matched with its last strokes joined, at a cost, where the paper's
dissimilarity is infinite.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat
from operator import attrgetter
from typing import ClassVar, NamedTuple

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Lesson
from adaptation.methods.vuori.prototypes import PROTOTYPES_FILE, Prototype, Prototypes
from recognizer.models.base import BaseModel, Observation, model_file, softmax
from recognizer.published import dtw
from recognizer.writing.ink import Array, Ink

STRATEGIES = ("Add", "AddAndLvq", "PLAdd", "PLAddAndLvq", "PLAddOrLvq", "OFAdd", "OFAddAndLvq")
DEFAULT_STRATEGY = "PLAddOrLvq"  # the paper's best
K_ADD, K_ADD_AND_LVQ = 4, 3
N_U = 9  # prototypes a class, at most
N_ON, N_OFF = 2, 3
N_I = 1
LVQ_STEP = 0.25
SHARPNESS = 6.0  # the power of the distance by which a vote falls
JOINING_COST = 2.5  # times the distance


@dataclass
class _Switch:
    """Whether one class is being adapted, under the OF strategies."""

    on: bool = True
    run: int = 0  # successes in a row, or minus the failures

    def note(self, success: bool) -> None:
        self.run = max(self.run, 0) + 1 if success else min(self.run, 0) - 1
        self.on = self.run <= -N_ON or (self.on and self.run < N_OFF)


class _Match(NamedTuple):
    distance: float
    prototype: Prototype
    character: Array  # the ink, with as many strokes as the prototype


def _strokes(seen: Observation) -> Sequence[Array]:
    assert isinstance(seen.ink, Ink)  # its base model reads nothing else
    return seen.ink.strokes


class PrototypeControl(Adapter):
    """Votes among the nearest prototypes, and adds or reshapes them by one of the strategies."""

    title = "Time warping"
    paper = "Vuori et al."
    summary = "Matches stored shapes stroke by stroke. It ignores size."
    option_summaries: ClassVar = {
        "Add": "Adds your shape whenever a near one is wrong.",
        "AddAndLvq": "Reshapes the nearest shape; adds yours only if none near is right.",
        "PLAdd": "Adds shapes, up to nine for a character.",
        "PLAddAndLvq": "Reshapes or adds, up to nine shapes for a character.",
        "PLAddOrLvq": "Adds up to nine shapes for a character, then reshapes them.",
        "OFAdd": "Adds shapes only while a character keeps being misread.",
        "OFAddAndLvq": "Reshapes or adds only while a character keeps being misread.",
        "IAP": "Also retires the shapes that mislead more than they help.",
    }
    option_groups = STRATEGIES, ("IAP",)

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        self.strategy = next(
            (option for option in options if option in STRATEGIES), DEFAULT_STRATEGY
        )
        self.k = K_ADD_AND_LVQ if self.strategy.endswith("AndLvq") else K_ADD
        self._inactivates = "IAP" in options
        self.prototypes = Prototypes(
            model_file(PROTOTYPES_FILE, base.folder, or_shipped=True), self.labels
        )
        self._switches: dict[int, _Switch] = defaultdict(_Switch)
        self._reshaping: set[str] = set()

    def _nearest(self, seen: Observation, field: str | None) -> list[_Match]:
        """Nearest first. The first `k` are exact."""
        strokes, matches = _strokes(seen), list[_Match]()
        most = min(len(strokes), dtw.MOST_STROKES)
        for count in range(most, 0, -1):
            character, cost = (
                dtw.normalised(dtw.joined(strokes, count)),
                JOINING_COST ** (count < most),
            )
            ranked, distances = self.prototypes.ranked(character, self.allowed(field), self.k)
            matches += map(_Match, (cost * distances).tolist(), ranked, repeat(character))
        return sorted(matches, key=attrgetter("distance"))

    def _vote(self, matches: Sequence[_Match]) -> Array:
        """The others only rank the classes that none of the k nearest belongs to."""
        if not matches:
            return np.ones(len(self.labels))
        labels = np.array([match.prototype.label for match in matches])
        weights = softmax(-SHARPNESS * np.log([match.distance + 0.01 for match in matches]))
        votes, best = (
            np.bincount(labels[: self.k], weights[: self.k], len(self.labels)),
            np.zeros(len(self.labels)),
        )
        np.maximum.at(best, labels, weights)
        return np.maximum(votes, best) + 1e-4 * weights.min()

    def score(self, seen: Observation, field: str | None) -> Array:
        return self._vote(self._nearest(seen, field))

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        label, character = self.add_label_if_new(lesson.label), dtw.normalised(_strokes(seen))
        matches = self._nearest(seen, lesson.field)
        ranked, switch = [match.prototype for match in matches], self._switches[label]
        switch.note(bool(ranked) and self._vote(matches).argmax() == label)
        if switch.on or not self.strategy.startswith("OF"):
            action = self.action([p.label == label for p in ranked[: self.k]], label)
            if action == "add":
                self.prototypes.add(Prototype(character, label, lesson.id))
            elif action == "reshape" and ranked:
                self._reshape(ranked[0], matches[0].character, toward=ranked[0].label == label)
                self._reshaping.add(lesson.id)
        if self._inactivates and ranked:
            self._judge(ranked[0], label)

    def action(self, correct: Sequence[bool], label: int) -> str | None:
        """What the strategy does, given which of the k nearest belong to the right class."""
        if self.strategy.startswith("PL") and self.prototypes.count(label) >= N_U:
            return "reshape" if self.strategy.endswith("Lvq") else None
        if self.strategy.endswith("AndLvq"):
            return "reshape" if any(correct) else "add"
        return None if correct and all(correct) else "add"

    def _reshape(self, prototype: Prototype, character: Array, toward: bool) -> None:
        pull = dtw.matched_means(character, prototype.points) - prototype.points
        self.prototypes.reshape(
            prototype, prototype.points + (1 if toward else -1) * LVQ_STEP * pull
        )

    def _judge(self, nearest: Prototype, label: int) -> None:
        """The IAP strategy."""
        nearest.right += nearest.label == label
        nearest.wrong += nearest.label != label
        confusing = nearest.right + nearest.wrong >= N_I and nearest.wrong > nearest.right
        if confusing and self.prototypes.count(nearest.label) > 1:
            self.prototypes.remove(nearest)

    def in_use(self) -> set[str]:
        return self._reshaping | {p.lesson for p in self.prototypes if p.lesson}
