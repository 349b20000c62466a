"""All that a writer's lessons say about one ink, as a row of numbers for each class."""

from __future__ import annotations

import copy
import math

import numpy as np

from adaptation.adapter import State
from adaptation.lesson import Lesson
from adaptation.methods.personal.comparison import FLOOR, OF_TAUGHT, Comparison
from adaptation.methods.personal.exemplars import EMPTY, Exemplars
from recognizer.features.geometry import SIZE, Expectation, Frame, GeometryModel
from recognizer.models.base import Observation
from recognizer.models.latin import COSINE_SCALE, LatinModel
from recognizer.models.latin_base import GEOMETRY_WEIGHTS
from recognizer.writing.ink import Array

CONFIRMED_TRUST = 0.7  # a confirmed sample's weight in the geometry, beside a corrected one's 1
USUAL_LIKENESS = 0.65, 0.45  # of a stranger's sample to their own class, and to its nearest rival
SAME_INK_ABOVE = 0.999  # in likeness: a repeated ink says nothing of how the writer varies
MEMORY = 50  # lessons, for the running means that describe the writer

# The first is the score that the combiner adjusts.
COLUMNS = (
    *("prior", "shape", "size", "place", "aspect", "new label", "twin of the nearest"),
    *OF_TAUGHT,
    *("nearest style", "nearest shape", "familiar", "usual own", "usual rival", "repeats"),
    *("class prior", "size doubt"),
)
_ROWS = {name: row for row, name in enumerate(COLUMNS)}
_OF_TAUGHT = slice(_ROWS[OF_TAUGHT[0]], _ROWS[OF_TAUGHT[-1]] + 1)
GEOMETRY = slice(_ROWS["size"], _ROWS["aspect"] + 1)


class WriterModel:
    """What lessons have shown of one writer: their exemplars, their sizes, and how they vary."""

    def __init__(self, base: LatinModel) -> None:
        self.labels = base.labels
        self.exemplars = Exemplars(len(base.labels))
        self._base = base
        self._index = {label: i for i, label in enumerate(base.labels)}
        self._geometry = GeometryModel(self.labels, base.class_geometry)
        self._prepared: dict[Frame, tuple[Expectation, Comparison, Array]] = {}
        # How like its own class, and its nearest rival, this writer's next sample usually is.
        self._usual, self._repeats = np.array(USUAL_LIKENESS), 0

    def learn(self, seen: Observation, lesson: Lesson) -> int:
        """Takes in one lesson, and returns its label's index."""
        index = self._index.setdefault(lesson.label, len(self.labels))
        if index == len(self.labels):
            self.labels += (lesson.label,)
            self._geometry = GeometryModel(self.labels, self._base.class_geometry)
        best = self.exemplars.add(seen, index, lesson, self._index.get(lesson.shown))
        own = self.exemplars.classes == index
        if EMPTY < best[own][0] < SAME_INK_ABOVE:
            self._repeats += 1
            latest = np.array([best[own][0], best[~own].max(initial=0)])
            self._usual += (latest - self._usual) / min(self._repeats + 3, MEMORY)
        self._prepared.clear()
        return index

    def with_exemplars(self, exemplars: Exemplars) -> WriterModel:
        """A copy that goes by other exemplars."""
        other = copy.copy(self)
        vars(other).update(exemplars=exemplars, _prepared={})
        return other

    def state(self) -> State:
        new = np.array(self.labels[len(self._base.labels) :], str)
        own = {"new": new, "usual": self._usual, "repeats": np.array(self._repeats)}
        return own | self.exemplars.state()

    def restore(self, state: State) -> None:
        self.labels += tuple(state["new"].tolist())
        self._index = {label: i for i, label in enumerate(self.labels)}
        self._geometry = GeometryModel(self.labels, self._base.class_geometry)
        self._usual, self._repeats = state["usual"], int(state["repeats"])
        self.exemplars.restore(state)

    def _prepare(self, frame: Frame) -> tuple[Expectation, Comparison, Array]:
        """What stays the same from one ink to the next, with a table that is filled that far."""
        slots, known = self.exemplars.slots, len(self._base.labels)
        rows, _ = at = np.nonzero(slots["used"] & (slots["frame"] == frame))
        trust = np.where(slots["corrected"][at], 1, CONFIRMED_TRUST)
        classes = self.exemplars.classes[rows]
        expected = self._geometry.fit(frame, classes, slots["measures"][at], trust)
        table = np.zeros((len(COLUMNS), len(self.labels)), np.float32)
        table[_ROWS["shape"], known:] = FLOOR / 2
        table[_ROWS["new label"], known:] = 1
        table[_ROWS["class prior"], :known] = self._base.log_prior
        table[_ROWS["size doubt"]] = np.log(expected.variance[SIZE])
        table[_ROWS["usual own"]], table[_ROWS["usual rival"]] = self._usual
        table[_ROWS["repeats"]] = math.log1p(min(self._repeats, MEMORY))
        return expected, Comparison(self.exemplars, frame, self._usual[0]), table

    def evidence(self, seen: Observation) -> Array:
        """`COLUMNS` × labels. There must have been a lesson."""
        if seen.frame not in self._prepared:
            self._prepared[seen.frame] = self._prepare(seen.frame)
        expected, comparison, blank = self._prepared[seen.frame]
        table, known = blank.copy(), len(seen.scores)
        table[_ROWS["shape"], :known] = np.maximum(seen.scores, FLOOR)
        fit = expected.log_likelihood(seen.measures)
        prior = table[_ROWS["shape"]] + GEOMETRY_WEIGHTS @ fit
        likeliest = prior.argmax()
        table[_ROWS["prior"]] = prior - prior[likeliest]
        table[GEOMETRY] = fit - fit[:, likeliest, None]
        table[_ROWS["familiar"]] = seen.familiarity / COSINE_SCALE
        table[_OF_TAUGHT, self.exemplars.classes], nearest, twins = comparison.of(seen)
        table[_ROWS["nearest style"]], table[_ROWS["nearest shape"]] = nearest
        table[_ROWS["twin of the nearest"], :known] = np.maximum(twins, FLOOR)
        return table
