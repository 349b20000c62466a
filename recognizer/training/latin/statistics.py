"""What ships beside the network: each class's usual geometry, and the calibration."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import torch

from recognizer.features.geometry import ASPECT, SIZE, SMALLEST_SIZE, ClassGeometry, measure
from recognizer.features.trajectory import Paths, trajectories
from recognizer.scripts.alphabet import ASCII, LATIN
from recognizer.scripts.composed_letters import Composer, base_letter
from recognizer.training.latin.network import LatinNetwork
from recognizer.writing.ink import Array, Ink
from recognizer.writing.sample import Sample, by_writer

COMPOSED_SAMPLES = 200
FEWEST_SAMPLES = 20  # below this, a writer's scale is not worth estimating
TEMPERATURES = np.geomspace(0.4, 3, 80)


def _measures(samples: Sequence[Sample]) -> Array:
    return measure(*Paths.of([s.ink.strokes for s in samples]).bounds, [None] * len(samples))[0]


def _spread(values: Array) -> float:
    return float(np.median(np.abs(values - np.median(values))))


def with_composed(labels: Sequence[str], samples: list[Sample]) -> list[Sample]:
    rng, composer, result = np.random.default_rng(0), Composer(samples), list(samples)
    for label in filter(composer.can_compose, labels):
        letter = base_letter(label)
        bases = [s for s in samples if s.label == letter]
        for i in rng.permutation(len(bases))[:COMPOSED_SAMPLES]:
            ink = Ink(composer.compose(label, bases[i].ink.strokes, rng))
            result.append(Sample(ink, label, bases[i].writer))
    return result


def class_geometry(labels: Sequence[str], samples: Sequence[Sample]) -> dict[str, ClassGeometry]:
    """Sizes relative to each writer's own capitals, by median polish over writers and classes."""
    wanted = set(labels)
    writers = by_writer(s for s in samples if s.writer and s.label in wanted)
    usable = [s for own in writers.values() if len(own) >= FEWEST_SAMPLES for s in own]
    if not usable:
        return dict.fromkeys(labels, ClassGeometry(size_looseness=3, aspect_looseness=3))
    usable = with_composed(labels, usable)
    of_label, of_writer = defaultdict(list), defaultdict(list)
    for i, sample in enumerate(usable):
        of_label[sample.label].append(i)
        of_writer[sample.writer].append(i)

    measures = _measures(usable)
    class_part, writer_part = np.zeros((2, len(usable)))
    for _ in range(8):
        for rows in of_writer.values():
            writer_part[rows] = np.median(measures[rows, SIZE] - class_part[rows])
        for rows in of_label.values():
            class_part[rows] = np.median(measures[rows, SIZE] - writer_part[rows])
    tall = [class_part[rows[0]] for label, rows in of_label.items() if "A" <= label <= "Z"]
    capital = np.median(tall) if tall else 0
    sizes = np.maximum(measures[:, SIZE] - writer_part - capital, SMALLEST_SIZE)
    aspects = measures[:, ASPECT]

    spreads = {c: np.array([_spread(sizes[r]), _spread(aspects[r])]) for c, r in of_label.items()}
    usual = np.median(list(spreads.values()), axis=0) + 1e-9
    result = dict.fromkeys(labels, ClassGeometry(size_looseness=1.5, aspect_looseness=1.5))
    for label, rows in of_label.items():
        looseness = np.clip(spreads[label] / usual, 0.85, 4)
        values = np.median(sizes[rows]), np.median(aspects[rows]), *looseness
        result[label] = ClassGeometry(*(round(float(value), 3) for value in values))
    return result


def logits_of(network: LatinNetwork, samples: Sequence[Sample]) -> torch.Tensor:
    batches = (samples[start : start + 512] for start in range(0, len(samples), 512))
    inputs = (trajectories(Paths.of([s.ink.strokes for s in batch])) for batch in batches)
    with torch.no_grad():
        return torch.cat([network(torch.from_numpy(batch))[0][:, : len(LATIN)] for batch in inputs])


def temperature(network: LatinNetwork, labels: Sequence[str], dev: Sequence[Sample]) -> float:
    """The divisor of the logits under which the dev samples' labels are likeliest."""
    columns = [i for i, label in enumerate(labels) if label in ASCII]
    index = {labels[column]: i for i, column in enumerate(columns)}
    known = [s for s in dev if s.label in index]
    if not known:
        return 1.0
    logits = logits_of(network, known)[:, columns]
    truth = torch.tensor([index[s.label] for s in known])
    losses = [torch.nn.functional.cross_entropy(logits / t, truth).item() for t in TEMPERATURES]
    return round(float(TEMPERATURES[np.argmin(losses)]), 3)
