"""Tells a second attempt at one character from a change of mind.

Vuori et al. label every attempt in a box by the last one, and show what that costs when the writer
was in fact editing. Here the first attempt must itself look like the final label.
"""

from __future__ import annotations

from adaptation.reading import Reading
from recognizer.features.geometry import SIZE

PLAUSIBLE = 0.2  # the first attempt's confidence in the final label
ALIKE = 0.8  # or else the cosine of the two attempts' styles,
SAME_SIZE = 0.12  # at nearly the same log size


def meant_the_same(first: Reading, last: Reading, label: str) -> bool:
    """Whether `first` was a try at `label`, which `last` stands for."""
    if any(c.label == label and c.confidence >= PLAUSIBLE for c in first.candidates):
        return True
    one, other = first.observation, last.observation
    sizes = abs(one.measures[SIZE] - other.measures[SIZE])
    return bool(one.style @ other.style >= ALIKE and sizes <= SAME_SIZE)
