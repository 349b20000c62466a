"""The batch phases of Fu et al.: the subnets (III-B, IV-B), after the coarse classifier."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from sklearn.mixture import GaussianMixture

from recognizer.features.pictures import drawn
from recognizer.published.spdnn.features import FINE, features
from recognizer.published.spdnn.model import ChineseSpdnn, Spdnn, Stages, save
from recognizer.published.spdnn.subnets import FIRST_THRESHOLD, PRECISIONS, Indices, Subnets
from recognizer.scripts.alphabet import ASCII
from recognizer.training.chinese.batches import ChineseBatches
from recognizer.training.pens import characters_of, scanned
from recognizer.training.published.coarse import coarse_classes
from recognizer.writing.glyph import Glyph, Pixels
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample

COPIES = 24  # of each Chinese character
LOOSENESS = 0.65  # of the hand: one Gaussian cannot hold the wildest writing
SAMPLES_A_CLUSTER, FIRST_CLUSTERS = 120, 8
PRIOR_SAMPLES = 20  # ours: a variance is drawn towards the usual, as if by so many samples
ZETA_MU, ZETA_SIGMA, ZETA_T = 0.04, 0.02, 0.05
EPOCHS = 8
STALLED = 0.015  # an epoch that lowers the training error by less is followed by growth
GROWING_SHARE = 0.1  # of the subnets, at each self-growing phase
REJECTED = 0.067  # of the correct readings, at which the thresholds settle (Table IV)
SHRINKAGE = 0.25  # of the correlations between features, before they are taken out
BLOCK = 2048

Flags = NDArray[np.bool_]


def unsupervised(groups: Sequence[Array], seed: int) -> Subnets:
    """Equations 4 and 5; and EM, for a character with samples enough for several clusters."""
    clusters = []
    for subnet, x in enumerate(groups):
        means, variances, priors = x.mean(axis=0)[None], x.var(axis=0)[None], np.ones(1)
        if (count := min(len(x) // SAMPLES_A_CLUSTER, FIRST_CLUSTERS)) > 1:
            mixture = GaussianMixture(
                count, covariance_type="diag", reg_covar=0.15, tol=0.05, random_state=seed
            ).fit(x)
            means, variances, priors = mixture.means_, mixture.covariances_, mixture.weights_
        samples = priors[:, None] * len(x)
        precisions = (samples + PRIOR_SAMPLES) / (samples * variances + PRIOR_SAMPLES)
        clusters += [(k > 0, subnet, means[k], precisions[k], p) for k, p in enumerate(priors)]
    _, owners, *tables = zip(*sorted(clusters, key=lambda cluster: cluster[:2]), strict=True)
    mu, alpha, prior = (np.array(table, np.float32) for table in tables)
    thresholds = np.full(len(groups), FIRST_THRESHOLD)
    return Subnets(np.array(owners), mu, alpha.clip(*PRECISIONS), prior, thresholds)


def classified(subnets: Subnets, x: Array) -> tuple[Indices, Array]:
    """Each pattern's winner, and its gap to the second."""
    winners, gaps = [], []
    for start in range(0, len(x), BLOCK):
        phi = subnets.discriminants(x[start : start + BLOCK])
        best = np.arange(len(phi)), phi.argmax(axis=1)
        highest, phi[best] = phi[best], -np.inf
        winners.append(best[1])
        gaps.append(highest - phi.max(axis=1))
    return np.concatenate(winners), np.concatenate(gaps)


def _rows_by(values: Indices, count: int) -> list[Indices]:
    return np.split(
        values.argsort(kind="stable"), np.bincount(values, minlength=count).cumsum()[:-1]
    )


def supervised(subnets: Subnets, x: Array, classes: Indices, winners: Indices) -> None:
    """One epoch of equations 10 to 12. The step in Σ is taken in α, by equation 9."""
    count, wrong = len(subnets.thresholds), winners != classes
    for i, (own, won) in enumerate(
        zip(*(_rows_by(v, count) for v in (classes, winners)), strict=True)
    ):
        rows, h = subnets.responsibilities(x[own], i)
        mu, alpha = subnets.means[rows], subnets.precisions[rows]
        for sign, patterns in (1, x[own[wrong[own]]]), (-1, x[won[wrong[won]]]):  # D2, D3
            if len(patterns):
                shares = subnets.responsibilities(patterns, i)[1][..., None]
                apart = patterns[:, None] - mu
                subnets.means[rows] += sign * ZETA_MU * (shares * alpha * apart).mean(axis=0)
                change = (shares * (1 / alpha - apart**2) / 2).mean(axis=0)
                subnets.precisions[rows] += sign * ZETA_SIGMA * change
        subnets.priors[rows] = (h.sum(axis=0) + 1) / (len(own) + len(rows))
    subnets.precisions = subnets.precisions.clip(*PRECISIONS)
    subnets.changed()


