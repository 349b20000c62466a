"""The base network of Platt and Matić, section 3: 510 inputs, 200 hidden units, 72 outputs.

The paper does not say what the inputs are, and lists nine of its ten marks; we add the full stop.
Its characters were written in boxes, so this model is given our geometry.
"""

from __future__ import annotations

import string
from collections.abc import Sequence

import numpy as np

from recognizer.features.geometry import Frame
from recognizer.features.trajectory import Paths, trajectories
from recognizer.models.latin_base import LatinBase, Outputs
from recognizer.published.tdnn import representation
from recognizer.writing.ink import Array

INPUTS, HIDDEN = 510, 200
_CENTRES = np.linspace(-0.5, 0.5, 8, dtype=np.float32)


def inputs(paths: Paths) -> Array:
    """36 points of 7 features, four 8×8 maps of orientation, and the width and height."""
    x, y, up = trajectories(paths).transpose(2, 0, 1)
    dx, dy = np.gradient(x, axis=1), np.gradient(y, axis=1)
    double = 2 * np.arctan2(dy, dx)
    oriented = np.stack([np.cos(double), -np.cos(double), np.sin(double), -np.sin(double)], axis=1)
    weights = np.maximum(oriented, 0) * (5 * np.hypot(dx, dy) * (1 - up))[:, None]
    rows, columns = (np.exp(np.maximum(-50 * (v[..., None] - _CENTRES) ** 2, -20)) for v in (y, x))
    maps = (weights[:, :, None] * rows.transpose(0, 2, 1)[:, None]) @ columns[:, None]
    parts = representation(paths, 36), maps, np.ptp(x, axis=1), np.ptp(y, axis=1)
    return np.concatenate([part.reshape(len(x), -1) for part in parts], axis=1)


class Mlp(LatinBase):
    """The paper's multilayer perceptron, as a base model."""

    name, title = "mlp", "Multilayer perceptron"
    paper = "Platt and Matić"
    outputs = string.digits + string.ascii_letters + "!$&',-;=?."

    def run(self, paths: Paths) -> Outputs:
        logits, hidden = self.session.run(None, {"inputs": inputs(paths)})
        return logits, hidden, hidden / np.linalg.norm(hidden, axis=1, keepdims=True)

    def _scores(self, logits: Array, measures: Array, frames: Sequence[Frame]) -> Array:
        return logits.astype(float)
