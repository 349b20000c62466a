"""From templates and Latin ink to the files that `ChineseModel` loads."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.chinese import COSINE_SCALE, LABELS_FILE, SHAPE_SIZE, ChineseModel
from recognizer.direction_maps import CHANNELS
from recognizer.sample import Sample
from recognizer.training.chinese.course import ChineseCourse
from recognizer.training.convnet import ConvNetwork
from recognizer.training.export import export_convnet
from recognizer.training.loop import Progress, Recipe, fit, quickly

LAYERS = [(64, 4, 2), (64, 3, 1), (128, 3, 2), (128, 3, 1), (256, 3, 2), (256, 3, 1)]


def train(samples: Sequence[Sample], recipe: Recipe, folder: Path, progress: Progress) -> None:
    course = ChineseCourse(samples)
    log_prior = torch.from_numpy(np.log(course.shares)).float()  # the loss divides it out

    def loss_of(network: nn.Module, batch: tuple[Tensor, Tensor]) -> Tensor:
        return F.cross_entropy(quickly(network, batch[0])[0] + log_prior, batch[1])

    torch.manual_seed(recipe.seed)
    network = ConvNetwork(CHANNELS, LAYERS, (SHAPE_SIZE, 0), course.classes, COSINE_SCALE)
    (folder / LABELS_FILE).write_text("".join(course.labels) + "\n", encoding="utf-8")
    fit(network, course, loss_of, recipe, folder / f"{ChineseModel.name}.pt", progress)
    export_convnet(network, course.classes, CHANNELS, folder / f"{ChineseModel.name}.onnx")
