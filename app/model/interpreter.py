"""Turns cells into text with one profile. It runs on the worker's thread alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from adaptation.learner import Learner
from adaptation.lesson import Lesson
from adaptation.reading import Candidate, Reading
from app.model.sheet import Cell
from profiles.file import ProfileFile
from profiles.held import HeldJournal
from recognizer.errors import OwnhandError

DOUBTFUL_BELOW = 0.75


@dataclass(frozen=True)
class Shown:
    """What the panel shows for one cell's ink."""

    reading: Reading
    candidates: tuple[Candidate, ...]

    @property
    def label(self) -> str:
        return self.candidates[0].label

    @property
    def doubtful(self) -> bool:
        return self.candidates[0].confidence < DOUBTFUL_BELOW


class Interpreter:
    def __init__(self, profile: ProfileFile) -> None:
        self.profile = profile
        self._journal = HeldJournal(profile)
        self._readings: dict[tuple[int, str | None], Reading] = {}

    @cached_property
    def learner(self) -> Learner:
        return Learner(journal=self._journal)

    def interpret(self, cells: Sequence[Cell], field: str | None) -> dict[int, Shown]:
        """By serial number, for each cell that has ink."""
        learner, known = self.learner, self._readings
        self._readings = {
            (cell.serial, field): known.get((cell.serial, field)) or learner.read(cell.ink, field)
            for cell in cells
            if cell.ink
        }
        return {serial: Shown(r, r.candidates) for (serial, _), r in self._readings.items()}

    def revise(self, taught: Sequence[Lesson], forgotten: Sequence[Lesson]) -> None:
        self._readings.clear()
        self.learner.revise(taught, {lesson.id for lesson in forgotten})
        self.save()

    def save(self) -> None:
        self._journal.flush()
        if self._journal.problem:
            raise OwnhandError(f"lessons are held until they can be saved: {self._journal.problem}")
