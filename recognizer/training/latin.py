"""From labelled ink to a folder that `LatinModel` can load."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import astuple
from pathlib import Path

from recognizer.latin import NETWORK_FILE, STATISTICS_FILE
from recognizer.sample import Sample
from recognizer.training.batches import Curriculum
from recognizer.training.export import export
from recognizer.training.loop import Progress, Recipe, fit
from recognizer.training.network import LatinNetwork
from recognizer.training.statistics import class_geometry, temperature

CHECKPOINT_FILE = "latin.pt"


def train(
    samples: Sequence[Sample],
    dev: Sequence[Sample],
    recipe: Recipe,
    folder: Path,
    progress: Progress,
) -> LatinNetwork:
    """Fits on `samples`. Of `dev`, only the temperature is learnt."""
    curriculum = Curriculum(samples)
    folder.mkdir(parents=True, exist_ok=True)
    network = fit(curriculum, recipe, folder / CHECKPOINT_FILE, progress)
    labels = curriculum.labels
    export(network, len(labels), folder / NETWORK_FILE)
    statistics = {
        "labels": "".join(labels),
        "temperature": temperature(network, labels, dev),
        "geometry": {c: astuple(row) for c, row in class_geometry(labels, samples).items()},
    }
    text = json.dumps(statistics, ensure_ascii=False)
    (folder / STATISTICS_FILE).write_text(text + "\n", encoding="utf-8")
    return network
