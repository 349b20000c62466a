"""Finds the components of characters, and which characters share them, from the templates alone.

A component is a run of strokes. Two are the same if they have as many strokes, and these lie alike
once both are stretched to one square.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recognizer.training.chinese.templates import MOST_OVERLAP, overlaps
from recognizer.writing.ink import Array, travelled

POINTS = 4  # of each stroke, that are compared
MARGIN = 0.06  # around a component, so that a thin one is not stretched out of shape
# In sides of that square:
KNOWN_WITHIN = 0.11  # of a character or radical that has a template of its own
SAME_WITHIN, EACH_STROKE_WITHIN = 0.065, 0.1
KNOWN_BONUS = 0.9  # in overlap: enough to part 辶 or 门 from what it encloses
MOST_STRETCH = 1.7  # between the proportions of two components that count as the same
MOST_ALIKE = 48


class Component(NamedTuple):
    """The strokes of a character's template from `first` up to `last`."""

    label: str
    first: int
    last: int


def _grouped(components: Sequence[Component]) -> dict[int, list[Component]]:
    groups = defaultdict(list)
    for component in components:
        groups[component.last - component.first].append(component)
    return groups


def _distances(shapes: Array, others: Array) -> Iterator[Array]:
    """For each shape, the root mean square of its coordinates' differences from each other's."""
    shapes, others = (x.reshape(len(x), -1) for x in (shapes, others))
    sizes = (others**2).sum(axis=1)
    for chunk in np.array_split(shapes, len(shapes) // 512 + 1):
        squares = (chunk**2).sum(axis=1)[:, None] + sizes - 2 * chunk @ others.T
        yield from np.sqrt(squares.clip(0) / shapes.shape[1])


class Components:
    """Cuts each character in halves, and each half in halves again, where it can."""

    def __init__(self, templates: Mapping[str, Sequence[Array]]) -> None:
        self._templates = templates
        self._points = {c: np.array(list(map(self._few, own))) for c, own in templates.items()}
        self.wholes = {label: Component(label, 0, len(own)) for label, own in templates.items()}
        self.halves: dict[Component, tuple[Component, Component]] = {}
        self._cut(list(self.wholes.values()))
        self._cut([half for halves in self.halves.values() for half in halves])

    @staticmethod
    def _few(stroke: Array) -> NDArray[np.float32]:
        way = travelled(stroke)
        stops = np.linspace(0, way[-1], POINTS)
        return np.array([np.interp(stops, way, axis) for axis in stroke.T], np.float32).T

    def _shapes(self, components: Sequence[Component]) -> tuple[Array, Array]:
        """Components of as many strokes, each in a unit square; and their log proportions."""
        points = np.array([self._points[label][first:last] for label, first, last in components])
        low, high = (f(points, axis=(1, 2), keepdims=True) for f in (np.min, np.max))
        sides = high - low + 2 * MARGIN
        return (points - (low + high) / 2) / sides, np.log(sides[..., 0] / sides[..., 1]).ravel()

    def _known(self, components: Sequence[Component]) -> dict[Component, float]:
        """From 0 to 1, how like each component is to a whole template."""
        wholes, known = _grouped(list(self.wholes.values())), dict.fromkeys(components, 0.0)
        for strokes, group in _grouped(components).items():
            if strokes > 1 and strokes in wholes:
                rows = _distances(self._shapes(group)[0], self._shapes(wholes[strokes])[0])
                for component, row in zip(group, rows, strict=True):
                    known[component] = max(0, 1 - float(row.min()) / KNOWN_WITHIN)
        return known

    def _cut(self, components: Sequence[Component]) -> None:
        choices = {
            x: [(x._replace(last=at), x._replace(first=at)) for at in range(x.first + 1, x.last)]
            for x in components
            if x.last - x.first > 3
        }
        known = self._known([half for own in choices.values() for pair in own for half in pair])
        for component, pairs in choices.items():
            costs = overlaps(self._templates[component.label][component.first : component.last])
            costs -= KNOWN_BONUS * np.array([known[a] + known[b] for a, b in pairs])
            if costs.min() < MOST_OVERLAP - 0.4 * KNOWN_BONUS:
                self.halves[component] = pairs[int(costs.argmin())]

    def bounds(self, component: Component) -> tuple[complex, complex]:
        """Its middle, and its width and height with the margin; both as x + iy."""
        points = self._points[component.label][component.first : component.last]
        low, high = points.min(axis=(0, 1)), points.max(axis=(0, 1))
        return complex(*(low + high) / 2), complex(*(high - low + 2 * MARGIN))

    def alike(self, lenders: set[str]) -> dict[Component, list[Component]]:
        """For each half and quarter, the same component in the characters that are `lenders`."""
        parts = [half for halves in self.halves.values() for half in halves]
        offered = _grouped([x for x in (*self.wholes.values(), *parts) if x.label in lenders])
        found: dict[Component, list[Component]] = {}
        for strokes, group in _grouped(parts).items():
            if strokes == 1 or not (others := offered.get(strokes)):
                continue
            (shapes, wide), (other_shapes, other_wide) = self._shapes(group), self._shapes(others)
            for i, row in enumerate(_distances(shapes, other_shapes)):
                near = np.flatnonzero(row < SAME_WITHIN)
                near = near[np.abs(other_wide[near] - wide[i]) < np.log(MOST_STRETCH)]
                worst = ((other_shapes[near] - shapes[i]) ** 2).mean(axis=(2, 3)).max(axis=1)
                near = near[worst < EACH_STROKE_WITHIN**2]
                found[group[i]] = [others[j] for j in near[row[near].argsort()[:MOST_ALIKE]]]
        return found
