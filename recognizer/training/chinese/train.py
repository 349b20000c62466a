"""From templates and Latin ink to the files that `ChineseModel` loads."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.features.direction_maps import CHANNELS
from recognizer.models.chinese import COSINE_SCALE, LABELS_FILE, SHAPE_SIZE, ChineseModel
from recognizer.training.chinese.batches import ChineseBatches
from recognizer.training.convnet import ConvNetwork
from recognizer.training.export import export_convnet
from recognizer.training.loop import Progress, Recipe, fit, run_in_mixed_precision
from recognizer.writing.sample import Sample

# Each convolution's channels, kernel and stride.
LAYERS = [(64, 4, 2), (64, 3, 1), (128, 3, 2), (128, 3, 1), (256, 3, 2), (256, 3, 1)]


def train(samples: Sequence[Sample], recipe: Recipe, folder: Path, progress: Progress) -> None:
    source = ChineseBatches(samples)
    log_prior = torch.from_numpy(np.log(source.shares)).float()  # the loss divides it out

    def loss_of(network: nn.Module, batch: tuple[Tensor, Tensor]) -> Tensor:
        return F.cross_entropy(run_in_mixed_precision(network, batch[0])[0] + log_prior, batch[1])

    torch.manual_seed(recipe.seed)
    network = ConvNetwork(CHANNELS, LAYERS, (SHAPE_SIZE, 0), source.classes, COSINE_SCALE)
    (folder / LABELS_FILE).write_text("".join(source.labels) + "\n", encoding="utf-8")
    fit(network, source, loss_of, recipe, folder / f"{ChineseModel.name}.pt", progress)
    export_convnet(network, source.classes, CHANNELS, folder / f"{ChineseModel.name}.onnx")
