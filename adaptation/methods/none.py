"""The base model as it is: the baseline that every other method is measured against."""

from adaptation.adapter import Adapter
from adaptation.lesson import Lesson
from recognizer.models.base import Observation
from recognizer.writing.ink import Array


class NoAdaptation(Adapter):
    """Gives the base model's confidences, whatever it is taught."""

    title = "None: do not learn"
    paper = "Ownhand"
    summary = "Reads you as it would a stranger, and stores nothing."
    learns = False

    def score(self, seen: Observation, field: str | None) -> Array:
        return self.base.confidences(seen)

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        """Learns nothing."""