def self_grow(subnets: Subnets, x: Array, classes: Indices, winners: Indices) -> None:
    """The subnets with the most errors each get a cluster, at their most typical error."""
    wrong = np.flatnonzero(winners != classes)
    errors = _rows_by(classes[wrong], len(subnets.thresholds))
    for rows in sorted(errors, key=len)[-1 - int(GROWING_SHARE * len(errors)) :]:
        if len(rows := wrong[rows]):
            typical = rows[((x[rows] - x[rows].mean(axis=0)) ** 2).sum(axis=1).argmin()]
            subnets.grow(classes[typical], x[typical], winners[typical])


def learn_thresholds(subnets: Subnets, winners: Indices, gaps: Array, right: Flags) -> None:
    """An error that passes raises its subnet's T; a correct reading that is rejected lowers it."""
    count = len(subnets.thresholds)
    subnets.thresholds[:] = np.quantile(gaps[right], REJECTED) if right.any() else FIRST_THRESHOLD
    for _ in range(10):
        passes = gaps >= subnets.thresholds[winners]
        raised, lowered = passes & ~right, ~passes & right
        push = raised * lowered.sum() / max(raised.sum(), 1) - lowered
        scale = np.sqrt(np.bincount(winners, minlength=count) + 1)
        subnets.thresholds *= np.exp(ZETA_T * np.bincount(winners, push, count) / scale)
    subnets.thresholds = subnets.thresholds.clip(0.2, 20)


def fit(x: Array, classes: Indices, seed: int, report: Callable[[int, int, float], None]) -> Stages:
    """`report` is given the training error of each epoch."""
    subnets = unsupervised([x[rows] for rows in _rows_by(classes, classes.max() + 1)], seed)
    last = 1.0
    for epoch in range(EPOCHS + 1):
        winners, gaps = classified(subnets, x)
        report(epoch, EPOCHS, error := float((winners != classes).mean()))
        if epoch < EPOCHS:
            supervised(subnets, x, classes, winners)
            if last - error < STALLED and epoch < EPOCHS - 2:
                self_grow(subnets, x, classes, winners)
        last = error
    learn_thresholds(subnets, winners, gaps, winners == classes)
    return Stages(*coarse_classes(x, classes, np.random.default_rng(seed)), subnets)


def decorrelation(x: Array, classes: Indices) -> Array:
    """Ours: a matrix that makes the features as uncorrelated as equation 2 takes them to be.

    It is triangular, so the coarse classifier's features still come from CCT alone.
    """
    means = np.array([x[rows].mean(axis=0) for rows in _rows_by(classes, classes.max() + 1)])
    deviations = x - means[classes]
    spread = np.maximum(deviations.std(axis=0), 0.05)
    correlation = np.cov((deviations / spread).T)
    shrunk = (1 - SHRINKAGE) * correlation + SHRINKAGE * np.eye(len(spread))
    matrix = np.linalg.inv(np.linalg.cholesky(shrunk)).T / spread[:, None]
    return (matrix / np.maximum((deviations @ matrix).std(axis=0), 0.5)).astype(np.float32)


def _picture(strokes: Sequence[Array], widest: int, rng: Generator) -> Pixels:
    return drawn(strokes, *FINE) if rng.random() < 0.7 else scanned(strokes, widest, rng)


def train(
    name: str,
    samples: Sequence[Sample],
    images: Sequence[tuple[Glyph, str]],
    seed: int,
    folder: Path,
    report: Callable[[int, int, float], None],
) -> None:
    rng = np.random.default_rng(seed)
    if name == ChineseSpdnn.name:
        source = ChineseBatches(samples)
        labels, classes = source.labels, np.arange(source.classes).repeat(COPIES)
        parts = np.array_split(classes, 500)
        runs = (run for part in parts for run in source.write(part, rng, LOOSENESS))
        x = np.array([features(_picture(c, 2, rng)) for run in runs for c in characters_of(run)])
    else:
        assert name == Spdnn.name
        usable = [s for s in samples if s.label in set(ASCII)]
        vectors = [features(_picture(s.ink.strokes, 7, rng)) for s in usable]
        x = np.array(vectors + [features(glyph.pixels) for glyph, _ in images])
        names = [s.label for s in usable] + [label for _, label in images]
        present, classes = np.unique(names, return_inverse=True)
        labels = present.tolist()
    scale = decorrelation(x, classes)
    save(folder / f"{name}.npz", labels, scale, fit(x @ scale, classes, seed, report))
