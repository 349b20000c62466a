"""Fits the `Combiner` to recorded evidence."""

from __future__ import annotations

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional as F

from adaptation.methods.personal.combiner import Combiner

WIDTH = 64
EPOCHS = 14
BATCH = 256
LEARNING_RATE = 6e-3
FIRST_PASS_WEIGHT = 0.3  # in the loss


class _Network(nn.Module):
    """The twin of `Combiner.scores`, on batches, with standardised inputs."""

    def __init__(self, mean: Tensor, spread: Tensor) -> None:
        super().__init__()
        self.mean, self.spread = mean, spread
        self.first, self.attention = nn.Linear(len(mean), WIDTH), nn.Linear(WIDTH, 1, bias=False)
        self.second, self.leaders_layer = (
            nn.Linear(WIDTH, WIDTH),
            nn.Linear(WIDTH, WIDTH, bias=False),
        )
        self.out = nn.Linear(WIDTH, 1, bias=False)

    def forward(self, evidence: Tensor) -> tuple[Tensor, Tensor]:
        hidden = self.first((evidence - self.mean) / self.spread).relu()
        alone = evidence[..., 0] + self.attention(hidden)[..., 0]
        leaders = alone.softmax(1)[:, None] @ hidden
        return alone, alone + self.out((self.second(hidden) + self.leaders_layer(leaders)).relu())[
            ..., 0
        ]

    def shipped(self, columns: tuple[str, ...]) -> Combiner:
        first = self.first.weight / self.spread
        weights = (
            first.T,
            self.first.bias - first @ self.mean,
            self.attention.weight[0],
            self.second.weight.T,
            self.leaders_layer.weight.T,
            self.second.bias,
            self.out.weight[0],
        )
        return Combiner(columns, *(weight.detach().contiguous().numpy() for weight in weights))


def fit_combiner(
    evidence: NDArray[np.float32],
    rivals: NDArray[np.bool_],
    columns: tuple[str, ...],
    seed: int = 0,
) -> Combiner:
    """`evidence` is readings × classes × columns, with the true class first in each reading.

    Only the classes marked in `rivals` count in the loss.
    """
    torch.manual_seed(seed)
    inputs, absent = torch.from_numpy(evidence), torch.from_numpy(~rivals)
    network = _Network(inputs.mean((0, 1)), inputs.std((0, 1)) + 1e-3)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    steps = EPOCHS * -(-len(inputs) // BATCH)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, steps, pct_start=0.1)
    for _ in range(EPOCHS):
        for batch in torch.randperm(len(inputs)).split(BATCH):
            truth = torch.zeros_like(batch)
            alone, together = (
                F.cross_entropy(scores.masked_fill(absent[batch], -1e4), truth)
                for scores in network(inputs[batch])
            )
            optimiser.zero_grad()
            (together + FIRST_PASS_WEIGHT * alone).backward()
            optimiser.step()
            schedule.step()
    return network.shipped(columns)
