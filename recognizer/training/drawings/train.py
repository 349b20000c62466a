"""A small graph network, in which each stroke hears from its neighbours; and its training."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn
from torch.nn import functional as F

from recognizer.documents.line_samples import LineSample
from recognizer.features.stroke_graph import StrokeGraph, stroke_graph
from recognizer.models.drawings import MODEL_FILE
from recognizer.training.drawings.notes import NoteMaker
from recognizer.training.export import save_onnx
from recognizer.training.loop import Progress, Recipe, fit
from recognizer.writing.sample import Sample

WIDTH, ROUNDS = 64, 4
PAGES, STEPS = 16, 200  # a step, and an epoch
Batch = tuple[tuple[Tensor, ...], Tensor, Tensor]  # the graph, the truth, and each stroke's weight


class _Round(nn.Module):
    def __init__(self, edge_features: int) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(WIDTH)
        self.ends, self.edge = nn.Linear(WIDTH, 2 * WIDTH), nn.Linear(edge_features, WIDTH)
        self.matrix = nn.Parameter(torch.randn(2 * WIDTH, 3 * WIDTH) / (3 * WIDTH) ** 0.5)
        self.out = nn.Linear(2 * WIDTH, WIDTH)

    def forward(self, state: Tensor, edges: Tensor, neighbours: Tensor) -> Tensor:
        own, theirs = self.ends(normed := self.norm(state)).split(WIDTH, 1)
        heard = (own[:, None] + F.embedding(neighbours, theirs) + self.edge(edges)).relu()
        summary = torch.cat([normed, heard.mean(1), heard.amax(1)], 1)
        return state + self.out(F.linear(summary, self.matrix).relu())


class DrawingNetwork(nn.Module):
    """Maps a `StrokeGraph` to the log odds that each stroke is no text."""

    def __init__(self, like: StrokeGraph) -> None:
        super().__init__()
        self.first = nn.Sequential(
            nn.Linear(like.nodes.shape[1], WIDTH), nn.ReLU(), nn.Linear(WIDTH, WIDTH)
        )
        self.rounds = nn.ModuleList(_Round(like.edges.shape[2]) for _ in range(ROUNDS))
        self.last = nn.Sequential(nn.LayerNorm(WIDTH), nn.Linear(WIDTH, 1))

    def forward(self, nodes: Tensor, edges: Tensor, neighbours: Tensor) -> Tensor:
        state = self.first(nodes)
        for round_ in self.rounds:
            state = round_(state, edges, neighbours)
        return self.last(state)[:, 0]


class _Pages:
    classes = 1

    def __init__(self, maker: NoteMaker, steps: int) -> None:
        self._maker, self._steps = maker, steps

    def steps(self, batch_size: int) -> int:
        return self._steps

    def epoch(self, batch_size: int, rng: Generator) -> Iterator[Batch]:
        for _ in range(self._steps):
            pages = [self._maker.page(rng) for _ in range(batch_size)]
            sizes = [len(strokes) for strokes, _ in pages]
            graphs = (stroke_graph(strokes) for strokes, _ in pages)
            nodes, edges, neighbours = map(np.concatenate, zip(*graphs, strict=True))
            neighbours += np.cumsum([0, *sizes[:-1]]).repeat(sizes)[:, None]
            truth = torch.tensor([drawn for _, own in pages for drawn in own]).float()
            weights = (
                torch.tensor(np.repeat(sizes, sizes)) ** -0.4
            )  # or small pages would not count
            yield tuple(map(torch.from_numpy, (nodes, edges, neighbours))), truth, weights


def _loss(network: nn.Module, batch: Batch) -> Tensor:
    graph, truth, weights = batch
    return F.binary_cross_entropy_with_logits(network(*graph), truth, weights / weights.mean())


def train(
    samples: Sequence[Sample],
    lines: Sequence[LineSample],
    recipe: Recipe,
    folder: Path,
    progress: Progress,
    steps: int = STEPS,
) -> None:
    like = stroke_graph([np.eye(2) * size for size in range(1, 6)])
    torch.manual_seed(recipe.seed)
    network, pages = DrawingNetwork(like), _Pages(NoteMaker(samples, lines), steps)
    recipe = Recipe(recipe.epochs, recipe.seed, PAGES)
    fit(network, pages, _loss, recipe, folder / "drawings.pt", progress)
    example = tuple(map(torch.from_numpy, like))
    save_onnx(network, example, [*StrokeGraph._fields, "odds"], folder / MODEL_FILE)
