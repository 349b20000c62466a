"""From labelled ink to a folder that `LatinModel` can load."""

from __future__ import annotations

import json
import unicodedata
from collections.abc import Sequence
from dataclasses import astuple
from pathlib import Path

import numpy as np
import torch

from recognizer.models.latin_base import STATISTICS_FILE
from recognizer.training.distortion import straight
from recognizer.training.export import export
from recognizer.training.latin.batches import LatinBatches
from recognizer.training.latin.network import LatinNetwork
from recognizer.training.latin.objective import LatinLoss
from recognizer.training.latin.statistics import class_geometry, temperature
from recognizer.training.latin.teacher import Teacher
from recognizer.training.latin.word_letters import IN_WORDS
from recognizer.training.loop import Progress, Recipe, fit
from recognizer.writing.sample import Sample

LIKE_GREEK = "∑∏∇∈∉∋∅∝∂"
ONE_LINE = "1Il|/\\()'`,.ij"


def cut_short(sample: Sample) -> bool:
    """Some of UNIPEN's characters hold only their first stroke: an H that is one bare line."""
    first, *rest = sample.ink.strokes
    line = not rest and straight(first, 0.15)
    upright = bool(np.ptp(first[:, 0]) < 0.4 * np.ptp(first[:, 1]))
    return line and upright and sample.label.isascii() and sample.label not in ONE_LINE


def is_greek(label: str) -> bool:
    """Greek is the benchmark for new symbols, so no model sees it, or the signs that copy it."""
    return label in set(LIKE_GREEK) or unicodedata.name(label[0], "").startswith("GREEK")


def train(
    samples: Sequence[Sample],
    dev: Sequence[Sample],
    recipe: Recipe,
    folder: Path,
    progress: Progress,
    teacher: Teacher | None = None,
) -> LatinNetwork:
    """`dev` sets only the temperature."""
    samples = [s for s in samples if not cut_short(s)]
    batches = LatinBatches(teacher.plausible(samples) if teacher else samples, teacher)
    labels = batches.labels
    folder.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(recipe.seed)
    network = LatinNetwork(batches.classes)
    fit(network, batches, LatinLoss(batches), recipe, folder / "latin.pt", progress)
    export(network, len(labels), folder / "latin.onnx")
    geometry = class_geometry(labels, [s for s in samples if not s.writer.endswith(IN_WORDS)])
    statistics = {
        "labels": "".join(labels),
        "temperature": temperature(network, labels, dev),
        "geometry": {label: astuple(row) for label, row in geometry.items()},
    }
    text = json.dumps(statistics, ensure_ascii=False)
    (folder / STATISTICS_FILE).write_text(text + "\n", encoding="utf-8")
    return network
