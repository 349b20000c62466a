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
from adaptation.methods.personal.manner import UsualManner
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
RESEMBLANCE = 0.75  # the cosine of two styles
COMPARABLE, SIZE_GAP = COLUMNS.index("comparable"), COLUMNS.index("size gap")


class _Habits:
    """What the combiner does not know of the writer. It must be made anew after each lesson."""

    def __init__(self, exemplars: Exemplars) -> None:
        slots, self._distance = exemplars.slots, WriterDistance(exemplars)
        self._manner = UsualManner(slots["manner"], slots["strokes"], slots["used"])

    def applied(self, scores: Array, seen: Observation) -> Array:
        """To the taught classes' scores. The manner only reorders them: their best stays."""
        scores = scores - WRITER_DISTANCE_WEIGHT * self._distance.penalties(seen.shape)
        reordered = scores - self._manner.penalties(seen.ink)
        return reordered + (scores[scores.argmax()] - reordered[reordered.argmax()])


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
        self._habits: _Habits | None = None
        self._corrected_inks: dict[int, int] = {}  # by fingerprint

    def score(self, seen: Observation, field: str | None) -> Array:
        if not self._writer.exemplars.turn:
            return self.base.confidences(seen)
        self._habits = self._habits or _Habits(self._writer.exemplars)
        return self._score(seen, self._writer, self._habits)

    def score_without_nearest_confirmation(self, seen: Observation, label: int) -> Array | None:
        rest = self._writer.exemplars.without_nearest_confirmation(seen, label)
        if rest is None:
            return None
        if not rest.slots["used"].any():
            return np.pad(self.base.confidences(seen), (0, len(self.labels) - len(seen.scores)))
        return self._score(seen, self._writer.with_exemplars(rest), _Habits(rest))

    def _score(self, seen: Observation, writer: WriterModel, habits: _Habits) -> Array:
        evidence = writer.evidence(seen)
        scores = self._combiner.scores(evidence.T) + EXTRA_GEOMETRY @ evidence[GEOMETRY]
        taught = writer.exemplars.classes
        scores[taught] = habits.applied(scores[taught], seen)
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
        self.labels, self._habits = self._writer.labels, None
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
