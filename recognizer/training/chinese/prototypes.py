"""The vector of each class, before the network is trained and after."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from recognizer.features.direction_maps import DIRECTIONS, direction_maps
from recognizer.models.han import SHAPE_SIZE
from recognizer.training.chinese.batches import ChineseBatches
from recognizer.training.convnet import ConvNetwork

TIDY_COPIES, TIDY_LOOSENESS = 3, 0.45
FIRST_SPREAD = 0.08  # of the numbers of a class's vector, before training
MEAN_COPIES, MEAN_LOOSENESS = 20, 0.8
MEAN_WEIGHT = 0.8  # beside the learnt vector's 1


def _maps(source: ChineseBatches, copies: int, looseness: float, seed: int) -> Iterator[Tensor]:
    """So many new samples of every class, in order, a few hundred at a time."""
    rng = np.random.default_rng(seed)
    for classes in np.array_split(np.arange(source.classes), source.classes // (300 // copies) + 1):
        runs = source.write(classes.repeat(copies), rng, looseness)
        yield torch.from_numpy(np.concatenate([direction_maps(run) for run in runs]))


def first_prototypes(source: ChineseBatches, seed: int) -> Tensor:
    """Class vectors in which characters that look alike start out close.

    They are the principal components of each class's blurred maps. With random vectors the network
    would spend its first epochs learning ten thousand unrelated targets.
    """
    looks = []
    for maps in _maps(source, TIDY_COPIES, TIDY_LOOSENESS, seed):
        lines = maps[..., :DIRECTIONS].unflatten(3, (2, -1)).sum(3).permute(0, 3, 1, 2)
        blurred = F.avg_pool2d(F.avg_pool2d(lines, 3, 1, 1), 3, 3, 1).flatten(1)
        looks.append(blurred.unflatten(0, (-1, TIDY_COPIES)).mean(1).sqrt())
    centred = torch.cat(looks) - torch.cat(looks).mean(0)
    left, strengths, _ = torch.linalg.svd(centred, full_matrices=False)
    vectors = (left * strengths**0.3)[:, :SHAPE_SIZE]
    vectors = F.pad(vectors, (0, SHAPE_SIZE - vectors.shape[1]))
    return F.normalize(vectors) * FIRST_SPREAD * SHAPE_SIZE**0.5


@torch.no_grad()
def steadied_prototypes(network: ConvNetwork, source: ChineseBatches, seed: int) -> Tensor:
    """The learnt vectors, each drawn towards the mean shape of new samples of its class.

    A class is met only about two hundred times in training, so its learnt vector is noisy.
    """
    means = [
        network(maps)[1].unflatten(0, (-1, MEAN_COPIES)).mean(1)
        for maps in _maps(source, MEAN_COPIES, MEAN_LOOSENESS, seed + 1)
    ]
    return F.normalize(network.prototypes) + MEAN_WEIGHT * F.normalize(torch.cat(means))
