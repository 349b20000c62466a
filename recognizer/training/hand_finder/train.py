"""A small U-shaped network that says what each pixel of a page is, and its training."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.models.hand_finder import BLOCK, MODEL_FILE
from recognizer.training.convnet import Layer
from recognizer.training.export import save_onnx
from recognizer.training.hand_finder.pages import BLOT, PRINT, TEXT, TICK, WRITING, example
from recognizer.training.hand_finder.printing import Printer
from recognizer.training.hand_finder.writing import Writer
from recognizer.training.loop import Progress, Recipe, fit
from recognizer.writing.ink import Ink
from recognizer.writing.sample import Sample

WIDTHS = 32, 48, 64, 64  # at a 4th, an 8th, a 16th and a 32nd of the page's size
DEPTHS = 1, 1, 2, 2  # further layers at each of those
BATCH, STEPS = 4, 200  # pictures a step, and steps an epoch
PAPER_WEIGHT = 0.04  # of a pixel that has no ink
WRITING_WEIGHT = 1.5  # beside print: writing that is missed is the worse fault
KIND_WEIGHT, TURN_WEIGHT = 0.4, 0.08

Batch = tuple[Tensor, Tensor, Tensor]  # darkness, the truth, and quarter turns


class HandNetwork(nn.Module):
    """Its outputs are those that `recognizer.models.hand_finder` describes."""

    def __init__(self) -> None:
        super().__init__()
        inputs = [(3, BLOCK + 2, BLOCK), *((width, 3, 2) for width in WIDTHS[:-1])]
        self.down = nn.ModuleList(
            nn.Sequential(
                Layer(before, width, kernel, stride, padding=1),
                *(Layer(width, width, 3, 1) for _ in range(depth)),
            )
            for (before, kernel, stride), width, depth in zip(inputs, WIDTHS, DEPTHS, strict=True)
        )
        pairs = list(zip(WIDTHS[1:], WIDTHS[:-1], strict=True))
        self.narrow = nn.ModuleList(Layer(wide, width, 1, 1) for wide, width in pairs)
        self.up = nn.ModuleList(Layer(width, width, 3, 1) for _, width in pairs)
        self.pixels = nn.Conv2d(WIDTHS[0], BLOCK * BLOCK, 1)
        self.kinds = nn.Conv2d(WIDTHS[0], 2, 1)
        self.turns = nn.Conv2d(WIDTHS[2], 4, 1)

    def forward(self, darkness: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        maps, levels = darkness.permute(0, 3, 1, 2).float() / 128, []
        for stack in self.down:
            levels.append(maps := stack(maps))
        for level in reversed(range(len(self.up))):
            wider = F.interpolate(self.narrow[level](maps), scale_factor=2.0)
            levels[level] = maps = self.up[level](levels[level] + wider)
        return F.pixel_shuffle(self.pixels(maps), BLOCK), self.kinds(maps), self.turns(levels[2])


class _Pages:
    classes = 1

    def __init__(self, writer: Writer, printer: Printer, steps: int) -> None:
        self._writer, self._printer, self._steps = writer, printer, steps

    def steps(self, batch_size: int) -> int:
        return self._steps

    def epoch(self, batch_size: int, rng: Generator) -> Iterator[Batch]:
        for _ in range(self._steps):
            made = [example(self._writer, self._printer, rng) for _ in range(batch_size)]
            yield (
                torch.from_numpy(np.array([x.darkness for x in made])),
                torch.from_numpy(np.array([x.truth.transpose(2, 0, 1) for x in made])),
                torch.tensor([x.quarter_turns for x in made]),
            )


def _mean(losses: Tensor, weights: Tensor) -> Tensor:
    return (losses * weights).sum() / (weights.sum() + 0.01 * weights.numel())


def _loss(network: nn.Module, batch: Batch) -> Tensor:
    darkness, truth, quarter_turns = batch
    pixels, kinds, turns = network(darkness)
    cover = truth / 255
    written = (2.5 * cover[:, WRITING] - 0.4).clamp(0, 1)
    weights = torch.maximum(WRITING_WEIGHT * cover[:, WRITING], cover[:, PRINT]).clamp(
        min=PAPER_WEIGHT
    )
    loss = _mean(
        F.binary_cross_entropy_with_logits(pixels[:, 0], written, reduction="none"), weights
    )

    blocks = F.avg_pool2d(cover, BLOCK)
    inked, own = blocks[:, WRITING, None], blocks[:, [TICK, BLOT]]
    losses = F.binary_cross_entropy_with_logits(
        kinds, (own / (inked + 1e-6)).clamp(max=1), reduction="none"
    )
    loss = loss + KIND_WEIGHT * _mean(losses, inked)

    text = F.avg_pool2d(blocks[:, TEXT], 4)
    losses = F.cross_entropy(turns, quarter_turns[:, None, None].expand_as(text), reduction="none")
    return loss + TURN_WEIGHT * _mean(losses, text)


def train(
    samples: Sequence[Sample],
    words: Sequence[Ink],
    fonts: Sequence[Path],
    recipe: Recipe,
    folder: Path,
    progress: Progress,
    steps: int = STEPS,
) -> None:
    pages = _Pages(Writer(samples, words), Printer(*fonts), steps)
    torch.manual_seed(recipe.seed)
    network = HandNetwork()
    recipe = Recipe(recipe.epochs, recipe.seed, BATCH)
    fit(network, pages, _loss, recipe, folder / "hand-finder.pt", progress)
    network.to(memory_format=torch.contiguous_format)  # type: ignore[call-overload]
    rows, columns = (32 * torch.export.Dim(name, min=2, max=1000) for name in ("rows", "columns"))
    names = ["darkness", "writing", "kinds", "turns"]
    page = torch.zeros(1, 128, 192, 3, dtype=torch.uint8)
    save_onnx(network, page, names, folder / MODEL_FILE, {1: rows, 2: columns})
