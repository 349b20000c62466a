"""The contract that every way of learning a writer keeps."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import ClassVar

from adaptation.lesson import Lesson
from recognizer.ink import Array
from recognizer.latin import LatinModel, Observation


class Adapter(ABC):
    """Sits on a base model. Its whole state follows from the lessons it was given, in order."""

    title: ClassVar[str]  # for the settings

    def __init__(self, base: LatinModel) -> None:
        self.base = base
        self.labels: tuple[str, ...] = base.labels  # it may grow, but only at the end

    @abstractmethod
    def score(self, seen: Observation) -> Array:
        """A positive score for each of `labels`, in proportion to confidence. Changes nothing."""

    @abstractmethod
    def learn(self, seen: Observation, lesson: Lesson) -> None:
        """Takes in one lesson; `seen` is the base model's view of its ink."""

    def in_use(self) -> set[str] | None:
        """The ids of the lessons that bear on `score`, if the method can say."""
        return None
