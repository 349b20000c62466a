"""The optimisation itself: seeded, and resumable from the end of any epoch."""

from __future__ import annotations

import math
import pickle
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from recognizer.alphabet import field_numbers
from recognizer.errors import OwnhandError
from recognizer.training.batches import Batch, Curriculum
from recognizer.training.network import LatinNetwork

LEARNING_RATE = 4e-3
WEIGHT_DECAY = 0.08
WARM_UP = 0.04
LABEL_SMOOTHING = 0.02
POLISHING_SMOOTHING = 0.004
FIELD_WEIGHT = 0.7
STYLE_WEIGHT = 0.25
STYLE_TEMPERATURE = 0.1

Progress = Callable[[int, int, float], None]  # steps done, steps in all, the last loss


@dataclass(frozen=True)
class Recipe:
    epochs: int
    seed: int = 0
    batch_size: int = 256
    pace: float = 1.0  # of the learning rate


def _loss(network: LatinNetwork, batch: Batch, log_prior: Tensor, fields: Tensor | None) -> Tensor:
    # Without hardware support bfloat16 is far slower than float32.
    with torch.autocast("cpu", torch.bfloat16, enabled=torch.cpu._is_avx512_bf16_supported()):
        scores, _, style = network(torch.from_numpy(batch.trajectories))
    classes, hands = torch.from_numpy(batch.classes), torch.from_numpy(batch.hands)

    # Letters compete with letters and symbols with symbols, since some symbols look like letters.
    letters = len(log_prior)
    latin = classes < letters
    loss = F.cross_entropy(
        scores[latin, :letters] + log_prior,
        classes[latin],
        label_smoothing=LABEL_SMOOTHING if fields is None else POLISHING_SMOOTHING,
        reduction="sum",
    )
    if fields is not None:  # the character must also win within its own field
        outside = fields[classes[latin], None] != fields
        within = (scores[latin, :letters] + log_prior).masked_fill(outside, -1e4)
        loss = loss + FIELD_WEIGHT * F.cross_entropy(within, classes[latin], reduction="sum")
    if not latin.all():
        symbols = scores[~latin, letters:], classes[~latin] - letters
        loss = loss + 0.5 * F.cross_entropy(*symbols, reduction="sum")

    # Adaptation in small: among the batch, find this writer's other sample of this character.
    itself = torch.eye(len(hands), dtype=torch.bool)
    likeness = (style @ style.T / STYLE_TEMPERATURE).masked_fill(itself, -1e4).log_softmax(1)
    partners = (hands[:, None] == hands) & ~itself
    found = likeness.masked_fill(~partners, -1e4).logsumexp(1)
    return loss / len(classes) - STYLE_WEIGHT * found.mean()


def _rate(fraction: float) -> float:
    return LEARNING_RATE * min(fraction / WARM_UP, 1) * (1 + math.cos(math.pi * fraction)) / 2


def _resume(
    checkpoint: Path,
    run: dict[str, object],
    network: LatinNetwork,
    optimiser: torch.optim.Optimizer,
) -> int:
    """Loads the checkpoint, and returns how many epochs it had finished."""
    try:
        saved = torch.load(checkpoint, weights_only=True)
    except (RuntimeError, EOFError, KeyError, IndexError, pickle.UnpicklingError):
        raise OwnhandError(f"{checkpoint}: not a checkpoint; remove it to start again") from None
    if saved.get("run") != run:
        raise OwnhandError(
            f"{checkpoint} is from other data or settings; remove it, or choose another folder"
        )
    network.load_state_dict(saved["network"])
    optimiser.load_state_dict(saved["optimiser"])
    return int(saved["epochs"])


def fit(
    curriculum: Curriculum,
    recipe: Recipe,
    checkpoint: Path,
    progress: Progress,
    start: LatinNetwork | None = None,
) -> LatinNetwork:
    """Trains a new network, or `start`, going on from `checkpoint` if it exists."""
    torch.manual_seed(recipe.seed)
    network = (start or LatinNetwork(curriculum.classes)).train()
    network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    matrices = [p for p in network.parameters() if p.ndim > 1]
    others = [p for p in network.parameters() if p.ndim <= 1]
    optimiser = torch.optim.AdamW(
        [{"params": matrices, "weight_decay": WEIGHT_DECAY}, {"params": others, "weight_decay": 0}],
        betas=(0.9, 0.99),
        fused=True,
    )
    log_prior = torch.from_numpy(curriculum.log_prior()).float()
    fields = torch.tensor(field_numbers(curriculum.labels)) if curriculum.polishing else None
    steps = curriculum.steps(recipe.batch_size)
    total = steps * recipe.epochs
    run: dict[str, object] = {**asdict(recipe), "steps": steps, "classes": curriculum.classes}
    done = _resume(checkpoint, run, network, optimiser) if checkpoint.exists() else 0

    for epoch in range(done, recipe.epochs):
        rng = np.random.default_rng([recipe.seed, epoch])
        torch.manual_seed(int(rng.integers(1 << 62)))
        for step, batch in enumerate(curriculum.epoch(recipe.batch_size, rng), epoch * steps + 1):
            for group in optimiser.param_groups:
                group["lr"] = recipe.pace * _rate(step / (total + 1))
            loss = _loss(network, batch, log_prior, fields)
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            progress(step, total, loss.item())
        state = {"network": network.state_dict(), "optimiser": optimiser.state_dict()}
        unfinished = checkpoint.with_suffix(".part")
        torch.save({"run": run, "epochs": epoch + 1, **state}, unfinished)
        unfinished.replace(checkpoint)
    return network.eval()
