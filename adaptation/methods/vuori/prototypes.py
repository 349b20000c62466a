"""The prototype set of Vuori et al., and its k nearest to a character."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from recognizer.published import dtw
from recognizer.writing.ink import Array

PROTOTYPES_FILE = "dtw.npz"


@dataclass(eq=False)
class Prototype:
    """One shape of one class: shipped, or added by a lesson."""

    points: Array  # strokes × points × 2
    label: int
    lesson: str | None = None
    right: int = 0  # times that it was the nearest, and of the right class
    wrong: int = 0


@cache
def _load(path: Path) -> list[tuple[str, Array]]:
    with np.load(path) as arrays:
        shapes = np.split(arrays["strokes"].astype(np.float32), arrays["counts"].cumsum()[:-1])
        return list(zip(arrays["labels"].tolist(), shapes, strict=True))


class Prototypes:
    """The prototypes in use, grouped by their number of strokes."""

    def __init__(self, path: Path, labels: Sequence[str]) -> None:
        self._groups: dict[int, list[Prototype]] = {}
        self._stacks: dict[int, tuple[Array, NDArray[np.intp]]] = {}
        for label, points in _load(path):
            if label in labels:
                self.add(Prototype(points, labels.index(label)))

    def __iter__(self) -> Iterator[Prototype]:
        return (prototype for group in self._groups.values() for prototype in group)

    def count(self, label: int) -> int:
        return sum(prototype.label == label for prototype in self)

    def add(self, prototype: Prototype) -> None:
        self._groups.setdefault(len(prototype.points), []).append(prototype)
        self._stacks.pop(len(prototype.points), None)

    def remove(self, prototype: Prototype) -> None:
        self._groups[len(prototype.points)].remove(prototype)
        self._stacks.pop(len(prototype.points), None)

    def reshape(self, prototype: Prototype, points: Array) -> None:
        prototype.points = points
        self._stacks.pop(len(points), None)

    def ranked(
        self, character: Array, allowed: NDArray[np.bool_], k: int
    ) -> tuple[list[Prototype], Array]:
        """Those allowed that have as many strokes, nearest first. The first `k` are exact."""
        group = self._groups.get(len(character))
        if not group:
            return [], np.empty(0)
        if len(character) not in self._stacks:
            stack = np.array([p.points for p in group]), np.array([p.label for p in group])
            self._stacks[len(character)] = stack
        points, labels = self._stacks[len(character)]
        if not len(rows := np.flatnonzero(allowed[labels])):
            return [], np.empty(0)
        distances = dtw.pruned(character, points[rows], k)
        order = distances.argsort(kind="stable")
        return [group[row] for row in rows[order].tolist()], distances[order]
