"""The coarse classifier of Fu et al., section IV-A, which names a pattern's candidates."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from sklearn.cluster import KMeans

from recognizer.published.spdnn.model import CCT
from recognizer.published.spdnn.subnets import PRECISIONS, Indices, Subnets
from recognizer.writing.ink import Array

FIRST_CLASSES, MOST_CLASSES, MOST_CANDIDATES = 20, 400, 550
GROWING_SHARE = 0.25  # of the coarse classes, in one phase
FITTED_ON = 250_000  # patterns, at most
PRIOR_SAMPLES = 20  # a variance is drawn towards the usual, as if by so many patterns
# Ours: the paper had 100 real samples of a character to say where it may fall, and we draw more.
DRAWN = 76
LEAST_SHARE = 0.025  # of a character's patterns, for it to be a candidate in a coarse class

Flags = NDArray[np.bool_]


def _fitted(x: Array, owners: Indices) -> Subnets:
    """Equations 4 and 5, for each coarse class that has patterns."""
    groups = [x[owners == number] for number in np.unique(owners)]
    sizes = np.array([[len(own)] for own in groups])
    variances = np.array([own.var(axis=0) for own in groups])
    usual = (sizes * variances).sum(axis=0) / len(x)
    precisions = (sizes + PRIOR_SAMPLES) / (sizes * variances + PRIOR_SAMPLES * usual + 1e-6)
    means = np.array([own.mean(axis=0) for own in groups])
    tables = means, precisions.clip(*PRECISIONS), sizes[:, 0] / len(x)
    return Subnets.of_one_cluster(*(table.astype(np.float32) for table in tables))


def _grown(x: Array, classes: Indices, seed: int) -> Subnets:
    """K-means; then the classes with the most characters split, until none has too many."""
    owners = KMeans(min(FIRST_CLASSES, len(x)), random_state=seed).fit_predict(x).astype(np.intp)
    while True:
        coarse = _fitted(x, owners)
        owners, count = coarse.discriminants(x).argmax(axis=1), len(coarse.means)
        present = np.zeros((count, classes.max() + 1), bool)
        present[owners, classes] = True
        sizes = present.sum(axis=1) * (np.bincount(owners, minlength=count) > 1)
        if count >= MOST_CLASSES or sizes.max() <= MOST_CANDIDATES:
            return coarse
        largest = (-sizes).argsort()[: min(int(GROWING_SHARE * count), MOST_CLASSES - count)]
        for new, old in enumerate(largest, count):
            rows = np.flatnonzero(owners == old)
            owners[rows[KMeans(2, random_state=seed).fit_predict(x[rows]) == 1]] = new


def coarse_classes(x: Array, classes: Indices, rng: Generator) -> tuple[Subnets, Flags]:
    """The classifier, and for each of its classes which characters are candidates."""
    x, some = x[:, CCT], rng.permutation(len(x))[:FITTED_ON]
    coarse = _grown(x[some], classes[some], int(rng.integers(1 << 30)))
    if (count := classes.max() + 1) <= MOST_CANDIDATES:
        return coarse, np.ones((len(coarse.means), count), bool)
    means = np.array([x[classes == c].mean(axis=0) for c in range(count)])
    deviations = x - means[classes]
    members = np.zeros((len(coarse.means), len(means)), bool)
    for number, mean in enumerate(means):
        own, drawn = x[classes == number], mean + deviations[rng.integers(len(x), size=DRAWN)]
        landed = coarse.discriminants(np.vstack([own, drawn])).argmax(axis=1)
        members[:, number] = np.bincount(landed, minlength=len(members)) > LEAST_SHARE * len(landed)
    return coarse, members
