"""From labelled ink to a folder that `LatinModel` can load."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from dataclasses import astuple, replace
from pathlib import Path

import numpy as np
import torch

from recognizer.models.latin_base import STATISTICS_FILE
from recognizer.training.distortion import straight
from recognizer.training.export import export
from recognizer.training.latin.batches import LatinBatches
from recognizer.training.latin.network import LatinNetwork
from recognizer.training.latin.objective import LatinLoss
from recognizer.training.latin.statistics import class_geometry, logits_of, temperature
from recognizer.training.loop import Progress, Recipe, fit
from recognizer.writing.sample import Sample

POLISHING_SHARE = 0.4  # further epochs, for each of the first stage
POLISHING_PACE = 0.5
IMPLAUSIBLE = 0.02
ONE_LINE = "1Il|/\\()'`,.ij"


def cut_short(sample: Sample) -> bool:
    """Some of UNIPEN's characters hold only their first stroke: an H that is one bare line."""
    first, *rest = sample.ink.strokes
    line = not rest and straight(first, 0.15)
    upright = bool(np.ptp(first[:, 0]) < 0.4 * np.ptp(first[:, 1]))
    return line and upright and sample.label not in ONE_LINE


def plausible(network: LatinNetwork, labels: list[str], samples: Sequence[Sample]) -> list[Sample]:
    """Leaves out the samples whose label the network rejects even after training on them.

    Most are mislabelled. A class never loses half its samples that way.
    """
    index = {label: i for i, label in enumerate(labels)}
    latin = [s for s in samples if s.label in index]
    truth = np.array([index[s.label] for s in latin])
    own = (
        logits_of(network, latin)[:, : len(labels)].softmax(1).numpy()[np.arange(len(latin)), truth]
    )
    bar = {i: min(IMPLAUSIBLE, np.median(own[truth == i])) for i in set(truth)}
    dropped = {
        id(s) for s, i, p in zip(latin, truth, own, strict=True) if p < bar[i] or cut_short(s)
    }
    return [s for s in samples if id(s) not in dropped]


def train(
    samples: Sequence[Sample],
    dev: Sequence[Sample],
    recipe: Recipe,
    folder: Path,
    progress: Progress,
) -> LatinNetwork:
    """Fits on `samples`, then polishes on the plausible ones. `dev` sets only the temperature."""
    batches = LatinBatches(samples)
    labels = batches.labels
    folder.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(recipe.seed)
    network = LatinNetwork(batches.classes)
    fit(network, batches, LatinLoss(batches), recipe, folder / "latin.pt", progress)
    polishing = LatinBatches(plausible(network, labels, samples), polishing=True)
    shorter = replace(
        recipe,
        epochs=math.ceil(POLISHING_SHARE * recipe.epochs),
        seed=recipe.seed + 1,
        pace=POLISHING_PACE,
    )
    fit(network, polishing, LatinLoss(polishing), shorter, folder / "latin-polished.pt", progress)
    export(network, len(labels), folder / "latin.onnx")
    statistics = {
        "labels": "".join(labels),
        "temperature": temperature(network, labels, dev),
        "geometry": {c: astuple(row) for c, row in class_geometry(labels, samples).items()},
    }
    text = json.dumps(statistics, ensure_ascii=False)
    (folder / STATISTICS_FILE).write_text(text + "\n", encoding="utf-8")
    return network
