"""Trains what `knn` and `hyperplane` start from, for one base model (Matić, section 5.4)."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from adaptation.methods.matic.hyperplane import Plane, optimal_plane
from adaptation.methods.matic.patterns import BYTE, patterns_name, usual_measures, with_geometry
from recognizer.features.trajectory import Paths
from recognizer.models.latin_base import LatinBase
from recognizer.published.tdnn import FieldTdnn
from recognizer.scripts.alphabet import BEYOND_ASCII, field_numbers
from recognizer.training.latin.statistics import with_composed
from recognizer.writing.sample import Sample, by_label

PER_CLASS, PER_ACCENTED_CLASS = 70, 25
PER_CLASS_IN_A_FIELD = 400  # as in the thesis
SPREAD = (0.17, 0.1, 0)  # of size and place, which are drawn at random: train ink has no boxes


def train_patterns(
    model: type[LatinBase], samples: Sequence[Sample], folder: Path, seed: int
) -> None:
    base = model(BEYOND_ASCII, folder)
    rng, groups = np.random.default_rng(seed), by_label(with_composed(base.labels, list(samples)))
    # For the network that is always given its field, a plane parts a class from that field alone.
    in_fields = isinstance(base, FieldTdnn)
    per_class = PER_CLASS_IN_A_FIELD if in_fields else PER_CLASS
    fields = np.array(field_numbers(base.labels)) * in_fields
    chosen = [
        (index, groups[label][i])
        for index, label in enumerate(base.labels)
        for i in rng.permutation(len(groups[label]))[
            : per_class if label.isascii() else PER_ACCENTED_CLASS
        ]
    ]
    classes, inks = np.array([c for c, _ in chosen]), [sample.ink for _, sample in chosen]
    logits, hidden, _ = base.run(Paths.of([ink.strokes for ink in inks]))
    # The logits are linear in the hidden layer, so this recovers the last layer's weights.
    inputs = np.c_[hidden, np.ones(len(hidden))].astype(float)
    last_layer = np.linalg.lstsq(inputs, logits.astype(float))[0][:-1].T

    seen = base.observe(inks)
    measures = usual_measures(base)[classes] + rng.normal(0, SPREAD, (len(classes), 3))
    patterns = with_geometry(base, np.array([o.shape for o in seen]), measures)
    scale = np.float32(np.abs(patterns).max() / BYTE)
    stored = np.round(patterns / scale).astype(np.int8)
    patterns = stored * scale
    # An optimal hyperplane hangs on its outliers, so mislabelled ones must go first (chapter 4).
    ranks = np.array(
        [
            (o.scores[fields == fields[c]] > o.scores[c]).sum()
            for o, c in zip(seen, classes, strict=True)
        ]
    )
    typical = np.array([np.median(ranks[classes == c]) for c in range(len(base.labels))])
    usable = ranks <= np.maximum(typical[classes], 0 if in_fields else 2)

    def plane_of(number: int, polynomial: bool) -> Plane:
        rows = np.flatnonzero(usable & (fields[classes] == fields[number]))
        return optimal_plane(
            patterns, rows, classes[rows] == number, np.ones(len(rows)), polynomial
        )

    planes = {
        kind: [plane_of(number, kind == "polynomial") for number in range(len(base.labels))]
        for kind in ("linear", "polynomial")
    }
    used = np.unique(np.concatenate([plane.support for own in planes.values() for plane in own]))
    arrays: dict[str, Any] = {"labels": base.labels, "patterns": stored[used], "scale": scale}
    for kind, own in planes.items():
        arrays |= {
            f"{kind}_plane": np.repeat(range(len(own)), [len(p.support) for p in own]).astype(
                np.int16
            ),
            f"{kind}_support": used.searchsorted(np.concatenate([p.support for p in own])).astype(
                np.int16
            ),
            f"{kind}_multipliers": np.concatenate([p.multipliers for p in own]).astype(np.float32),
            f"{kind}_bias": [plane.bias for plane in own],
        }
    np.savez_compressed(
        folder / patterns_name(base), last_layer=last_layer.astype(np.float32), **arrays
    )
