"""The samples of one writer that are in use: a few for each class that they have taught.

The cap and the retirement follow Vuori, Laaksonen, Oja and Kangas, "Controlling On-Line Adaptation
of a Prototype-Based Classifier for Handwritten Characters". A lesson whose sample leaves this table
stays in the profile.
"""

from __future__ import annotations

import copy
from typing import Any

import numpy as np
from numpy.typing import NDArray

from adaptation.adapter import State
from adaptation.lesson import Kind, Lesson
from adaptation.methods.personal.manner import manner_of
from recognizer.models.base import Observation
from recognizer.models.latin import SHAPE_SIZE, STYLE_SIZE
from recognizer.writing.ink import Array

CAP = 20
EMPTY = -1.0  # the likeness of an empty slot
NEAR = 0.55  # a sample this like the ink is held to account for how it was read
SAME = 0.9999
RETIRE_AT = -3  # hits less misses
KEEP_CORRECTED = 0.03  # in likeness: of two similar samples, the confirmed one gives way

_SLOT = np.dtype(
    [
        ("used", bool),
        ("corrected", bool),
        ("frame", np.intp),
        ("measures", float, 3),
        ("manner", float, 3),
        ("strokes", np.intp),
        ("turn", float),  # how many lessons had been given
        ("record", float),  # hits less misses
        ("plausibility", float),  # the base model's log probability of its label
        ("company", float),  # its likeness to the nearest other sample of its class
        ("centre", float),  # the length of its class's mean style
        ("lesson", "U32"),  # the id
    ]
)


class Exemplars:
    """A table with a row for each taught class and `CAP` slots a row."""

    def __init__(self, base_classes: int) -> None:
        self.classes = np.empty(0, np.intp)  # for each row, its index among the labels
        self.slots: NDArray[Any] = np.zeros((0, CAP), _SLOT)
        self.shapes = np.empty((0, CAP, SHAPE_SIZE), np.float32)
        self.styles = np.empty((0, CAP, STYLE_SIZE), np.float32)
        self.scores = np.empty((0, CAP, base_classes), np.float32)
        self.turn = 0

    def _row(self, index: int) -> int:
        if index not in self.classes:
            self.classes = np.append(self.classes, index)
            self.slots, self.shapes, self.styles, self.scores = (
                np.concatenate([table, np.zeros((1, *table.shape[1:]), table.dtype)])
                for table in (self.slots, self.shapes, self.styles, self.scores)
            )
        return int((self.classes == index).argmax())

    def likeness(self, vectors: Array, vector: Array) -> Array:
        """The cosine of each slot's shape or style with one vector."""
        cosines = (vectors.reshape(-1, len(vector)) @ vector).reshape(-1, CAP)
        return np.where(self.slots["used"], cosines, EMPTY)

    def add(self, seen: Observation, index: int, lesson: Lesson, shown: int | None) -> Array:
        """Returns the ink's best likeness to each row, as the table stood before."""
        row = self._row(index)
        likeness = self.likeness(self.styles, seen.style)
        self._update_records(likeness, seen, row, shown, lesson.kind is Kind.CORRECTED)
        self.turn += 1
        at = row, self._free_slot(row, seen)
        self.shapes[at], self.styles[at], self.scores[at] = seen.shape, seen.style, seen.scores
        plausibility = seen.scores[index] if index < len(seen.scores) else 0
        corrected = lesson.kind is Kind.CORRECTED
        manner, stroke_count = manner_of(seen.ink)
        slot = {
            "manner": manner,
            "strokes": stroke_count,
            "used": True,
            "corrected": corrected,
            "frame": seen.frame,
            "measures": seen.measures,
            "turn": self.turn,
            "record": 0,
            "plausibility": plausibility,
            "lesson": lesson.id,
        }
        for name, value in slot.items():
            self.slots[name][at] = value
        self._update_neighbour_likeness(row)
        return likeness.max(axis=1)

    def _update_records(
        self, likeness: Array, seen: Observation, row: int, shown: int | None, corrected: bool
    ) -> None:
        """Credits the sample that read this ink, and blames or retires one that misled."""
        slots = self.slots
        if likeness[row].max() > NEAR:
            slots["record"][row, likeness[row].argmax()] += 1
        # A lesson replaces an earlier one on the very same ink, unless that is more trusted.
        retired = (likeness > SAME) & (corrected | ~slots["corrected"])
        retired[retired] = np.abs(slots["measures"][retired] - seen.measures).max(axis=1) < 1e-6
        for rival in np.flatnonzero(self.classes == shown):
            at = rival, likeness[rival].argmax()
            if rival != row and likeness[at] > NEAR:
                slots["record"][at] -= 1
                # As in the paper, the last sample of a class stays.
                retired[at] |= slots["record"][at] <= RETIRE_AT and slots["used"][rival].sum() > 1
        slots["used"] &= ~retired
        for changed in np.flatnonzero(retired.any(axis=1)):
            self._update_neighbour_likeness(int(changed))

    def _free_slot(self, row: int, seen: Observation) -> int:
        """In a full row the most redundant sample gives way, so a rare allograph stays."""
        slots = self.slots[row]
        if not slots["used"].all():
            return int(slots["used"].argmin())
        redundancy = np.maximum(slots["company"], self.styles[row] @ seen.style)
        older_first = 1e-3 * slots["turn"].argsort().argsort()
        return int((redundancy - KEEP_CORRECTED * slots["corrected"] - older_first).argmax())

    def _update_neighbour_likeness(self, row: int) -> None:
        others = self.slots["used"][row] & ~np.eye(CAP, dtype=bool)
        cosines = self.styles[row] @ self.styles[row].T
        self.slots["company"][row] = np.where(others, cosines, 0).max(axis=1)
        if (used := self.slots["used"][row]).any():
            self.slots["centre"][row] = np.linalg.norm(self.styles[row, used].mean(axis=0))

    def without_nearest_confirmation(self, seen: Observation, index: int) -> Exemplars | None:
        """A copy that lacks the class's nearest sample; None unless that one was only confirmed."""
        if index not in self.classes:
            return None
        row = self._row(index)
        at = row, self.likeness(self.styles, seen.style)[row].argmax()
        if self.slots["corrected"][at] or not self.slots["used"][at]:
            return None
        rest = copy.copy(self)
        rest.slots = self.slots.copy()
        rest.slots["used"][at] = False
        return rest

    def in_use(self) -> set[str]:
        """The ids of the lessons whose samples are in the table."""
        return set(self.slots["lesson"][self.slots["used"]].tolist())

    def state(self) -> State:
        return {name: np.asarray(value) for name, value in vars(self).items()}

    def restore(self, state: State) -> None:
        vars(self).update({name: state[name] for name in vars(self)}, turn=int(state["turn"]))
