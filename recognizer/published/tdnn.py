"""The Time Delay Neural Network.

N. P. Matić, "Exploration in On-Line Handwritten Character Recognition", chapter 3. It sees no size
or place, so with every class allowed it cannot tell c from C. Its layers and its training are in
`recognizer.training.published.networks`.
"""

from __future__ import annotations

import string
from collections.abc import Sequence

import numpy as np

from recognizer.features.geometry import Frame
from recognizer.features.trajectory import Paths, trajectories
from recognizer.models.latin_base import LatinBase, Outputs
from recognizer.scripts.alphabet import ASCII
from recognizer.writing.ink import Array

POINTS = 90  # section 3.2
GAIN, SLOPE = 1.716, 2 / 3  # a and b of section 3.4
FLATTEST = 0.3  # ours: δy is at least this share of the width, or a dash would be endless
SHARPNESS = 5.0  # ours: outputs near ±1 become confidences through a softmax


def representation(paths: Paths, points: int = POINTS) -> Array:
    """Equation 3.1, as characters × 7 × points."""
    x, y, up = trajectories(paths, points).transpose(2, 0, 1)
    height = np.maximum(np.ptp(y, axis=1, keepdims=True), FLATTEST)
    theta = np.arctan2(np.gradient(y, axis=1), np.gradient(x, axis=1))
    padded = np.pad(theta, ((0, 0), (1, 1)), "edge")
    phi = padded[:, 2:] - padded[:, :-2]
    features = (
        1 - up,
        x / height,
        y / height,
        np.cos(theta),
        np.sin(theta),
        np.cos(phi),
        np.sin(phi),
    )
    return np.stack(features, axis=1)


class Tdnn(LatinBase):
    """The network of section 3.5, trained on the full set as one field."""

    name, title = "tdnn", "Time-delay network"
    paper = "Matić"
    outputs, uses_geometry = ASCII, False

    def run(self, paths: Paths) -> Outputs:
        potentials, hidden = self.session.run(None, {"inputs": representation(paths)})
        return potentials, hidden, hidden / np.linalg.norm(hidden, axis=1, keepdims=True)

    def _scores(self, logits: Array, measures: Array, frames: Sequence[Frame]) -> Array:
        return SHARPNESS * GAIN * np.tanh(SLOPE * logits.astype(float))


class FieldTdnn(Tdnn):
    """The original design: no error crosses from one field to another, so give it the field."""

    name, title = "tdnn-fields", "Time-delay network, for one field"
    outputs = string.digits + string.ascii_letters
