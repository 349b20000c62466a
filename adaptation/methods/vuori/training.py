"""Finds the seven prototypes of each class for `dtw`.

Vuori et al. pick them from among the samples, by a clustering given elsewhere. Ours are averages of
several samples each, so that nobody's ink is shipped.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from sklearn.cluster import KMeans

from adaptation.methods.vuori.prototypes import PROTOTYPES_FILE
from recognizer.published import dtw
from recognizer.scripts.alphabet import LATIN
from recognizer.training.latin.statistics import with_composed
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample, by_label

PER_CLASS = 7
SAMPLES = 400
FEWEST = 3  # samples in an average


def _shares(sizes: dict[int, int]) -> dict[int, int]:
    """Prototypes for each number of strokes. A rare one still gets its first early."""
    shares = dict.fromkeys(sizes, 0)
    for _ in range(PER_CLASS):
        open_ = [n for n in sizes if sizes[n] >= FEWEST * (shares[n] + 1)]
        if open_:
            shares[max(open_, key=lambda n: sizes[n] / (shares[n] + 0.25))] += 1
    return shares


def _averages(characters: Array, count: int, seed: int) -> list[Array]:
    """k-means, then each centre is refined along the warping paths of its nearest samples."""
    flat = characters.reshape(len(characters), -1)
    centres = KMeans(count, n_init=3, random_state=seed).fit(flat).cluster_centers_
    centres = centres.reshape(count, *characters.shape[1:])
    distances = np.array([dtw.dissimilarities(centre, characters) for centre in centres])
    averages = []
    for i, centre in enumerate(centres):
        members = max(FEWEST, min(30, int((distances.argmin(axis=0) == i).sum())))
        nearest = characters[distances[i].argsort()[:members]]
        averages.append(np.mean([dtw.matched_means(member, centre) for member in nearest], axis=0))
    return averages


def train_prototypes(samples: Sequence[Sample], folder: Path, seed: int) -> None:
    rng, groups = np.random.default_rng(seed), by_label(with_composed(list(LATIN), list(samples)))
    labels, shapes = [], []
    for label in filter(groups.__contains__, LATIN):
        by_count = defaultdict(list)
        for i in rng.permutation(len(groups[label]))[:SAMPLES]:
            character = dtw.normalised(groups[label][i].ink.strokes)
            by_count[len(character)].append(character)
        for count, share in _shares({n: len(own) for n, own in by_count.items()}).items():
            if share:
                shapes += _averages(np.array(by_count[count]), share, seed)
                labels += [label] * share
    strokes, counts = np.concatenate(shapes).astype(np.float16), [len(shape) for shape in shapes]
    np.savez_compressed(folder / PROTOTYPES_FILE, labels=labels, counts=counts, strokes=strokes)
