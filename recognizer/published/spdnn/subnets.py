"""Section III: one mixture of Gaussians for each character, and how it grows."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from recognizer.models.base import softmax
from recognizer.writing.ink import Array

Indices = NDArray[np.intp]

PRECISIONS = 0.15, 6.0  # the range of α; features are scaled to unit variance within a class
FIRST_THRESHOLD = 2.0
SHRINK = 0.05  # η, by which a new cluster's σ falls until it meets equation 14


@dataclass
class Subnets:
    """The Gaussian clusters of every character, in flat tables."""

    owners: Indices  # for each cluster, its subnet
    means: Array  # μ
    precisions: Array  # α, and later β
    priors: Array  # P(Θ|ω)
    thresholds: Array  # T, for each subnet
    _basis: tuple[Array, Array] | None = field(default=None, repr=False)

    @classmethod
    def of_one_cluster(cls, means: Array, precisions: Array, priors: Array) -> Subnets:
        """A subnet for each row."""
        count = len(means)
        return cls(np.arange(count), means, precisions, priors, np.full(count, FIRST_THRESHOLD))

    def _terms(self, rows: Indices | slice) -> tuple[Array, Array]:
        means, precisions = self.means[rows], self.precisions[rows]
        theta = (np.log(precisions / (2 * np.pi)) - precisions * means**2).sum(axis=1) / 2
        return np.hstack([precisions * means, -precisions / 2]), theta + np.log(self.priors[rows])

    def changed(self, rows: Indices | None = None) -> None:
        """To be called when these clusters, or any, have been altered."""
        if rows is None or self._basis is None:
            self._basis = None
        else:
            self._basis[0][rows], self._basis[1][rows] = self._terms(rows)

    def clusters(self, x: Array, rows: Indices | slice = slice(None)) -> Array:
        """Equation 3 with the log of the cluster's prior, for one pattern or for rows of them."""
        weights, theta = self._basis = self._basis or self._terms(slice(None))
        return np.concatenate([x, x * x], axis=-1) @ weights[rows].T + theta[rows]

    def discriminants(self, x: Array) -> Array:
        """Equation 1, for each subnet. Each subnet's first cluster has the subnet's own number."""
        clusters, count = self.clusters(x).T, len(self.thresholds)
        waiting = np.arange(count, len(self.owners))
        while len(waiting):  # at most one cluster of each subnet at a time
            owners, firsts = np.unique(self.owners[waiting], return_index=True)
            clusters[owners] = np.logaddexp(clusters[owners], clusters[waiting[firsts]])
            waiting = np.delete(waiting, firsts)
        return clusters[:count].T

    def responsibilities(self, x: Array, subnet: int) -> tuple[Indices, Array]:
        """The subnet's clusters, and h for each."""
        rows = np.flatnonzero(self.owners == subnet)
        return rows, softmax(self.clusters(x, rows))

    def _append(self, subnet: int, x: Array, sigma: float, prior: float) -> None:
        self.owners = np.append(self.owners, subnet)
        self.means = np.vstack([self.means, x])
        self.precisions = np.vstack([self.precisions, np.full_like(x, 1 / sigma)])
        self.priors = np.append(self.priors, np.float32(prior))
        rows = np.flatnonzero(self.owners == subnet)
        self.priors[rows] /= self.priors[rows].sum()
        if self._basis:
            weights, theta = self._basis
            self._basis = np.vstack([weights, weights[:1]]), np.append(theta, theta[0])
        self.changed(rows)

    def grow(self, subnet: int, x: Array, rival: int) -> None:
        """Section III-B2: a cluster at x, where neither it nor the rival overwhelms the other."""
        own, h = self.responsibilities(x, subnet)
        theirs, their_h = self.responsibilities(x, rival)
        j, half = theirs[their_h.argmax(), None], len(x) / 2
        usual, prior = float((1 / self.precisions[own]).mean()), float(self.priors[own] @ h)

        def log_output(sigma: float, squared_distance: float) -> float:
            height = np.log(sigma / usual * prior) - half * np.log(2 * np.pi * sigma)
            return float(height - squared_distance / (2 * sigma))

        # Equation 13 bounds σ. Ours: it starts no wider than the subnet's other clusters.
        bound = np.exp((log_output(1, 0) - self.clusters(x, j)[0]) / (half - 1))
        sigma, apart = min(0.9 * bound, usual), float(((x - self.means[j]) ** 2).sum())
        peak = self.clusters(self.means[j[0]], j)[0]
        while log_output(sigma, apart) >= peak and sigma > 2 * SHRINK:  # equation 14
            sigma -= SHRINK
        self._append(subnet, x, sigma, sigma / usual * prior)

    def add_subnet(self, x: Array) -> None:
        """For a label that the paper's closed set lacks."""
        count = len(self.thresholds)
        self.thresholds = np.append(self.thresholds, FIRST_THRESHOLD)
        self._append(count, x, 1.0, 1.0)
        for table in self.owners, self.means, self.precisions, self.priors:
            table[[count, -1]] = table[[-1, count]]
        self.changed(np.array([count, len(self.owners) - 1]))
