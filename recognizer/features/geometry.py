"""Size and place in the box: what separates twins such as c and C, or a comma and an apostrophe.

Each of three measures is modelled as

    class mean + the writer's habits + the writer's way with this class + noise

with Gaussian terms, so that fitting it to a writer is one small linear solve. The habits (overall
scale and baseline, how small the small letters are, and so on) carry what is learnt from taught
characters over to untaught ones. With no samples the same model reads a stranger.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from recognizer.scripts.typography import MID_LINE, X_HEIGHT_LETTERS, middle
from recognizer.writing.ink import Array, Box

SIZE, PLACE, ASPECT = range(3)  # log size and drop below the mid-line, in capitals; log aspect


class Frame(IntEnum):
    """What the writer had to go by: nothing, a box, or guides. Only like measures compare."""

    FREE = 0
    BOX = 1
    GUIDES = 2


CAPITAL_PER_BOX = 0.5  # of its shorter side
CAPITAL_PER_X_HEIGHT = 1.5
SMALLEST_SIZE = -3.0  # all dots are alike below this

# A writer's habits move groups of classes together. Columns: every class; the typographic drop;
# small letters; other lower case; descenders; digits; punctuation; and how far a class's usual size
# strays from its group's. Rows: the measures. These are standard deviations.
HABIT_SPREAD = np.array(
    [
        [0.17, 0.00, 0.12, 0.08, 0.08, 0.08, 0.15, 0.40],
        [0.09, 0.30, 0.04, 0.04, 0.04, 0.04, 0.08, 0.00],
        [0.12, 0.00, 0.08, 0.05, 0.05, 0.08, 0.05, 0.00],
    ]
)
# The usual habits in a box with no guides: people even out their sizes, and half centre letters.
UNGUIDED_HABITS = np.array(
    [
        [0.03, 0.00, 0.00, -0.15, -0.10, 0.00, 0.00, -0.80],
        [0.05, -0.55, 0.00, 0.00, 0.00, 0.00, 0.00, 0.00],
        [0.00, 0.00, 0.00, 0.00, 0.00, 0.00, 0.00, 0.00],
    ]
)
GUIDED_STRAY = -0.6  # guides, too, even out the sizes within a group
SMALL_LETTER_SIZE = -0.5
CLASS_SPREAD = np.array([0.10, 0.07, 0.16])
NOISE = np.array([0.10, 0.07, 0.13])
NOISE_PRIOR_SAMPLES = 12
NEIGHBOUR_SHARE = 0.5  # of a stranger's variance in size, that is left within one word
TAIL = 5.0  # degrees of freedom of the Student t
OUTLIER = 0.01  # the density that is left for ink that fits nothing


def density(squared_distance: Array, variance: Array) -> Array:
    """A Student t density with a floor, so that no ink is ever impossible."""
    root = 1 + squared_distance / (variance * TAIL)
    return 1 / (root * root * root * np.sqrt(variance)) + OUTLIER  # the power is (TAIL + 1) / 2


def measure(low: Array, high: Array, boxes: Sequence[Box | None]) -> tuple[Array, list[Frame]]:
    """The three measures, and the frame, of each character with these corners."""
    frames, rows = [], []
    for (left, top), (right, bottom), box in zip(low.tolist(), high.tolist(), boxes, strict=True):
        if box is None:
            frame, capital, mid_line = Frame.FREE, 1.0, 0.0
        elif box.guides is None:
            frame, mid_line = Frame.BOX, box.top + box.height / 2
            capital = CAPITAL_PER_BOX * min(box.width, box.height)
        else:
            capital = CAPITAL_PER_X_HEIGHT * (box.guides[1] - box.guides[0])
            frame, mid_line = Frame.GUIDES, box.guides[1] - MID_LINE * capital
        width, height, capital = right - left + 1e-30, bottom - top + 1e-30, capital + 1e-30
        margin = 0.15 * max(width, height)
        size = math.log(math.hypot(height, 0.35 * width) / capital)
        place = ((top + bottom) / 2 - mid_line) / capital
        frames.append(frame)
        rows.append(
            (size, min(max(place, -1e6), 1e6), math.log((width + margin) / (height + margin)))
        )
    return np.array(rows), frames


@dataclass(frozen=True)
class ClassGeometry:
    """A class across all writers. `looseness` scales the spreads: dots vary more than capitals."""

    size: float = 0.0
    aspect: float = 0.0
    size_looseness: float = 1.0
    aspect_looseness: float = 1.0


@dataclass(frozen=True)
class Expectation:
    """Where one writer's next sample of each class should fall. Arrays are measures × classes."""

    mean: Array
    variance: Array
    informative: Array  # for each measure, 1 or 0
    smallest: Array  # of each measure

    def log_likelihood(self, measures: Array) -> Array:
        """For one character's measures, or for rows of them."""
        observed = np.maximum(measures, self.smallest)
        likelihood = density(np.square(observed[..., None] - self.mean), self.variance)
        return np.log(likelihood) * self.informative[:, None]


def _habits(label: str, usual: ClassGeometry | None) -> list[float]:
    if usual is None:
        return [1.0] + [0.0] * (HABIT_SPREAD.shape[1] - 1)
    small, mark = label in X_HEIGHT_LETTERS, not label.isalnum()
    lower, plain = label.islower() and not small, label.isascii() and not mark
    stray = plain * (usual.size - small * SMALL_LETTER_SIZE)
    drop = MID_LINE - middle(label)
    return [1, drop, small, lower and plain, label in "gjpqy", label.isdigit(), mark, stray]


