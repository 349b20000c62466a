"""All that a writer's lessons say about one ink, as a row of numbers for each class."""

from __future__ import annotations

import math

import numpy as np

from adaptation.exemplars import EMPTY, Exemplars
from adaptation.lesson import Lesson
from recognizer.base import Observation
from recognizer.geometry import PLACE, SIZE, Expectation, Frame, GeometryModel
from recognizer.ink import Array
from recognizer.latin import COSINE_SCALE, LatinModel
from recognizer.latin_base import GEOMETRY_WEIGHTS

FLOOR = -12.0  # log probabilities below this say no more than "no"
CONFIRMED_TRUST = 0.7  # a confirmed sample's weight in the geometry, beside a corrected one's 1
SIZE_AND_PLACE_PENALTY = np.array([0.15, 0.1, 0.0])  # likeness lost for each unit of difference
VOTE_STYLE, VOTE_SIZE = 10.0, 0.15
MEMORY = 50  # lessons, for the running means that describe the writer

# In the order that the shipped combiner was trained on. The first is the score that it adjusts.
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
_ROWS = {name: row for row, name in enumerate(COLUMNS)}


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
        known, expected = len(seen.scores), self._expectation(seen.frame)
        shape = np.full(len(self.labels), FLOOR / 2)
        shape[:known] = np.maximum(seen.scores, FLOOR)
        fit = expected.log_likelihood(seen.measures)
        prior = shape + GEOMETRY_WEIGHTS @ fit
        likeliest = prior.argmax()
        of_taught, twins = self._from_exemplars(seen)
        of_all: dict[str, Array | float] = {
            "prior": prior - prior[likeliest],
            "shape": shape,
            **dict(zip(("size", "place", "aspect"), fit - fit[:, likeliest, None], strict=True)),
            "size doubt": np.log(expected.variance[SIZE]),
            "nearest style": of_taught["best style"].max(),
            "nearest shape": of_taught["best shape"].max(),
            "familiar": seen.familiarity / COSINE_SCALE,
            "usual own": self._usual[0],
            "usual rival": self._usual[1],
            "repeats": math.log1p(min(self._repeats, MEMORY)),
        }
        table = np.zeros((len(COLUMNS), len(self.labels)), np.float32)
        for name, values in of_all.items():
            table[_ROWS[name]] = values
        table[_ROWS["new label"], known:] = 1
        table[_ROWS["twin of the nearest"], :known] = np.maximum(twins, FLOOR)
        table[_ROWS["class prior"], :known] = self._base.log_prior
        cells = np.ix_(np.array([_ROWS[name] for name in of_taught]), self.exemplars.classes)
        table[cells] = of_taught["taught"] * np.array(list(of_taught.values()))
        return table

    def _from_exemplars(self, seen: Observation) -> tuple[dict[str, Array], Array]:
        """Columns for each taught class; and the base model's scores for the nearest exemplar."""
        kept = self.exemplars
        slots, used, rows = kept.slots, kept.slots["used"], np.arange(len(kept.classes))
        count = used.sum(axis=1)
        share = used / np.maximum(count, 1)[:, None]
        style = kept.likeness(kept.styles, seen.style)
        shape = kept.likeness(kept.shapes, seen.shape)
        comparable = slots["frame"] == seen.frame
        gaps = np.minimum(np.abs(slots["measures"] - seen.measures), 1) * comparable[..., None]
        if seen.frame is Frame.FREE:
            gaps[..., PLACE] = 0
        order = (gaps @ SIZE_AND_PLACE_PENALTY - style + ~used).argsort(axis=1)
        first, second = (rows, order[:, 0]), (rows, order[:, 1])
        nearest, best_style, best_shape = slots[first], style[first], shape.max(axis=1)
        mean_style = (style * share).sum(axis=1)
        centre = mean_style / np.maximum(slots["centre"][:, 0], 0.1)
        # Each sample votes by its likeness in style and size, so each allograph has its own size.
        near_in_size = np.exp(-0.5 * (gaps[..., SIZE] / VOTE_SIZE) ** 2) * share
        vote = 1 + np.log((np.exp(VOTE_STYLE * (style - 1)) * near_in_size).sum(axis=1) + 1e-5) / 12
        columns = {
            "taught": count > 0,
            "samples": np.log1p(count),
            "best style": best_style,
            "second style": style[second] * (count > 1),
            "mean style": mean_style,
            "centre style": centre,
            "best shape": best_shape,
            "mean shape": (shape * share).sum(axis=1),
            "vote": vote,
            "size vote": np.log(near_in_size.sum(axis=1) + 0.01),
            "style lead": _lead(best_style),
            "shape lead": _lead(best_shape),
            "centre lead": _lead(centre),
            "vote lead": _lead(vote),
            "beside usual": best_style - self._usual[0],
            "shape over base": best_shape - seen.familiarity / COSINE_SCALE,
            "class plausibility": np.maximum(slots["plausibility"] * share, FLOOR).sum(axis=1),
            "class company": (slots["company"] * share).sum(axis=1),
            "second corrected": slots["corrected"][second] & (count > 1),
            # The rest describe the class's nearest sample.
            "comparable": comparable[first],
            **dict(zip(("size gap", "place gap", "aspect gap"), gaps[first].T, strict=True)),
            "corrected": nearest["corrected"],
            "record": np.tanh(nearest["record"] / 2),
            "plausibility": np.maximum(nearest["plausibility"], FLOOR),
            "company": nearest["company"],
            "newer samples": np.log1p(
                (used & (slots["turn"] > nearest["turn"][:, None])).sum(axis=1)
            ),
        }
        leader = best_style.argmax()
        return columns, kept.scores[leader, order[leader, 0]]


def _lead(values: Array) -> Array:
    """Each value less the greatest of the others."""
    ranked = np.sort(values)
    runner_up = max(ranked[-2], 0) if len(values) > 1 else 0
    return values - np.where(values == ranked[-1], runner_up, ranked[-1])
