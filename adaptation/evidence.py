"""All that a writer's lessons say about one ink, as a row of numbers for each class."""

from __future__ import annotations

import math

import numpy as np

from adaptation.exemplars import EMPTY, Exemplars
from adaptation.lesson import Lesson
from recognizer.base import GEOMETRY_WEIGHTS, Observation
from recognizer.geometry import SIZE, Expectation, Frame, GeometryModel
from recognizer.ink import Array
from recognizer.latin import COSINE_SCALE, LatinModel

FLOOR = -12.0  # log probabilities below this say no more than "no"
CONFIRMED_TRUST = 0.7  # a confirmed sample's weight in the geometry, beside a corrected one's 1
SIZE_AND_PLACE_PENALTY = np.array([0.15, 0.1, 0.0])  # likeness lost for each unit of difference
VOTE_STYLE, VOTE_SIZE = 10.0, 0.15
MEMORY = 50  # lessons, for the running means that describe the writer

# The columns. The first is the log probability that the combiner adjusts.
COLUMNS = (
    *("prior", "shape", "size", "place", "aspect", "new label", "twin of the nearest"),
    *("taught", "samples", "best style", "second style", "mean style", "best shape", "mean shape"),
    *("style lead", "shape lead", "beside usual", "class plausibility", "class company"),
    *("comparable", "size gap", "place gap", "aspect gap", "corrected", "record", "plausibility"),
    *("company", "newer samples", "second corrected", "shape over base"),
    *("centre style", "centre lead", "vote", "vote lead", "size vote"),
    *("nearest style", "nearest shape", "familiar", "usual own", "usual rival", "repeats"),
    *("class prior", "size doubt"),
)
TAUGHT = slice(COLUMNS.index("taught"), COLUMNS.index("nearest style"))


class Hand:
    """What is known of one writer."""

    def __init__(self, base: LatinModel) -> None:
        self.labels = base.labels
        self.exemplars = Exemplars(len(base.labels))
        self._base = base
        self._index = {label: i for i, label in enumerate(base.labels)}
        self._geometry = GeometryModel(self.labels, base.class_geometry)
        self._expected: dict[Frame, Expectation] = {}
        # How like its own class, and its nearest rival, this writer's next sample usually is.
        self._usual, self._repeats = np.array([0.65, 0.45]), 0

    def learn(self, seen: Observation, lesson: Lesson) -> int:
        """Returns the label's index."""
        index = self._index.setdefault(lesson.label, len(self.labels))
        if index == len(self.labels):
            self.labels += (lesson.label,)
            self._geometry = GeometryModel(self.labels, self._base.class_geometry)
        best = self.exemplars.add(seen, index, lesson, self._index.get(lesson.shown))
        own = self.exemplars.classes == index
        if EMPTY < best[own][0] < 0.999:
            self._repeats += 1
            latest = np.array([best[own][0], best[~own].max(initial=0)])
            self._usual += (latest - self._usual) / min(self._repeats + 3, MEMORY)
        self._expected.clear()
        return index

    def _expectation(self, frame: Frame) -> Expectation:
        if frame not in self._expected:
            slots = self.exemplars.slots
            rows, _ = at = np.nonzero(slots["used"] & (slots["frame"] == frame))
            trust = np.where(slots["corrected"][at], 1, CONFIRMED_TRUST)
            classes = self.exemplars.classes[rows]
            self._expected[frame] = self._geometry.fit(frame, classes, slots["measures"][at], trust)
        return self._expected[frame]

    def evidence(self, seen: Observation) -> Array:
        """`COLUMNS` × labels. There must have been a lesson."""
        kept, known = self.exemplars, len(seen.scores)
        table = np.zeros((len(COLUMNS), len(self.labels)), np.float32)
        table[1] = FLOOR / 2
        table[1, :known] = np.maximum(seen.scores, FLOOR)
        expected = self._expectation(seen.frame)
        fit = expected.log_likelihood(seen.measures)
        prior = table[1] + GEOMETRY_WEIGHTS @ fit
        likeliest = prior.argmax()
        table[0] = prior - prior[likeliest]
        table[2:5] = fit - fit[:, likeliest, None]
        table[5, known:] = 1

        slots, rows = kept.slots, np.arange(len(kept.classes))
        used = slots["used"]
        style, shape = (
            kept.likeness(kept.styles, seen.style),
            kept.likeness(kept.shapes, seen.shape),
        )
        comparable = slots["frame"] == seen.frame
        gaps = np.minimum(np.abs(slots["measures"] - seen.measures), 1) * comparable[..., None]
        if seen.frame is Frame.FREE:
            gaps[..., 1] = 0
        order = (gaps @ SIZE_AND_PLACE_PENALTY - style + ~used).argsort(axis=1)
        first, second = (rows, order[:, 0]), (rows, order[:, 1])
        nearest = slots[first]
        best_style, best_shape = style[first], shape.max(axis=1)
        count = used.sum(axis=1)
        share = used / np.maximum(count, 1)[:, None]
        mean_style = (style * share).sum(axis=1)
        centre = mean_style / np.maximum(slots["centre"][:, 0], 0.1)
        # Each sample votes by its likeness in style and size, so each allograph has its own size.
        near_in_size = np.exp(-0.5 * (gaps[..., 0] / VOTE_SIZE) ** 2) * share
        vote = 1 + np.log((np.exp(VOTE_STYLE * (style - 1)) * near_in_size).sum(axis=1) + 1e-5) / 12
        familiarity = seen.familiarity / COSINE_SCALE
        leader = best_style.argmax()
        table[6, :known] = np.maximum(kept.scores[leader, order[leader, 0]], FLOOR)
        table[TAUGHT, kept.classes] = (count > 0) * np.array(
            [
                count > 0,
                np.log1p(count),
                best_style,
                style[second] * (count > 1),
                mean_style,
                best_shape,
                (shape * share).sum(axis=1),
                _lead(best_style),
                _lead(best_shape),
                best_style - self._usual[0],
                np.maximum(slots["plausibility"] * share, FLOOR).sum(axis=1),
                (slots["company"] * share).sum(axis=1),
                comparable[first],
                *gaps[first].T,
                nearest["corrected"],
                np.tanh(nearest["record"] / 2),
                np.maximum(nearest["plausibility"], FLOOR),
                nearest["company"],
                np.log1p((used & (slots["turn"] > nearest["turn"][:, None])).sum(axis=1)),
                slots["corrected"][second] & (count > 1),
                best_shape - familiarity,
                centre,
                _lead(centre),
                vote,
                _lead(vote),
                np.log(near_in_size.sum(axis=1) + 0.01),
            ]
        )
        writer = *self._usual, math.log1p(min(self._repeats, MEMORY))
        context = best_style[leader], best_shape.max(), familiarity, *writer
        table[TAUGHT.stop : -2] = np.array(context)[:, None]
        table[-2, :known] = self._base.log_prior
        table[-1] = np.log(expected.variance[SIZE])
        return table


def _lead(values: Array) -> Array:
    """Each value less the greatest of the others."""
    ranked = np.sort(values)
    runner_up = max(ranked[-2], 0) if len(values) > 1 else 0
    return values - np.where(values == ranked[-1], runner_up, ranked[-1])
