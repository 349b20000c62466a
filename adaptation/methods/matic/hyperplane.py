"""Optimal hyperplanes in the last hidden layer: Matić's thesis, sections 2.2.2 and 5.3 to 5.5.

Each class has a hyperplane against all the others, made of its supporting patterns. A misread
character joins those patterns, and the hyperplane is trained again on them alone.

Ours: real classes overlap, so the margin is soft, with a writer's patterns weighing more.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from adaptation.adapter import Adapter
from adaptation.lesson import Lesson
from adaptation.methods.matic.patterns import pattern_of, shipped_patterns
from recognizer.models.base import BaseModel, Observation, softmax
from recognizer.writing.ink import Array

SCHEMES = ("1", "2", "3", "4")
DEFAULT_SCHEME = "2"
COST = 3.0  # of a shipped pattern inside the margin
WRITER_WEIGHT = 30.0
SHARPNESS = 30.0


def kernel(dots: Array, polynomial: bool) -> Array:
    """Section 5.4 tries a polynomial of the second order in place of the dot product."""
    return (dots + 1) ** 2 / 2 if polynomial else dots


@dataclass(frozen=True)
class Plane:
    """Equation 2.8, scaled so that it gives the distance from the plane."""

    support: NDArray[np.intp]  # rows of the patterns
    multipliers: Array  # α for the class's own patterns, -β for the others
    bias: float


def optimal_plane(
    patterns: Array,
    rows: NDArray[np.intp],
    own: NDArray[np.bool_],
    weights: Array,
    polynomial: bool,
) -> Plane:
    from sklearn.svm import SVC  # slow to import

    # (x·y + 1)² / 2, in the library's terms.
    form = {"kernel": "poly", "degree": 2, "gamma": 0.5**0.5, "coef0": 0.5**0.5}
    machine = SVC(C=COST, **(form if polynomial else {"kernel": "linear"}))
    machine.fit(patterns[rows], own, weights)
    support, multipliers = rows[machine.support_], machine.dual_coef_[0]
    gram = kernel(patterns[support] @ patterns[support].T, polynomial)
    length = np.sqrt(max(multipliers @ gram @ multipliers, 1e-12))
    return Plane(support, multipliers / length, float(machine.intercept_[0] / length))


class OptimalHyperplanes(Adapter):
    """Scores each class by the distance from its hyperplane, and retrains planes after errors."""

    title = "Optimal hyperplanes"
    paper = "Matić"
    summary = "After an error, moves the boundaries of both characters."
    option_summaries: ClassVar = {
        "1": "After an error, moves only the right character's boundary.",
        "2": "After an error, moves the right and the misread character's boundaries.",
        "3": "After an error, moves the boundary of every character that ranked higher.",
        "4": "As 2, and trains again on all of that character's earlier errors.",
        "polynomial": "Curved boundaries in place of flat ones.",
    }
    option_groups = SCHEMES, ("polynomial",)

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        self.scheme = next((option for option in options if option in SCHEMES), DEFAULT_SCHEME)
        self._polynomial = "polynomial" in options
        arrays, rows = shipped_patterns(base)
        self.patterns = arrays["patterns"].astype(np.float32) * arrays["scale"]
        self._shipped = len(self.patterns)
        kind = "polynomial" if self._polynomial else "linear"
        self.planes = []
        for row in rows:
            own = arrays[f"{kind}_plane"] == row
            support, multipliers = (
                arrays[f"{kind}_support"][own],
                arrays[f"{kind}_multipliers"][own],
            )
            self.planes.append(
                Plane(support.astype(np.intp), multipliers, arrays[f"{kind}_bias"][row])
            )
        self._directions = np.array([self._direction(plane) for plane in self.planes])
        self._taught: list[tuple[int, str]] = []  # for each added pattern, its class and its lesson

    def _direction(self, plane: Plane) -> Array:
        return np.append(plane.multipliers @ self.patterns[plane.support], plane.bias)

    def distances(self, pattern: Array) -> Array:
        if not self._polynomial:  # as fast after any amount of adaptation as before it
            return self._directions @ np.append(pattern, 1)
        values = kernel(self.patterns @ pattern, polynomial=True)
        return np.array([p.multipliers @ values[p.support] + p.bias for p in self.planes])

    def score(self, seen: Observation, field: str | None) -> Array:
        return softmax(SHARPNESS * self.distances(pattern_of(self.base, seen)))

    def _retrain(self, index: int, added: Sequence[int], own: bool) -> None:
        """Section 5.3. A class with no plane yet is trained against every pattern there is."""
        if index < len(self.planes):
            plane = self.planes[index]
            sides = dict(zip(plane.support.tolist(), (plane.multipliers > 0).tolist(), strict=True))
        else:
            sides = dict.fromkeys(range(len(self.patterns)), False)
        sides |= dict.fromkeys(added, own)
        rows, mine = np.array(list(sides)), np.array(list(sides.values()))
        weights = np.where(rows < self._shipped, 1, WRITER_WEIGHT)
        plane = optimal_plane(self.patterns, rows, mine, weights, self._polynomial)
        self.planes[index : index + 1] = [plane]
        parts = self._directions[:index], self._direction(plane), self._directions[index + 1 :]
        self._directions = np.vstack(parts)

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        pattern = pattern_of(self.base, seen)
        distances = np.where(self.allowed(lesson.field), self.distances(pattern), -np.inf)
        y = int(distances.argmax())
        if self.labels[y] == lesson.label:
            return
        x, new = self.add_label_if_new(lesson.label), len(self.patterns)
        self.patterns = np.vstack([self.patterns, pattern])
        self._taught.append((x, lesson.id))

        # The four schemes of section 5.5.
        earlier = [row for row, (c, _) in enumerate(self._taught, self._shipped) if c == x]
        self._retrain(x, earlier if self.scheme == "4" else [new], own=True)
        rivals = [] if self.scheme == "1" else [y]
        if self.scheme == "3" and x < len(distances) and distances[x] > -np.inf:
            rivals = np.flatnonzero(distances > distances[x]).tolist()
        for rival in rivals:
            self._retrain(rival, [new], own=False)

    def in_use(self) -> set[str]:
        supporting = set(np.concatenate([plane.support for plane in self.planes]).tolist())
        return {x for row, (_, x) in enumerate(self._taught, self._shipped) if row in supporting}
