"""The contract that every way of learning a writer keeps."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from adaptation.lesson import Lesson
from recognizer.errors import OwnhandError
from recognizer.features.geometry import Frame
from recognizer.models.base import BaseModel, Observation
from recognizer.scripts.alphabet import field_test
from recognizer.writing.ink import Array

CORRECTED_INK_ODDS = 1e6  # the odds on the writer's own word about this very ink

State = dict[str, NDArray[Any]]


@lru_cache(maxsize=16)
def _allowed(labels: tuple[str, ...], field: str | None) -> NDArray[np.bool_]:
    if field is None:
        return np.ones(len(labels), bool)
    allows = field_test(field)
    allowed = np.array([len(label) == 1 and allows(label) for label in labels])
    if not allowed.any():
        raise OwnhandError(f"this method reads nothing in the field {field!r}")
    return allowed


class Adapter(ABC):
    """One way of learning a writer, on top of a base model.

    Its whole state follows from the lessons that it was given, in order.
    """

    title: ClassVar[str]  # for the settings
    summary: ClassVar[str] = ""  # a line that says what it is
    paper: ClassVar[str] = "Other methods"  # that it is listed under
    option_summaries: ClassVar[Mapping[str, str]] = {}
    learns: ClassVar[bool] = True  # if not, the panel stores no lessons
    option_groups: ClassVar[Sequence[Sequence[str]]] = ()  # at most one option of each is given

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        self.base = base
        self.labels: tuple[str, ...] = base.labels  # it may grow, but only at the end

    @abstractmethod
    def score(self, seen: Observation, field: str | None) -> Array:
        """A score for each of `labels`, in proportion to confidence. Changes nothing.

        The caller sets those outside the field to zero, so most methods can ignore it.
        """

    def scores(self, batch: Sequence[Observation], field: str | None) -> Array:
        """`score` for several characters, a row each."""
        return np.array([self.score(seen, field) for seen in batch])

    @abstractmethod
    def learn(self, seen: Observation, lesson: Lesson) -> None:
        """Takes in one lesson; `seen` is the base model's view of its ink."""

    def state(self) -> State:
        """All that has been learnt, as arrays for `restore`; empty if it cannot be cached."""
        return {}

    def restore(self, state: State) -> None:
        """Loads what `state` gave, in place of learning the lessons again."""
        raise NotImplementedError

    def in_use(self) -> set[str] | None:
        """The ids of the lessons that bear on `score`, if the method can say."""
        return None

    def score_without_nearest_confirmation(self, seen: Observation, label: int) -> Array | None:
        """`score` as if the label's sample nearest to this ink had never been confirmed.

        None if that sample was a correction, or if the method keeps no confirmed samples.
        """
        return None

    def resembles_a_correction(self, seen: Observation) -> bool:
        """Whether the writer has said what ink much like this means."""
        return self.reads_as(seen, None) >= len(self.base.labels)

    def knows_scale(self, frame: Frame) -> bool:
        """Whether it has learnt how large the writer writes. If not, each word votes on that."""
        return False

    def allowed(self, field: str | None) -> NDArray[np.bool_]:
        """For each of `labels`, whether the field allows it."""
        return _allowed(self.labels, field)

    def reads_as(self, seen: Observation, field: str | None) -> int:
        """The index of the best label within the field."""
        return int((self.score(seen, field) * self.allowed(field)).argmax())

    def add_label_if_new(self, label: str) -> int:
        """Returns the label's index, after adding it to `labels` if it is not there."""
        if label not in self.labels:
            self.labels += (label,)
        return self.labels.index(label)
