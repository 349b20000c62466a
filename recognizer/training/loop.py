"""The optimisation itself: seeded, and resumable from the end of any epoch."""

from __future__ import annotations

import math
import pickle
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Protocol, TypeVar

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn
from torch.optim import Optimizer
from torch.utils.data import DataLoader, IterableDataset

from recognizer.errors import OwnhandError
from recognizer.training.muon import Muon, has_bfloat16

LEARNING_RATE = 4e-3
WEIGHT_DECAY = 0.08
WARM_UP = 0.04

Network = TypeVar("Network", bound=nn.Module)
Progress = Callable[[int, int, float], None]  # steps done, steps in all, the last loss


@dataclass(frozen=True)
class Recipe:
    """How long and how fast to train."""

    epochs: int
    seed: int = 0
    batch_size: int = 256
    pace: float = 1.0  # of the learning rate


class BatchSource(Protocol):
    """Where the batches come from."""

    classes: int

    def steps(self, batch_size: int) -> int: ...

    def epoch(self, batch_size: int, rng: Generator) -> Iterable[Any]: ...


class _Epoch(IterableDataset[Any]):
    def __init__(self, source: BatchSource, batch_size: int, rng: Generator) -> None:
        self._source, self._batch_size, self._rng = source, batch_size, rng

    def __iter__(self) -> Iterator[Any]:
        return iter(self._source.epoch(self._batch_size, self._rng))


def _as_it_is(batch: Any) -> Any:
    return batch


def run_in_mixed_precision(network: nn.Module, inputs: Tensor) -> Any:
    # Without hardware support bfloat16 is far slower than float32.
    if not has_bfloat16():
        return network(inputs.float())
    with torch.autocast("cpu", torch.bfloat16):
        return network(inputs)


def _optimisers(network: nn.Module) -> list[Optimizer]:
    """Muon for the weights that are named "matrix", and AdamW for the rest."""
    hidden = [p for name, p in network.named_parameters() if name.endswith("matrix")]
    rest = [p for name, p in network.named_parameters() if not name.endswith("matrix")]
    groups = [
        {"params": [p for p in rest if p.ndim > 1], "weight_decay": WEIGHT_DECAY},
        {"params": [p for p in rest if p.ndim <= 1], "weight_decay": 0},
    ]
    adam = torch.optim.AdamW(groups, betas=(0.9, 0.99), fused=True)
    return [adam, Muon(hidden, WEIGHT_DECAY)] if hidden else [adam]


def _rate(fraction: float) -> float:
    return LEARNING_RATE * min(fraction / WARM_UP, 1) * (1 + math.cos(math.pi * fraction)) / 2


def resume(
    checkpoint: Path, run: object, network: nn.Module, optimisers: Sequence[Optimizer], unit: str
) -> int:
    """Loads the checkpoint, and returns how many of its `unit`, such as epochs, it had finished."""
    try:
        saved = torch.load(checkpoint, weights_only=True)
    except (RuntimeError, EOFError, KeyError, IndexError, pickle.UnpicklingError):
        raise OwnhandError(f"{checkpoint}: not a checkpoint; remove it to start again") from None
    if saved.get("run") != run:
        raise OwnhandError(
            f"{checkpoint} is from other data or settings; remove it, or choose another folder"
        )
    network.load_state_dict(saved["network"])
    for optimiser, state in zip(optimisers, saved["optimisers"], strict=True):
        optimiser.load_state_dict(state)
    return int(saved[unit])


def fit(
    network: Network,
    source: BatchSource,
    loss_of: Callable[[nn.Module, Any], Tensor],
    recipe: Recipe,
    checkpoint: Path,
    progress: Progress,
) -> Network:
    """Goes on from `checkpoint` if it exists. A second process prepares the batches."""
    network.train().to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    optimisers = _optimisers(network)
    steps = source.steps(recipe.batch_size)
    total = steps * recipe.epochs
    run: dict[str, object] = {**asdict(recipe), "steps": steps, "classes": source.classes}
    done = resume(checkpoint, run, network, optimisers, "epochs") if checkpoint.exists() else 0

    for epoch in range(done, recipe.epochs):
        rng = np.random.default_rng([recipe.seed, epoch])
        torch.manual_seed(int(rng.integers(1 << 62)))
        dataset = _Epoch(source, recipe.batch_size, rng)
        batches = DataLoader(dataset, None, num_workers=int(steps > 50), collate_fn=_as_it_is)
        for step, batch in enumerate(batches, epoch * steps + 1):
            loss = loss_of(network, batch)
            network.zero_grad()
            loss.backward()
            for optimiser in optimisers:
                for group in optimiser.param_groups:
                    group["lr"] = recipe.pace * _rate(step / (total + 1))
                optimiser.step()
            progress(step, total, loss.item())
        states = [optimiser.state_dict() for optimiser in optimisers]
        state = {"network": network.state_dict(), "optimisers": states}
        unfinished = checkpoint.with_suffix(".part")
        torch.save({"run": run, "epochs": epoch + 1, **state}, unfinished)
        unfinished.replace(checkpoint)
    return network.eval()
