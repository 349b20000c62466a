"""Trains the default method's combiner for the base model in a folder."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from adaptation.methods.personal.combiner import Combiner
from adaptation.methods.personal.evidence import COLUMNS
from adaptation.methods.personal.training.network import fit_combiner
from adaptation.methods.personal.training.people import FEWEST_CLASSES, Population
from adaptation.methods.personal.training.sessions import Record, session
from recognizer.errors import OwnhandError
from recognizer.models.latin import LatinModel
from recognizer.writing.sample import Sample

FIRST_SHARE = 0.15


def train_combiner(
    samples: Sequence[Sample],
    folder: Path,
    sessions: int,
    seed: int,
    progress: Callable[[int], None],
) -> None:
    """The first sessions fit a rough combiner, with which the others are played."""
    base = LatinModel(folder=folder)
    population = Population(samples, base)
    if not population.writers:
        raise OwnhandError(f"the combiner needs named writers with {FEWEST_CLASSES} classes each")
    combiner: Combiner | None = None
    first = max(1, int(FIRST_SHARE * sessions))
    for numbers in range(first), range(first, sessions):
        records: list[Record] = []
        for number in numbers:
            records += session(population, base, combiner, np.random.default_rng([seed, number]))
            progress(number + 1)
        if not records:
            raise OwnhandError("the writers have too few samples to simulate a session")
        evidence, rivals = map(np.array, zip(*records, strict=True))
        combiner = fit_combiner(evidence, rivals, COLUMNS, seed)
    assert combiner is not None
    combiner.save(folder)
