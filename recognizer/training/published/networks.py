"""The papers' own networks, `tdnn` and `mlp`: their layers, and training with early stopping."""

from __future__ import annotations

import copy
import math
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.errors import OwnhandError
from recognizer.features.trajectory import Paths
from recognizer.published import mlp, tdnn
from recognizer.scripts.alphabet import field_numbers
from recognizer.training.export import save_onnx
from recognizer.training.loop import Progress
from recognizer.training.published.emphasis import Reservoir
from recognizer.writing.sample import Sample

MODELS = {model.name: model for model in (tdnn.Tdnn, tdnn.FieldTdnn, mlp.Mlp)}
# Features, kernel and subsampling of each time-delay layer. The thesis gives only their number, the
# 120 units of the last, and about 27,000 weights in all.
LAYERS = (24, 6, 3), (40, 5, 2), (40, 5, 4)
BATCH = 128
LEARNING_RATE = 4e-3
PATIENCE = 6  # epochs without a better validation error
SUBSET = 0.1  # of the patterns, in each cycle of the emphasizing scheme
OWN_WEIGHT = 4.0  # of the right output's error, beside that of each of the many wrong ones
BALANCE = 0.8  # the exponent by which a rare class's patterns weigh more
LEAST_COUNTED = 150  # patterns of a class; with fewer, each weighs no more
REMOVED, MOST_OF_A_CLASS = 0.03, 0.15  # the shares that are left out of the second pass


class _Squash(nn.Module):
    def forward(self, v: Tensor) -> Tensor:
        return tdnn.GAIN * torch.tanh(tdnn.SLOPE * v)


class Network(nn.Module):
    """`tdnn` or `mlp` in torch. It gives the outputs' potentials, and the last hidden layer."""

    def __init__(self, name: str, outputs: str = "") -> None:
        super().__init__()
        self.name, self.outputs = name, outputs or MODELS[name].outputs
        layers: list[nn.Module] = []
        if name == "mlp":
            layers, width = (
                [nn.Dropout(0.15), nn.Linear(mlp.INPUTS, mlp.HIDDEN), nn.Tanh()],
                mlp.HIDDEN,
            )
        else:
            features, length = 7, tdnn.POINTS
            for out, kernel, step in LAYERS:
                layers += nn.Conv1d(features, out, kernel, step), _Squash()
                features, length = out, (length - kernel) // step + 1
            width = features * length
        self.core, self.last = (
            nn.Sequential(*layers, nn.Flatten()),
            nn.Linear(width, len(self.outputs)),
        )
        if name != "mlp":
            for layer in self.modules():
                if isinstance(layer, (nn.Conv1d, nn.Linear)):  # section 3.4
                    bound = 2.4 / layer.weight[0].numel()
                    nn.init.uniform_(layer.weight, -bound, bound)
            nn.init.constant_(self.last.bias, -1)  # nearly every target is -1
        self.fields = torch.tensor(field_numbers(self.outputs)) * (name == "tdnn-fields")

    def forward(self, inputs: Tensor) -> tuple[Tensor, Tensor]:
        hidden = self.core(inputs)
        return self.last(hidden), hidden

    def errors(self, inputs: Tensor, classes: Tensor) -> tuple[Tensor, Tensor]:
        """Each pattern's loss, and whether it is misread."""
        potentials, within = self(inputs)[0], self.fields[classes, None] == self.fields
        wrong = potentials.masked_fill(~within, -1e9).argmax(1) != classes
        if self.name == "mlp":
            return F.cross_entropy(
                potentials, classes, reduction="none", label_smoothing=0.02
            ), wrong
        targets = 2.0 * F.one_hot(classes, len(self.outputs)) - 1
        # Equation 2.16. Ours: an output that is beyond its target has no error. To hold every
        # wrong output at exactly -1 takes all the last layer's capacity.
        short = (1 - targets * _Squash()(potentials)).relu()
        return (short**2 * within * (1 + (OWN_WEIGHT - 1) * (targets > 0))).sum(1), wrong


@dataclass(frozen=True)
class Patterns:
    """Network inputs with their classes."""

    inputs: Tensor
    classes: Tensor

    @classmethod
    def of(cls, samples: Sequence[Sample], network: Network) -> Patterns:
        prepare: Callable[[Paths], object] = (
            mlp.inputs if network.name == "mlp" else tdnn.representation
        )
        batches = (samples[start : start + 1024] for start in range(0, len(samples), 1024))
        inputs = [torch.from_numpy(prepare(Paths.of([s.ink.strokes for s in b]))) for b in batches]
        return cls(
            torch.cat(inputs), torch.tensor([network.outputs.index(s.label) for s in samples])
        )

    def __len__(self) -> int:
        return len(self.classes)

    def __getitem__(self, rows: Tensor) -> Patterns:
        return Patterns(self.inputs[rows], self.classes[rows])

    def class_weights(self, network: Network) -> Tensor:
        """Our writers wrote some classes a hundred times as often as others."""
        counts = self.classes.bincount(minlength=len(network.outputs)).clamp(LEAST_COUNTED)
        weights = counts ** -(BALANCE * (network.name != "mlp"))
        return weights / weights[self.classes].mean()

    def judged_by(self, network: Network) -> tuple[Tensor, Tensor]:
        with torch.no_grad():
            pairs = map(network.eval().errors, self.inputs.split(2048), self.classes.split(2048))
            losses, wrong = zip(*pairs, strict=True)
        return torch.cat(losses), torch.cat(wrong)


