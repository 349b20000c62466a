"""The default method: the writer's own exemplars and geometry, weighed by a learnt combiner.

docs/methods.md explains the design. The combiner was trained on simulated sessions, with slips,
new symbols and changes of habit, so it knows how far each kind of evidence deserves to be trusted.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from adaptation.adapter import CORRECTED_INK_ODDS, Adapter, State
from adaptation.lesson import Kind, Lesson
from adaptation.methods.personal.combiner import load_combiner
from adaptation.methods.personal.evidence import COLUMNS, GEOMETRY, WriterModel
from adaptation.methods.personal.exemplars import Exemplars
from adaptation.methods.personal.manner import manner_penalties
from adaptation.methods.personal.writer_distance import WriterDistance
from recognizer.features.geometry import Frame
from recognizer.models.base import BaseModel, Observation, softmax
from recognizer.models.latin import LatinModel
from recognizer.writing.glyph import fingerprint
from recognizer.writing.ink import Array

# Log odds for a label that the base model lacks. Whoever teaches a symbol means to use it; but it
# must not take the place of a letter that looks the same unless it is also written at that size.
# In a box, signs and letters are all much of one size, so there a fit says nothing.
NEW_LABEL_FITS = {Frame.FREE: 2.0, Frame.BOX: 0.0, Frame.GUIDES: 0.0}
NEW_LABEL_UNCHECKED = -4.0
# Real writers keep their size and aspect better than simulated ones. Chosen on dev writers.
EXTRA_GEOMETRY = np.array([0.4, 0.0, 0.25])
WRITER_DISTANCE_WEIGHT = 1.3
LEADERS, SETTLED_LEAD = 4, 7.0  # the manner is asked about so many classes, unless one leads so far
RESEMBLANCE = 0.75  # the cosine of two styles
COMPARABLE, SIZE_GAP = COLUMNS.index("comparable"), COLUMNS.index("size gap")


def _by_manner(scores: Array, seen: Observation, exemplars: Exemplars) -> Array:
    """The taught classes' scores. The manner only reorders the leaders: the best score stays."""
    rows = (-scores).argsort()[:LEADERS]
    if len(rows) > 1 and scores[rows[0]] - scores[rows[1]] < SETTLED_LEAD:
        likeness = exemplars.styles[rows] @ seen.style
        reordered = scores[rows] - manner_penalties(seen.ink, exemplars.slots[rows], likeness)
        scores[rows] = reordered + (scores[rows[0]] - reordered.max())
    return scores


class Personal(Adapter):
    """The default method for Latin script."""

    title = "Personal (recommended)"
    paper = "Ownhand"
    summary = "Compares with your own samples, and learns your sizes."

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        assert isinstance(base, LatinModel)
        self._writer = WriterModel(base)
        self._combiner = load_combiner(base.folder, COLUMNS)
        self._writer_distance: WriterDistance | None = None
        self._corrected_inks: dict[int, int] = {}  # by fingerprint

    def score(self, seen: Observation, field: str | None) -> Array:
        if not self._writer.exemplars.turn:
            return self.base.confidences(seen)
        self._writer_distance = self._writer_distance or WriterDistance(self._writer.exemplars)
        return self._score(seen, self._writer, self._writer_distance)

    def score_without_nearest_confirmation(self, seen: Observation, label: int) -> Array | None:
        rest = self._writer.exemplars.without_nearest_confirmation(seen, label)
        if rest is None:
            return None
        if not rest.slots["used"].any():
            return np.pad(self.base.confidences(seen), (0, len(self.labels) - len(seen.scores)))
        return self._score(seen, self._writer.with_exemplars(rest), WriterDistance(rest))

    def _score(self, seen: Observation, writer: WriterModel, distance: WriterDistance) -> Array:
        evidence = writer.evidence(seen)
        scores = self._combiner.scores(evidence.T) + EXTRA_GEOMETRY @ evidence[GEOMETRY]
        taught = writer.exemplars.classes
        own = scores[taught] - WRITER_DISTANCE_WEIGHT * distance.penalties(seen.shape)
        scores[taught] = _by_manner(own, seen, writer.exemplars)
        if (known := len(self.base.labels)) < len(scores):
            fits = (evidence[COMPARABLE, known:] > 0) & (evidence[SIZE_GAP, known:] < 1)
            scores[known:] += np.where(fits, NEW_LABEL_FITS[seen.frame], NEW_LABEL_UNCHECKED)
        confidences = softmax(scores)
        if (told := self._corrected_inks.get(fingerprint(seen.ink))) is not None:
            confidences[told] += CORRECTED_INK_ODDS
        return confidences

    def scores(self, batch: Sequence[Observation], field: str | None) -> Array:
        taught = self._writer.exemplars.turn
        return super().scores(batch, field) if taught else self.base.all_confidences(batch)

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        index = self._writer.learn(seen, lesson)
        self.labels, self._writer_distance = self._writer.labels, None
        if lesson.kind is Kind.CORRECTED:
            self._corrected_inks[fingerprint(lesson.ink)] = index

    def state(self) -> State:
        return self._writer.state() | {
            "told": np.array(list(self._corrected_inks.items()), np.uint64)
        }

    def restore(self, state: State) -> None:
        self._writer.restore(state)
        self.labels, self._corrected_inks = self._writer.labels, dict(state["told"].tolist())

    def resembles_a_correction(self, seen: Observation) -> bool:
        exemplars = self._writer.exemplars
        if not exemplars.turn:
            return False
        likeness = exemplars.likeness(exemplars.styles, seen.style)
        return bool((likeness[exemplars.slots["corrected"]] > RESEMBLANCE).any())

    def knows_scale(self, frame: Frame) -> bool:
        slots = self._writer.exemplars.slots
        return bool((slots["used"] & (slots["frame"] == frame)).any())

    def in_use(self) -> set[str]:
        return self._writer.exemplars.in_use()
