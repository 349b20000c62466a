"""The base model as it is: the baseline that every other method is measured against."""

from adaptation.adapter import Adapter
from adaptation.lesson import Lesson
from recognizer.base import Observation
from recognizer.ink import Array


class NoAdaptation(Adapter):
    title = "None: do not learn"

    def score(self, seen: Observation, field: str | None) -> Array:
        return self.base.confidences(seen)

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        """Learns nothing."""