def split(samples: Sequence[Sample], network: Network) -> tuple[Patterns, Patterns]:
    """Training patterns, and a tenth of the writers for validation."""
    known = [s for s in samples if len(s.label) == 1 and s.label in network.outputs]
    aside = torch.tensor([zlib.crc32(s.writer.encode()) % 10 == 3 for s in known], dtype=torch.bool)
    if aside.all() or not aside.any():
        aside = torch.arange(len(known)) % 10 == 3
    if not aside.any():
        raise OwnhandError(f"there are too few samples of {network.name}'s classes to train on")
    patterns = Patterns.of(known, network)
    return patterns[~aside], patterns[aside]


def reservoir_of(patterns: Patterns) -> Reservoir:
    rng = np.random.default_rng(int(torch.randint(1 << 30, ())))
    return Reservoir(len(patterns), math.ceil(SUBSET * len(patterns)), rng)


def least_predictable_first(reservoir: Reservoir) -> Tensor:
    """Row numbers, by the time that each pattern has spent among the hard ones (section 4.5)."""
    return torch.from_numpy((-reservoir.time_kept).argsort(kind="stable"))


def cleaned(patterns: Patterns, reservoir: Reservoir) -> Patterns:
    """Without the least predictable: the dumb cleaning of section 4.6.3. No class loses many."""
    suspects = least_predictable_first(reservoir)[: int(REMOVED * len(patterns))]
    kept = torch.ones(len(patterns), dtype=torch.bool)
    for number, count in enumerate(patterns.classes.bincount().tolist()):
        kept[suspects[patterns.classes[suspects] == number][: int(MOST_OF_A_CLASS * count)]] = False
    return patterns[kept]


def _epoch(network: Network, patterns: Patterns, reservoir: Reservoir | None) -> Iterator[Tensor]:
    """Batches of row numbers, as many in all as there are patterns."""
    if reservoir is None:
        yield from torch.randperm(len(patterns)).split(BATCH)
        return
    for _ in range(round(1 / SUBSET)):
        subset = torch.from_numpy(reservoir.subset)
        yield from subset[torch.randperm(len(subset))].split(BATCH)
        reservoir.turn_over(patterns[subset].judged_by(network)[0].numpy())


def fit(
    network: Network,
    patterns: Patterns,
    validation: Patterns,
    epochs: int,
    reservoir: Reservoir | None = None,
    progress: Progress = lambda done, total, loss: None,
) -> Network:
    """Returns the network as it was when its validation error was least (section 3.4).

    With a `reservoir`, it follows the emphasizing scheme.
    """
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.02, fused=True)
    weights = patterns.class_weights(network)
    best, least, since = network, math.inf, 0
    for epoch in range(epochs):
        optimiser.param_groups[0]["lr"] = (
            LEARNING_RATE * (1 + math.cos(math.pi * epoch / epochs)) / 2
        )
        for rows in _epoch(network, patterns, reservoir):
            optimiser.zero_grad()
            losses, _ = network.train().errors(patterns.inputs[rows], patterns.classes[rows])
            (losses * weights[patterns.classes[rows]]).mean().backward()
            optimiser.step()
        losses, _ = validation.judged_by(network)
        error, since = float((losses * weights[validation.classes]).mean()), since + 1
        progress(epoch + 1, epochs, error)
        if error < least:
            best, least, since = copy.deepcopy(network), error, 0
        elif since == PATIENCE:
            break
    return best


def train(
    name: str,
    samples: Sequence[Sample],
    epochs: int,
    seed: int,
    emphasis: bool,
    folder: Path,
    progress: Progress,
) -> Network:
    torch.manual_seed(seed)
    network = Network(name)
    patterns, validation = split(samples, network)
    if name != "mlp":  # a first pass finds the patterns that the second leaves out
        first = reservoir_of(patterns)
        network = fit(network, patterns, validation, math.ceil(epochs / 3), first, progress)
        patterns = cleaned(patterns, first)
    reservoir = reservoir_of(patterns) if emphasis else None
    network = fit(network, patterns, validation, epochs, reservoir, progress)
    folder.mkdir(parents=True, exist_ok=True)
    save_onnx(network, patterns.inputs[:2], ["inputs", "logits", "hidden"], folder / f"{name}.onnx")
    return network
