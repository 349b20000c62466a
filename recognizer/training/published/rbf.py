"""Fits Hwang and Bang's network to images of digits."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.published.rbf.features import features
from recognizer.published.rbf.model import Rbf, RbfNetwork, class_centres
from recognizer.writing.glyph import Glyph


def train(images: Sequence[tuple[Glyph, str]], seed: int, folder: Path) -> None:
    if not images:
        raise OwnhandError("rbf is fitted to images of digits: give them with --images")
    x = np.array([features(glyph.pixels) for glyph, _ in images])
    classes = np.array([int(label) for _, label in images])
    network = RbfNetwork.fit(x, classes, *class_centres(x, classes, seed=seed))
    np.savez_compressed(folder / f"{Rbf.name}.npz", **vars(network))
