"""A small network that turns rows of evidence, one a class, into scores.

Every class goes through the same weights, so it serves any number of classes, new ones included.
A first pass scores each class alone; a second sees each beside a summary of the front-runners.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.models.base import model_file, softmax
from recognizer.writing.ink import Array

COMBINER_FILE = "combiner.npz"

# A file from the first release's `ownhand train` names no columns. These are its own.
UNNAMED_COLUMNS = (
    *("prior", "shape", "size", "place", "aspect"),
    *("new label", "twin of the nearest", "taught", "samples", "best style"),
    *("second style", "mean style", "best shape", "mean shape", "style lead"),
    *("shape lead", "beside usual", "class plausibility", "class company", "comparable"),
    *("size gap", "place gap", "aspect gap", "corrected", "record"),
    *("plausibility", "company", "newer samples", "second corrected", "shape over base"),
    *("centre style", "centre lead", "vote", "vote lead", "size vote"),
    *("nearest style", "nearest shape", "familiar", "usual own", "usual rival"),
    *("repeats", "class prior", "size doubt"),
)
OLD_NAMES = {"context": "leaders"}


@dataclass(frozen=True)
class Combiner:
    """The network's weights, and its forward pass in numpy."""

    columns: tuple[str, ...]  # the names of the evidence, in the order of `first`'s rows
    first: Array
    first_bias: Array
    attention: Array
    second: Array
    leaders: Array
    second_bias: Array
    out: Array

    def scores(self, evidence: Array) -> Array:
        """`evidence` is classes × columns; its first column is the score that is adjusted."""
        hidden = np.maximum(evidence @ self.first + self.first_bias, 0)
        alone = evidence[:, 0] + hidden @ self.attention
        summary = softmax(alone) @ hidden
        second = np.maximum(hidden @ self.second + (summary @ self.leaders + self.second_bias), 0)
        return alone + second @ self.out

    def save(self, folder: Path) -> None:
        np.savez(folder / COMBINER_FILE, **vars(self))


@cache
def load_combiner(folder: Path | None, columns: tuple[str, ...]) -> Combiner:
    """The saved combiner, arranged for evidence in the order of `columns`."""
    path = model_file(COMBINER_FILE, folder, or_shipped=True)
    with np.load(path) as file:
        weights = {OLD_NAMES.get(name, name): array for name, array in file.items()}
    saved = weights.pop("columns").tolist() if "columns" in weights else list(UNNAMED_COLUMNS)
    if sorted(saved) != sorted(columns) or saved[0] != columns[0]:
        raise OwnhandError(
            f"{path} was trained on other evidence; 'ownhand train --part combiner' makes a new one"
        )
    weights["first"] = weights["first"][[saved.index(name) for name in columns]]
    return Combiner(columns, **weights)
