"""Trains the networks of `recognizer.models.rewrites`, on train ink laid over other train ink."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from recognizer.features.trajectory import Paths
from recognizer.models.base import BaseModel
from recognizer.models.chinese import ChineseModel
from recognizer.models.latin import LatinModel
from recognizer.models.rewrites import Norms, amount_of_ink, evidence, weights_name
from recognizer.scripts.alphabet import ASCII, BEYOND_ASCII
from recognizer.scripts.hanzi import is_hanzi
from recognizer.training.chinese.batches import ChineseBatches
from recognizer.training.distortion import Strokes, distorted
from recognizer.training.latin.statistics import with_composed
from recognizer.training.latin.train import cut_short
from recognizer.training.pens import characters_of
from recognizer.writing.ink import Array, Ink, bounds
from recognizer.writing.sample import Sample, by_label

SHAPES_MEASURED = 3000  # characters, for the axes of their shapes
ATTEMPTS = 1, 1, 1, 1, 2, 2, 2, 3  # in a box; one of these is drawn
SAME_CHARACTER = 0.5  # the share of rewrites that are the same character again
MOST_WRONG_PAUSES = 3  # that are shown for one box
SIZE_SPREAD, PLACE_SPREAD = 0.2, 0.14  # between attempts, at most: in log size, and in capitals
FITTED = 0.7  # the share of Chinese attempts that are scaled to fill the box
OTHER_WEIGHT = 0.25  # of a mark or an accented letter, beside a letter or a digit
SIMPLE_HANZI = 8  # strokes: these are common, and are what the parts of others read as

Writer = Callable[[int, Generator], list[Array]]  # ink for a class's number, at its usual size


@dataclass(frozen=True)
class Recipe:
    """The settings for one script. They were chosen on its dev set."""

    boxes: int
    samples_measured: int  # of each label, for its usual amount of ink
    shape_axes: int
    hidden: int
    weight_decay: float
    caution: float  # taken off the log odds, since to lose a stroke is the worse mistake
    ignored: str = "$^"  # a pattern for the evidence that is left out


LATIN = Recipe(
    60_000, samples_measured=40, shape_axes=20, hidden=96, weight_decay=0.05, caution=0.7
)
# Its ink is simulated, so the network is small, and sees only what is alike in real ink.
CHINESE = Recipe(
    5000,
    samples_measured=1,
    shape_axes=0,
    hidden=16,
    weight_decay=1,
    caution=0,
    ignored=r".* like .*|\w+ (best two|length|winding|strokes)|whole (width|height)",
)


def _overlaid(attempts: Sequence[Strokes], rng: Generator) -> Ink:
    """Some writers cover the old character exactly, and others only roughly."""
    strokes: list[Array] = []
    looseness = rng.random()
    for attempt in attempts:
        middle, size = np.mean(bounds(attempt), axis=0), rng.normal(0, looseness * SIZE_SPREAD)
        place = rng.normal(0, looseness * PLACE_SPREAD, 2)
        strokes += [(stroke[:, :2] - middle) * np.exp(size) + place for stroke in attempt]
    return Ink(strokes)


def _norms(
    model: BaseModel, labels: Sequence[str], write: Writer, recipe: Recipe, rng: Generator
) -> Norms:
    amounts = {
        label: np.mean(
            [amount_of_ink(write(number, rng)) for _ in range(recipe.samples_measured)], axis=0
        )
        for number, label in enumerate(labels)
    }
    inks = [
        Ink(write(int(n), rng))
        for n in rng.integers(len(labels), size=min(SHAPES_MEASURED, recipe.boxes))
    ]
    shapes = np.array([seen.shape for seen in model.observe(inks)])
    axes = np.linalg.svd(shapes - shapes.mean(axis=0), full_matrices=False)[2]
    return Norms(amounts, axes[: recipe.shape_axes])


def _examples(
    model: BaseModel, norms: Norms, write: Writer, shares: Array, boxes: int, rng: Generator
) -> Iterator[tuple[dict[str, float], bool]]:
    """Evidence at pauses, each with whether an attempt truly begins there."""
    for classes in rng.choice(len(shares), (boxes, max(ATTEMPTS)), p=shares / shares.sum()):
        classes = classes[: rng.choice(ATTEMPTS)]
        if rng.random() < SAME_CHARACTER:
            classes[:] = classes[0]
        attempts = [write(int(number), rng) for number in classes]
        ink, starts = _overlaid(attempts, rng), np.cumsum(list(map(len, attempts)))[:-1].tolist()
        others = [k for k in range(1, len(ink.strokes)) if k not in starts]
        # The hardest wrong pauses are those next to a right one.
        others.sort(key=lambda k: rng.random() - 0.5 * (k - 1 in starts or k + 1 in starts))
        pauses = starts[-1:] + others[:MOST_WRONG_PAUSES]
        if pauses:
            rows = evidence(model, norms, ink, pauses)
            yield from zip(rows, (k in starts for k in pauses), strict=True)


def _fit(
    model: BaseModel,
    labels: Sequence[str],
    write: Writer,
    shares: Array,
    recipe: Recipe,
    folder: Path,
    seed: int,
) -> None:
    rng = np.random.default_rng(seed)
    norms = _norms(model, labels, write, recipe, rng)
    rows, truth = zip(*_examples(model, norms, write, shares, recipe.boxes, rng), strict=True)
    columns = [name for name in rows[0] if not re.fullmatch(recipe.ignored, name)]
    values = np.array([[row[name] for name in columns] for row in rows])
    mean, spread = values.mean(axis=0), values.std(axis=0) + 1e-6
    network = MLPClassifier(
        (recipe.hidden,), alpha=recipe.weight_decay, max_iter=100, random_state=seed
    )
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        network.fit((values - mean) / spread, truth)
    first = network.coefs_[0] / spread[:, None]
    np.savez_compressed(
        folder / weights_name(model),
        columns=columns,
        labels=list(norms.amounts),
        amounts=np.array(list(norms.amounts.values()), np.float16),
        shape_axes=norms.shape_axes,
        first=first,
        first_bias=network.intercepts_[0] - mean @ first,
        out=network.coefs_[1][:, 0],
        out_bias=network.intercepts_[1] - recipe.caution,
    )


def train_latin(samples: Sequence[Sample], folder: Path, seed: int, recipe: Recipe = LATIN) -> None:
    model = LatinModel(BEYOND_ASCII)
    usable = [s for s in samples if s.label in set(ASCII) and not cut_short(s)]
    groups = by_label(with_composed(BEYOND_ASCII, usable))
    labels = list(groups)

    def write(number: int, rng: Generator) -> list[Array]:
        """The network has seen this ink, so it is bent into a stranger's."""
        own = groups[labels[number]]
        paths = distorted(Paths.of([own[rng.integers(len(own))].ink.strokes]), 1, True, rng)
        size = np.exp(model.class_geometry[labels[number]].size)
        return [stroke * size for stroke in next(characters_of(paths))]

    shares = np.array([1 if c.isascii() and c.isalnum() else OTHER_WEIGHT for c in labels])
    _fit(LatinModel(), labels, write, shares, recipe, folder, seed)


class _BothScripts(ChineseModel):
    """Every class of the network, since Chinese and Japanese share one file of weights."""

    def _shapes(self, classes: str) -> Mapping[str, str]:
        return {c: c for c in classes}


def train_chinese(
    samples: Sequence[Sample], folder: Path, seed: int, recipe: Recipe = CHINESE
) -> None:
    source = ChineseBatches(samples, with_japanese=True)
    strokes = {s.label: len(s.ink.strokes) for s in samples if is_hanzi(s.label)}

    def write(number: int, rng: Generator) -> list[Array]:
        ink = next(characters_of(source.write(np.array([number]), rng)[0]))
        fitted = (
            not source.labels[number].isascii()
            and source.labels[number].isalpha()
            and rng.random() < FITTED
        )
        return [stroke / (np.ptp(bounds(ink), axis=0).max() if fitted else 1) for stroke in ink]

    simple = np.array([strokes.get(label, 0) <= SIMPLE_HANZI for label in source.labels])
    shares = source.shares * (1 + 3 * simple)
    _fit(_BothScripts(), source.labels, write, shares, recipe, folder, seed)
