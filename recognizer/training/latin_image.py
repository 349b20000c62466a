"""Trains the network that reads pictures of Latin characters."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator

from recognizer.features.trajectory import Paths
from recognizer.models.latin import COSINE_SCALE, SHAPE_SIZE, STYLE_SIZE
from recognizer.models.latin_image import LABELS_FILE, SEVERAL, LatinImageModel, square
from recognizer.training.convnet import ConvNetwork
from recognizer.training.export import export_convnet
from recognizer.training.latin.batches import Batch, LatinBatches, Numbers
from recognizer.training.latin.objective import LatinLoss
from recognizer.training.latin.train import cut_short
from recognizer.training.loop import Progress, Recipe, fit
from recognizer.training.pens import characters_of, scanned, tilted
from recognizer.writing.glyph import Glyph, Pixels
from recognizer.writing.ink import Array, bounds
from recognizer.writing.sample import Sample

# Each convolution's channels, kernel and stride.
LAYERS = [(48, 5, 2), (48, 3, 1), (96, 3, 2), (96, 3, 1), (128, 3, 2), (128, 3, 1)]
WIDEST_PEN = 10
IMAGE_SHARE = 0.03
SEVERAL_SHARE = 0.07


def _side_by_side(characters: Sequence[Sequence[Array]], rng: Generator) -> list[Array]:
    strokes, right = [], 0.0
    for character in characters:
        low, high = bounds(character)
        scale = rng.uniform(0.65, 1)
        corner = np.array([right + rng.uniform(-0.08, 0.2), rng.normal(0, 0.07)])
        strokes += [(s - (low[0], high[1])) * scale + corner for s in character]
        right = corner[0] + (high[0] - low[0]) * scale
    return strokes


class PictureBatches(LatinBatches):
    """The pen's training ink, drawn in varied pens, with real images, and with runs of characters.

    The runs make a class of their own, by which a page reader knows where to cut.
    """

    def __init__(self, samples: Sequence[Sample], images: Sequence[tuple[Glyph, str]]) -> None:
        super().__init__(samples)
        self._images = [(g, self.labels.index(c)) for g, c in images if c in self.labels]
        self._plain = [i for i, c in enumerate(self.labels) if c.isascii() and c.isalnum()]
        self.labels.append(SEVERAL)
        self.classes += 1

    def log_prior(self) -> Array:
        with np.errstate(divide="ignore"):
            return np.append(super().log_prior()[:-1], 0)

    def _shown(self, paths: Paths, classes: Numbers, hands: Numbers, rng: Generator) -> Batch:
        characters = list(characters_of(paths))
        for first in range(0, len(characters), 2):  # on paper many lean further than on a tablet
            lean = np.array([[1, 0], [-rng.uniform(0, 0.6) * (rng.random() < 0.25), 1]])
            for i in first, first + 1:
                characters[i] = [stroke @ lean for stroke in characters[i]]
        pictures = [scanned(strokes, WIDEST_PEN, rng) for strokes in characters]
        plain = np.flatnonzero(np.isin(classes, self._plain))
        twins: list[tuple[Pixels, Pixels, int]] = []
        for _ in range(int(len(classes) * SEVERAL_SHARE / 2) * (len(plain) > 0)):
            chosen = rng.choice(plain, 2 + (rng.random() < 0.15))
            run = _side_by_side([characters[i] for i in chosen], rng)
            twins.append((scanned(run, 6, rng), scanned(run, 6, rng), len(self.labels) - 1))
        for _ in range(int(len(classes) * IMAGE_SHARE / 2) * bool(self._images)):
            glyph, target = self._images[rng.integers(len(self._images))]
            twins.append((tilted(glyph.pixels, rng), tilted(glyph.pixels, rng), target))
        pictures += (picture for twin in twins for picture in twin[:2])
        return Batch(
            np.array([square(picture) for picture in pictures]),
            np.append(classes, np.array([twin[2] for twin in twins], int).repeat(2)),
            np.append(hands, -1 - np.arange(len(twins)).repeat(2)),
        )


def train(
    samples: Sequence[Sample],
    images: Sequence[tuple[Glyph, str]],
    recipe: Recipe,
    folder: Path,
    progress: Progress,
) -> None:
    source = PictureBatches([s for s in samples if not cut_short(s)], images)
    torch.manual_seed(recipe.seed)
    network = ConvNetwork(1, LAYERS, (SHAPE_SIZE, STYLE_SIZE), source.classes, COSINE_SCALE)
    name = LatinImageModel.name
    fit(network, source, LatinLoss(source), recipe, folder / f"{name}.pt", progress)
    export_convnet(network, len(source.labels), 1, folder / f"{name}.onnx")
    (folder / LABELS_FILE).write_text("".join(source.labels[:-1]) + "\n", encoding="utf-8")
