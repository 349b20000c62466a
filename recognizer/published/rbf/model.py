"""A radial basis function network for numerals.

Y.-S. Hwang and S.-Y. Bang, "Recognition of Unconstrained Handwritten Numerals by a Radial Basis
Function Neural Network Classifier", Pattern Recognition Letters 18, 1997. Equation 1 prints the
distance in the Gaussian unsquared; it is squared here, as a Gaussian's is.
"""

from __future__ import annotations

import string
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from recognizer.models.base import BaseModel, Observation, plain_observations
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array

CENTRES, BETA = 400, 5.0
SHARPNESS = 9.0  # ours: outputs near 0 and 1 become confidences through a softmax


def squared_distances(x: Array, centres: Array) -> Array:
    x, centres = x.astype(float), centres.astype(float)
    return ((x**2).sum(axis=1)[:, None] - 2 * x @ centres.T + (centres**2).sum(axis=1)).clip(0)


def class_centres(
    x: Array, classes: NDArray[np.intp], count: int = CENTRES, seed: int = 0
) -> tuple[Array, NDArray[np.intp]]:
    """Section 3.3: k-means within each class. Returns the centres, and the class of each."""
    from sklearn.cluster import KMeans

    present = np.unique(classes)
    each = min(count // len(present), *(len(x[classes == c]) for c in present))
    fitted = (KMeans(each, n_init=3, random_state=seed).fit(x[classes == c]) for c in present)
    return np.concatenate([k.cluster_centers_ for k in fitted]), present.repeat(each)


@dataclass(frozen=True)
class RbfNetwork:
    """The network's centres, widths and output weights."""

    centres: Array
    widths: Array  # σ
    weights: Array  # the first row is the bias neuron's

    def hidden(self, x: Array) -> Array:
        """Equation 1."""
        y = np.exp(-squared_distances(x, self.centres) / (2 * self.widths**2))
        return np.column_stack([np.ones(len(x)), y])

    def outputs(self, x: Array) -> Array:
        """Equation 2."""
        return self.hidden(x) @ self.weights

    @classmethod
    def fit(
        cls,
        x: Array,
        classes: NDArray[np.intp],
        centres: Array,
        owners: NDArray[np.intp],
        beta: float = BETA,
    ) -> RbfNetwork:
        """Each width is β times the way to another class's nearest centre; then equation 6."""
        apart = np.where(owners[:, None] != owners, squared_distances(centres, centres), np.inf)
        widths = beta * np.sqrt(apart.min(axis=1))
        hidden = cls(centres, widths, np.empty(0)).hidden(x)
        targets = np.eye(len(string.digits))[classes]
        return cls(centres, widths, np.linalg.lstsq(hidden, targets, rcond=None)[0])


class Rbf(BaseModel):
    """The shipped network, as a base model for digits."""

    name, title = "rbf", "Radial basis functions, for digits"
    paper = "Hwang and Bang"
    labels, reads_glyphs = tuple(string.digits), True

    def __init__(self, extra: str = "", folder: Path | None = None) -> None:
        super().__init__(extra, folder)
        with np.load(self._file(f"{self.name}.npz")) as tables:
            self.network = RbfNetwork(**tables)

    def _observe(self, batch: Sequence[Writing]) -> list[Observation]:
        from recognizer.features.pictures import pixels_of
        from recognizer.published.rbf.features import features

        x = np.array([features(pixels_of(writing)) for writing in batch])
        return plain_observations(batch, SHARPNESS * self.network.outputs(x), x)
