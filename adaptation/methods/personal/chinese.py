"""The default method for Chinese and Japanese: the writer's samples stand beside the classes.

The network scores a class by a cosine with its prototype. Each sample is one more prototype for its
label, with a handicap, since any two characters in one hand are more alike than either is to a
template. With thousands of classes and few twins, that needs no learnt combiner.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from adaptation.adapter import CORRECTED_INK_ODDS, Adapter, State
from adaptation.lesson import Kind, Lesson
from adaptation.methods.personal.carry_over import CarryOver
from recognizer.features.geometry import SIZE, Frame
from recognizer.models.base import BaseModel, Observation, softmax
from recognizer.models.han import COSINE_SCALE, SHAPE_SIZE, HanModel
from recognizer.writing.glyph import fingerprint
from recognizer.writing.ink import Array

CAP = 6  # samples a label
GAIN = 1.5
HANDICAP = {Kind.CORRECTED: 0.48, Kind.CONFIRMED: 0.51}
SIZE_PENALTY = 0.2  # in cosine, for each unit of log size
FREE_SIZE_GAP = 0.25  # in log size, that costs nothing
NEARLY_SAME, SAME = 0.999, 0.9999  # in cosine: ink that may be, and that is, a stored sample
RESEMBLANCE = 0.7  # in cosine
MISLEADING = 0.85  # a sample this like ink that was then corrected away from its label is retired
OUT_OF_REACH = 12.0  # in logits, below the network's best: such a twin's sample is not weighed
TWIN_LEAD = 1.0, 3.5  # in logits, over its twins: of a confirmed sample, and of a corrected one
TWIN_SIZE_GAP = 0.35  # in log size, at which that lead is gone
TAUGHT_PRIOR = -4.5  # a taught label is at least as likely as the thousandth commonest character

_SAMPLE = np.dtype(
    [
        ("label", np.intp),
        ("handicap", float),
        ("size", float),  # NaN with no box
        ("told", np.uint64),  # the fingerprint of corrected ink
        ("lesson", "U32"),
    ]
)


class PersonalChinese(Adapter):
    """The default method for Chinese and Japanese."""

    title = "Personal (recommended)"
    paper = "Ownhand"
    summary = "Compares with your own samples, and learns your sizes."

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        assert isinstance(base, HanModel)
        self._model, self._count = base, 0
        self._carry_over: CarryOver | None = None  # fitted when it is next needed
        self._has_twins = np.isin(np.arange(len(base.labels) + 1), list(base.twins))
        self._samples: NDArray[Any] = np.zeros(16, _SAMPLE)  # both have room to grow into
        self._shapes: NDArray[Any] = np.zeros((16, SHAPE_SIZE), np.float32)

    def _likeness(self, seen: Observation) -> Array:
        cosines = self._shapes[: self._count] @ seen.shape
        gaps = np.abs(self._samples["size"][: self._count] - _size(seen))
        return cosines - SIZE_PENALTY * np.fmax(gaps - FREE_SIZE_GAP, 0)

    def score(self, seen: Observation, field: str | None) -> Array:
        if not self._count:
            return self.base.confidences(seen)
        return self._score(seen, self._samples[: self._count], self._likeness(seen))

    def score_without_nearest_confirmation(self, seen: Observation, label: int) -> Array | None:
        samples, likeness = self._samples[: self._count], self._likeness(seen)
        if not len(own := np.flatnonzero(samples["label"] == label)):
            return None
        if samples["told"][nearest := own[likeness[own].argmax()]]:
            return None
        return self._score(seen, np.delete(samples, nearest), np.delete(likeness, nearest))

    def _score(self, seen: Observation, samples: NDArray[Any], likeness: Array) -> Array:
        taught, known = samples["label"], len(seen.scores)
        logits, priors = np.full((2, len(self.labels)), -100.0)
        fit, lifts = self._model.fit(seen), COSINE_SCALE * (GAIN * likeness - samples["handicap"])
        logits[:known] = self._network_logits(seen) + fit
        has_twins = self._has_twins[np.minimum(taught, known)]
        np.maximum.at(logits, taught[~has_twins], lifts[~has_twins])
        for row in np.flatnonzero(has_twins & (lifts > seen.familiarity - OUT_OF_REACH)):
            self._lift_twins(logits, fit, samples[row], lifts[row], _size(seen))
        priors[:known] = self._model.log_prior
        priors[taught] = np.maximum(priors[taught], TAUGHT_PRIOR)
        confidences = softmax(logits + priors)
        if likeness.max(initial=0) > NEARLY_SAME:
            confidences[taught[samples["told"] == fingerprint(seen.ink)]] += CORRECTED_INK_ODDS
        return confidences

    def _network_logits(self, seen: Observation) -> Array:
        if (prototypes := self._model.prototypes) is None:
            return seen.scores - seen.scores.max() + seen.familiarity
        if not self._carry_over:
            labels = self._samples["label"][: self._count]
            self._carry_over = CarryOver(prototypes, self._shapes[: self._count], labels)
        return self._model.with_twins_settled(COSINE_SCALE * self._carry_over.cosines(seen.shape))

    def _lift_twins(self, logits: Array, fit: Array, sample: Any, lift: float, size: float) -> None:
        """A sample of ロ shows how the writer makes 口 too. Only its size speaks for ロ."""
        twins, gap = self._model.twins[sample["label"]], abs(sample["size"] - size)
        lead = TWIN_LEAD[bool(sample["told"])] * (0.5 if np.isnan(gap) else 1 - gap / TWIN_SIZE_GAP)
        lifts = lift + fit[twins] - fit[twins].max()
        lifts[twins.index(sample["label"])] += max(lead, 0)
        logits[twins] = np.maximum(logits[twins], lifts)

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        index, corrected = self.add_label_if_new(lesson.label), lesson.kind is Kind.CORRECTED
        samples, likeness = self._samples[: self._count], self._likeness(seen)
        own = samples["label"] == index
        shown = self.add_label_if_new(lesson.shown) if lesson.shown in self.labels else -1
        misled = ~own & (samples["label"] == shown) & (likeness > MISLEADING)
        retired = (misled & (samples["told"] == 0) | (likeness > SAME)) & corrected
        if own.sum() >= CAP:  # the most redundant gives way
            retired[np.where(own, likeness + samples["handicap"], -1).argmax()] = True
        for row in np.flatnonzero(retired)[::-1]:
            self._count -= 1
            self._samples[row], self._shapes[row] = samples[self._count], self._shapes[self._count]
        if self._count == len(self._samples):
            self._samples, self._shapes = (
                np.concatenate([t, t]) for t in (self._samples, self._shapes)
            )
        told = fingerprint(seen.ink) if corrected else 0
        self._samples[self._count] = index, HANDICAP[lesson.kind], _size(seen), told, lesson.id
        self._shapes[self._count] = seen.shape
        self._count, self._carry_over = self._count + 1, None

    def state(self) -> State:
        samples, shapes = self._samples[: self._count], self._shapes[: self._count]
        return {
            "new": np.array(self.labels[len(self.base.labels) :], str),
            "samples": samples,
            "shapes": shapes,
        }

    def restore(self, state: State) -> None:
        self.labels += tuple(state["new"].tolist())
        self._samples, self._shapes = state["samples"], state["shapes"]
        self._count, self._carry_over = len(self._samples), None

    def resembles_a_correction(self, seen: Observation) -> bool:
        corrected = self._samples["told"][: self._count] > 0
        return bool((self._likeness(seen)[corrected] > RESEMBLANCE).any())

    def in_use(self) -> set[str]:
        return set(self._samples["lesson"][: self._count].tolist())


def _size(seen: Observation) -> float:
    return np.nan if seen.frame is Frame.FREE else float(seen.measures[SIZE])
