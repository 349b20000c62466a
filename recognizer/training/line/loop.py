"""The optimisation of the line network: seeded, and resumable from any saved round."""

from __future__ import annotations

from itertools import chain
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from recognizer.training.line.course import Batch, LineCourse
from recognizer.training.line.network import MEMORY, LineNetwork
from recognizer.training.loop import Progress, resume
from recognizer.training.muon import Muon

LEARNING_RATE, WEIGHT_DECAY = 3e-3, 0.05
WARM_UP_ROUNDS = 3
DECAY_SHARE = 0.65  # the rate is constant, and then falls to nothing over this share of the run
BATCH_FRAMES = 2600
LARGEST_GRADIENT = 1.0
TOKENS_A_BATCH = 700  # about; it scales the loss


def _rate(rounds_done: float, rounds: int) -> float:
    rising, falling = rounds_done / WARM_UP_ROUNDS, (1 - rounds_done / rounds) / DECAY_SHARE
    return LEARNING_RATE * min(rising, 1, falling)


def _loss(network: LineNetwork, batch: Batch) -> Tensor:
    """Summed over the batch. A shorter sample's padding must be read as blanks."""
    scores = network(torch.from_numpy(batch.frames)).log_softmax(dim=2)
    targets = torch.tensor(list(chain(*batch.targets)))
    frames = torch.full((len(batch.targets),), len(scores))
    lengths = torch.tensor(list(map(len, batch.targets)))
    return functional.ctc_loss(
        scores, targets, frames, lengths, reduction="sum", zero_infinity=True
    )


class _Optimiser:
    """Muon for the hidden matrices, each gate of an LSTM by itself; AdamW for the rest."""

    def __init__(self, network: LineNetwork) -> None:
        hidden = (network.merge, network.convolutions, network.recurrences)
        self._matrices = [p for part in hidden for p in part.parameters() if p.ndim == 2]
        self._blocks = [block for p in self._matrices for block in self._gates(p.detach())]
        rest = [p for p in network.parameters() if all(p is not m for m in self._matrices)]
        adam = torch.optim.AdamW(rest, betas=(0.9, 0.99), weight_decay=0.01, fused=True)
        self.parts = [adam, Muon(self._blocks, WEIGHT_DECAY)]

    @staticmethod
    def _gates(matrix: Tensor) -> tuple[Tensor, ...]:
        return matrix.chunk(4 if len(matrix) == 4 * MEMORY else 1)

    def step(self, rate: float) -> None:
        gradients = (g for p in self._matrices if p.grad is not None for g in self._gates(p.grad))
        for block, gradient in zip(self._blocks, gradients, strict=True):
            block.grad = gradient
        for part in self.parts:
            part.param_groups[0]["lr"] = rate
            part.step()


def fit(
    course: LineCourse, rounds: int, seed: int, checkpoint: Path, progress: Progress
) -> LineNetwork:
    """Goes on from `checkpoint` if it exists, even if it was meant for more or fewer rounds."""
    torch.manual_seed(seed)
    torch.set_flush_denormal(True)
    network = LineNetwork().train()
    optimiser, run = _Optimiser(network), [seed, *course.size]
    done = resume(checkpoint, run, network, optimiser.parts, "rounds") if checkpoint.exists() else 0
    for number in range(done, rounds):
        rng = np.random.default_rng([seed, number])
        torch.manual_seed(int(rng.integers(1 << 62)))
        batches, total = course.round(BATCH_FRAMES, rng), 0.0
        for step, batch in enumerate(batches):
            loss = _loss(network, batch)
            network.zero_grad()
            (loss / TOKENS_A_BATCH).backward()
            torch.nn.utils.clip_grad_norm_(network.parameters(), LARGEST_GRADIENT)
            optimiser.step(_rate(number + (step + 0.5) / len(batches), rounds))
            total += loss.item()
        states = [part.state_dict() for part in optimiser.parts]
        state = {"network": network.state_dict(), "optimisers": states}
        unfinished = checkpoint.with_suffix(".part")
        torch.save({"run": run, "rounds": number + 1, **state}, unfinished)
        unfinished.replace(checkpoint)
        tokens = sum(len(target) for batch in batches for target in batch.targets)
        progress(number + 1, rounds, total / tokens)
    torch.set_flush_denormal(False)
    return network.eval()