class GeometryModel:
    """The model for one list of labels. A label with no statistics may be of any size."""

    def __init__(self, labels: Sequence[str], classes: Mapping[str, ClassGeometry]) -> None:
        known = np.array([label in classes for label in labels])
        rows = [classes.get(label, ClassGeometry(-0.1)) for label in labels]
        self._habits = np.array([_habits(label, classes.get(label)) for label in labels], float)
        drop, punctuation = self._habits[:, 1], self._habits[:, 6]
        self._mean = np.array([[c.size for c in rows], drop, [c.aspect for c in rows]])
        self._unguided = UNGUIDED_HABITS @ self._habits.T * (1 - punctuation)
        looseness = np.array(
            [
                [c.size_looseness for c in rows],
                1 + 0.5 * punctuation,
                [c.aspect_looseness for c in rows],
            ]
        )
        self._noise = (NOISE[:, None] * looseness) ** 2
        self._spread = (CLASS_SPREAD[:, None] * looseness * np.where(known, 1, 4)) ** 2

    def imagined(self, frame: Frame, rng: np.random.Generator) -> Array:
        """The class means of a random writer, from their habits alone."""
        return self.stranger(frame).mean + rng.normal(0, HABIT_SPREAD) @ self._habits.T

    def stranger(self, frame: Frame) -> Expectation:
        """What to expect of a writer about whom nothing is known."""
        return self.fit(frame, np.empty(0, np.intp), np.empty((0, 3)), np.empty(0))

    def fit(
        self, frame: Frame, classes: NDArray[np.intp], measures: Array, trust: Array
    ) -> Expectation:
        """The model given one writer's samples: their class, their measures and their weight."""
        mean, informative, origin = self._mean.copy(), np.ones(3), 0.0
        if frame is Frame.BOX:
            mean += self._unguided
        elif frame is Frame.GUIDES:
            mean[SIZE] += GUIDED_STRAY * self._habits[:, -1]
        else:
            # Only sizes relative to the writer's others mean anything; a dot sets no scale.
            informative[PLACE] = 0
            sized = (mean[SIZE, classes] > -1.5) & (measures[:, SIZE] > -60)
            if sized.any():
                origin = float(np.median((measures[:, SIZE] - mean[SIZE, classes])[sized]))
            else:
                informative[SIZE] = 0
            mean[SIZE] += origin
        observed = measures.T.copy()
        observed[SIZE] = np.maximum(observed[SIZE], origin + SMALLEST_SIZE)
        residuals = (observed - mean[:, classes]) * informative[:, None]

        weights = np.tile(trust, (3, 1))
        shift, variance = self._solve(classes, residuals, weights)
        if len(classes):
            # Solve once more with outliers, such as wrongly labelled samples, weighted down.
            squares = (residuals - shift[:, classes]) ** 2 / variance[:, classes]
            weights *= np.minimum(1, (TAIL + 1) / (TAIL + squares))
            shift, variance = self._solve(classes, residuals, weights)
        smallest = np.array([origin + SMALLEST_SIZE, -np.inf, -np.inf])
        return Expectation(mean + shift, variance, informative, smallest)

    def _solve(
        self, classes: NDArray[np.intp], residuals: Array, weights: Array
    ) -> tuple[Array, Array]:
        """Each class's predicted distance from its mean, and the variance of that prediction."""
        shape = self._noise.shape
        cells = (classes + shape[1] * np.arange(3)[:, None]).ravel()

        def totals(values: Array) -> Array:
            return np.bincount(cells, values.ravel(), self._noise.size).reshape(shape).astype(float)

        count = totals(weights)
        average = totals(weights * residuals) / np.maximum(count, 1e-9)

        # How steady this writer is, from the scatter within their classes.
        scatter = totals(weights * (residuals - average[:, classes]) ** 2) / self._noise
        freedom = (count - totals(weights**2) / np.maximum(count, 1e-9)).sum(axis=1)
        relative_noise = (scatter.sum(axis=1) + NOISE_PRIOR_SAMPLES) / (
            freedom + NOISE_PRIOR_SAMPLES
        )
        noise = self._noise * np.maximum(relative_noise, 0.25)[:, None]

        precision = count / (count * self._spread + noise)
        design = self._habits * HABIT_SPREAD[:, None, :]
        weighted = (design * precision[..., None]).transpose(0, 2, 1)
        covariance = np.linalg.inv(np.eye(design.shape[2]) + weighted @ design)
        habitual = (design @ (covariance @ (weighted @ average[..., None])))[..., 0]
        doubt = ((design @ covariance) * design).sum(axis=2)
        rest = 1 - precision * self._spread  # the part that the class's own samples leave open
        return average + rest * (habitual - average), noise + rest * self._spread + rest**2 * doubt


def relative_sizes(measures: Array, confidences: Array, usual: Expectation) -> Array:
    """The likelihood of each class for each character, given the sizes of the others in a word.

    Each character votes on the writer's scale, and is then judged by the votes of the rest.
    """
    sizes = measures[:, SIZE]
    scales = sizes.max() + np.linspace(-0.8, 3, 32)[:, None]
    means, variances = usual.mean[SIZE], NEIGHBOUR_SHARE * usual.variance[SIZE]
    relative = np.maximum(sizes[:, None, None] - scales, SMALLEST_SIZE)
    likelihood = density((relative - means) ** 2, variances)  # characters × scales × classes
    votes = np.log((likelihood * confidences[:, None]).sum(axis=2))
    others = votes.sum(axis=0) - votes
    return (np.exp(others - others.max(axis=1, keepdims=True))[:, None] @ likelihood)[:, 0]
