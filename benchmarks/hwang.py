"""Hwang and Bang's comparisons, on optdigits and on the USPS zip codes."""

import numpy as np
from sklearn.neighbors import KNeighborsClassifier

from benchmarks.tables import DATA, put_table
from recognizer.formats.bitmaps import read_bitmaps
from recognizer.published.rbf.features import features
from recognizer.published.rbf.model import (
    BETA,
    CENTRES,
    RbfNetwork,
    class_centres,
    squared_distances,
)

SETS = {
    "optdigits-orig.windep": [f"optdigits-orig.{part}" for part in ("tra", "cv", "wdep")],
    "zip.test": ["zip.train"],
}
COUNTS, BETAS = (50, 100, 200, 400, 800), (0.5, 1, 2, 3, 5, 7, 10)


def vectors(names):
    images = [image for name in names for image in read_bitmaps(DATA / "images" / f"{name}.gz")]
    return np.array([features(g.pixels) for g, _ in images]), np.array([int(c) for _, c in images])


def lvq(x, classes, centres, owners, epochs=10, rate=0.03):
    """Kohonen's LVQ1, from the same clusters."""
    centres, order = centres.copy(), np.random.default_rng(0).integers(len(x), size=epochs * len(x))
    for step, i in enumerate(order):
        j = ((centres - x[i]) ** 2).sum(axis=1).argmin()
        sign = 1 if owners[j] == classes[i] else -1
        centres[j] += sign * rate * (1 - step / len(order)) * (x[i] - centres[j])
    return centres


def compared(test_name, train_names):
    (x, classes), (test, truth) = vectors(train_names), vectors([test_name])
    clusters = {count: class_centres(x, classes, count) for count in (10, *COUNTS)}

    def error(read):
        return 100 * float((read != truth).mean())

    def nearest(centres, owners):
        return error(owners[squared_distances(test, centres).argmin(axis=1)])

    def network(count, beta):
        fitted = RbfNetwork.fit(x, classes, *clusters[count], beta)
        return error(fitted.outputs(test).argmax(axis=1))

    centres, owners = clusters[CENTRES]
    rivals = [
        network(CENTRES, BETA),
        nearest(*clusters[10]),
        nearest(centres, owners),
        error(KNeighborsClassifier(3, weights="distance").fit(centres, owners).predict(test)),
        nearest(lvq(x, classes, centres, owners), owners),
    ]
    rows = rivals, [network(n, BETA) for n in COUNTS], [network(200, beta) for beta in BETAS]
    return [[f"`{test_name}`", *(f"{value:.2f}" for value in row)] for row in rows]


def run() -> None:
    rivals, counts, betas = zip(*(compared(*pair) for pair in SETS.items()), strict=True)
    names = ["RBF", "minimum distance", "nearest centre", "3 nearest centres", "LVQ"]
    put_table("rbf", ["error %", *names], rivals)
    put_table("rbf centres", ["centres", *map(str, COUNTS)], counts)
    put_table("rbf beta", ["β, at 200 centres", *map(str, BETAS)], betas)
