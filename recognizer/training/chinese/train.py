"""From templates, fonts and Latin ink to the network that reads Chinese and Japanese."""

from __future__ import annotations

import gc
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.features.direction_maps import CHANNELS
from recognizer.models.han import COSINE_SCALE, LABELS_FILE, NETWORK, SHAPE_SIZE
from recognizer.training.chinese.batches import ChineseBatches
from recognizer.training.chinese.fonts import Font
from recognizer.training.chinese.prototypes import first_prototypes, steadied_prototypes
from recognizer.training.convnet import ConvNetwork
from recognizer.training.export import export_convnet
from recognizer.training.loop import Progress, Recipe, fit, run_in_mixed_precision
from recognizer.writing.sample import Sample

# Each convolution's channels, kernel and stride.
LAYERS = [(64, 4, 2), (96, 3, 2), (96, 3, 1), (192, 3, 2), (192, 3, 1)]


def train(
    samples: Sequence[Sample],
    recipe: Recipe,
    folder: Path,
    progress: Progress,
    fonts: Sequence[Font] = (),
) -> None:
    source = ChineseBatches(samples, fonts, with_japanese=True)
    gc.freeze()  # or every collection would walk all the tracings
    log_prior = torch.from_numpy(np.log(source.shares)).float()  # the loss divides it out

    def loss_of(network: nn.Module, batch: tuple[Tensor, Tensor]) -> Tensor:
        return F.cross_entropy(run_in_mixed_precision(network, batch[0])[0] + log_prior, batch[1])

    torch.manual_seed(recipe.seed)
    network = ConvNetwork(CHANNELS, LAYERS, (SHAPE_SIZE, 0), source.classes, COSINE_SCALE)
    network.prototypes.data = first_prototypes(source, recipe.seed)
    (folder / LABELS_FILE).write_text("".join(source.labels) + "\n", encoding="utf-8")
    fit(network, source, loss_of, recipe, folder / f"{NETWORK}.pt", progress)
    network.prototypes.data = steadied_prototypes(network, source, recipe.seed)
    export_convnet(network, source.classes, CHANNELS, folder / f"{NETWORK}.onnx", True)
