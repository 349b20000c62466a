"""What reading one character gives."""

from __future__ import annotations

from dataclasses import dataclass, field

from recognizer.ink import Ink
from recognizer.latin import Observation


@dataclass(frozen=True, slots=True)
class Candidate:
    label: str
    confidence: float


@dataclass(frozen=True, slots=True)
class Reading:
    candidates: tuple[Candidate, ...]  # best first
    _seen: Observation = field(repr=False, compare=False)
    _field: str | None = field(repr=False)

    @property
    def text(self) -> str:
        """The best candidate's label."""
        return self.candidates[0].label

    @property
    def ink(self) -> Ink:
        return self._seen.ink
