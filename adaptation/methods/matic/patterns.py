"""Patterns in a base model's last hidden layer, as the methods of Matić's thesis use them.

The thesis read one field at a time. With every class allowed, c and C are one point in that layer,
so on a base model that has geometry a pattern also carries its size and place.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import assets
from recognizer.errors import OwnhandError
from recognizer.features.geometry import Frame
from recognizer.models.base import BaseModel, Observation
from recognizer.writing.ink import Array

CENTRE = np.array([-0.25, 0.0])  # of size and place
SCALE = np.array([0.9, 0.5])  # beside the hidden layer's length of 1
BYTE = 127  # shipped patterns are signed bytes, times a scale


def with_geometry(base: BaseModel, hidden: Array, measures: Array) -> Array:
    """Unit vectors, from hidden layers at unit length and rows of measures."""
    if not base.uses_geometry:
        return hidden
    joined = np.concatenate([hidden, (measures[..., :2] - CENTRE).clip(-1, 1) * SCALE], axis=-1)
    return (joined / np.linalg.norm(joined, axis=-1, keepdims=True)).astype(np.float32)


def usual_measures(base: BaseModel) -> Array:
    """For each class, halfway between its measures with guides and without."""
    return (base.stranger[Frame.BOX].mean + base.stranger[Frame.GUIDES].mean).T / 2


def pattern_of(base: BaseModel, seen: Observation) -> Array:
    """One character's pattern. Ink with no box gets the size and place that its shape suggests."""
    guessed = np.exp(seen.scores) @ usual_measures(base) if seen.frame is Frame.FREE else None
    return with_geometry(base, seen.shape, seen.measures if guessed is None else guessed)


def patterns_name(base: BaseModel) -> str:
    return f"{base.name}-patterns.npz"


@cache
def _load(path: Path) -> dict[str, NDArray[Any]]:
    if not path.is_file():
        raise OwnhandError(f"{path} is missing; 'ownhand train --part patterns' makes it")
    with np.load(path) as arrays:
        return dict(arrays)


def shipped_patterns(base: BaseModel) -> tuple[dict[str, NDArray[Any]], list[int]]:
    """What `training` wrote for this base model, and the row there of each of its labels."""
    name = patterns_name(base)
    arrays = _load(base.folder / name if base.folder else assets.shipped_model(name))
    labels = arrays["labels"].tolist()
    return arrays, [labels.index(label) for label in base.labels]
