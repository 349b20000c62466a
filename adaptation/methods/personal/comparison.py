"""Compares one ink with the writer's exemplars, giving evidence for each taught class."""

from __future__ import annotations

import numpy as np

from adaptation.methods.personal.exemplars import CAP, EMPTY, Exemplars
from recognizer.features.geometry import PLACE, SIZE, Frame
from recognizer.models.base import Observation
from recognizer.models.latin import COSINE_SCALE
from recognizer.writing.ink import Array

FLOOR = -12.0  # log probabilities below this say no more than "no"
SIZE_AND_PLACE_PENALTY = np.array([0.15, 0.1, 0], np.float32)  # likeness lost a unit of difference
VOTE_STYLE, VOTE_SIZE = 10.0, 0.15  # how sharply a sample's vote falls off, in style and in size
EMPTY_DISTANCE = 9  # beyond that of any sample

# From "comparable" to "newer samples", these describe the class's nearest sample.
OF_TAUGHT = (
    *("taught", "samples", "best style", "second style", "mean style", "best shape", "mean shape"),
    *("style lead", "shape lead", "beside usual", "class plausibility", "class company"),
    *("comparable", "size gap", "place gap", "aspect gap", "corrected", "record", "plausibility"),
    *("company", "newer samples", "second corrected", "shape over base"),
    *("centre style", "centre lead", "vote", "vote lead", "size vote"),
)


def _leads(values: Array) -> Array:
    """In each row, each value less the greatest of the others."""
    ranked = np.sort(values)
    best, runner_up = ranked[:, -1:], np.maximum(ranked[:, -2:-1], 0) if values.shape[1] > 1 else 0
    return values - np.where(values == best, runner_up, best)


class Comparison:
    """The exemplars, prepared for comparing. It must be made anew after each lesson."""

    def __init__(self, kept: Exemplars, frame: Frame, usual_likeness: float) -> None:
        slots, used = kept.slots, kept.slots["used"]
        count, comparable = used.sum(axis=1), slots["frame"] == frame
        self._kept, self._usual = kept, float(usual_likeness)
        self._starts, self._empty = CAP * np.arange(len(used)), np.flatnonzero(~used)
        self._share = share = (used / np.maximum(count, 1)[:, None]).astype(np.float32)
        self._measures = np.ascontiguousarray(slots["measures"].reshape(-1, 3).T, np.float32)
        self._widest_gaps = np.tile(comparable.ravel(), (3, 1)).astype(np.float32)
        self._widest_gaps[PLACE] *= frame is not Frame.FREE
        turns = np.where(used, slots["turn"], -1)
        of_samples = [
            comparable,
            slots["corrected"],
            np.tanh(slots["record"] / 2),
            np.maximum(slots["plausibility"], FLOOR),
            slots["company"],
            np.log1p((turns[:, None] > turns[..., None]).sum(axis=2)),
        ]
        self._of_samples = np.array(of_samples, np.float32).reshape(len(of_samples), -1)
        of_classes = [
            count > 0,
            count > 1,
            np.log1p(count),
            np.maximum(slots["centre"][:, 0], 0.1),
            np.maximum(slots["plausibility"] * share, FLOOR).sum(axis=1),
            (slots["company"] * share).sum(axis=1),
        ]
        self._of_classes = tuple(np.array(of_classes, np.float32))

    def of(self, seen: Observation) -> tuple[Array, tuple[float, float], Array]:
        """Compares one ink with the exemplars.

        Returns a table of `OF_TAUGHT` × taught classes; the best likeness of all, in style and in
        shape; and the base model's scores for the nearest exemplar.
        """
        kept, share = self._kept, self._share
        taught, several, samples, centre_length, class_plausibility, class_company = (
            self._of_classes
        )
        style = kept.styles.reshape(share.size, -1) @ seen.style
        shape = kept.shapes.reshape(share.size, -1) @ seen.shape
        style[self._empty] = shape[self._empty] = EMPTY
        gaps = np.abs(self._measures - seen.measures.astype(np.float32)[:, None])
        np.minimum(gaps, self._widest_gaps, out=gaps)
        distance = SIZE_AND_PLACE_PENALTY @ gaps - style
        distance[self._empty] = EMPTY_DISTANCE
        first = distance.reshape(-1, CAP).argmin(axis=1) + self._starts
        distance[first] = EMPTY_DISTANCE + 1
        second = distance.reshape(-1, CAP).argmin(axis=1) + self._starts

        # Each sample votes by its likeness in style and size, so each allograph has its own size.
        near_in_size = np.exp(np.square(gaps[SIZE]) * (-0.5 / VOTE_SIZE**2))
        votes = np.exp(VOTE_STYLE * (style - 1)) * near_in_size
        each = np.array([style, shape, votes, near_in_size]).reshape(4, -1, CAP)
        mean_style, mean_shape, vote, size_vote = np.einsum("kij,ij->ki", each, share)
        best_style, best_shape = style[first], shape[each[1].argmax(axis=1) + self._starts]
        centre, vote = mean_style / centre_length, 1 + np.log(vote + 1e-5) / 12
        leads = _leads(np.array([best_style, best_shape, centre, vote]))
        nearest = self._of_samples.take(first, axis=1)
        columns = np.array(
            [
                *(taught, samples, best_style, style[second] * several, mean_style),
                *(best_shape, mean_shape, leads[0], leads[1], best_style - self._usual),
                *(class_plausibility, class_company, nearest[0], *gaps.take(first, axis=1)),
                *(*nearest[1:], self._of_samples[1][second] * several),
                best_shape - seen.familiarity / COSINE_SCALE,
                *(centre, leads[2], vote, leads[3], np.log(size_vote + 0.01)),
            ]
        )
        leader = best_style.argmax()
        twins = kept.scores[divmod(first[leader], CAP)]
        return columns * taught, (best_style[leader], best_shape[best_shape.argmax()]), twins
