"""One writer's recognizer: a base model, a method, and the lessons that the method derives from."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import assets
from adaptation.lesson import Journal, Kind, Lesson
from adaptation.methods import DEFAULT_METHOD, METHODS
from adaptation.reading import Candidate, Reading
from recognizer.alphabet import FIELDS, LANGUAGE_LETTERS, both_cases
from recognizer.errors import OwnhandError, check_choice
from recognizer.ink import Array, Ink
from recognizer.latin import LatinModel, Observation
from recognizer.sample import Sample, checked_text

SCRIPTS = ("latin",)
CANDIDATES = 20


@lru_cache(maxsize=16)
def _allowed(labels: tuple[str, ...], field: str | None) -> NDArray[np.intp]:
    if field is None:
        return np.arange(len(labels))
    check_choice(field, FIELDS, "field")
    return np.flatnonzero([len(label) == 1 and FIELDS[field](label) for label in labels])


def lesson_from(reading: Reading, label: str, kind: Kind, shown: str | None = None) -> Lesson:
    """`shown` is what the writer saw, if that was not the reading's own text."""
    label = checked_text(label, "a label")
    return Lesson(reading.ink, label, shown or reading.text, kind, reading._field)


class Learner:
    """The engine behind `Reader`, with the further operations that the application needs."""

    def __init__(
        self,
        script: str = "latin",
        method: str | None = None,
        journal: Journal | None = None,
        language: str = "en",
        model: Path = assets.FOLDER,
    ) -> None:
        check_choice(script, SCRIPTS, "script")
        self.method = DEFAULT_METHOD if method is None else method
        check_choice(self.method, METHODS, "method")
        check_choice(language, LANGUAGE_LETTERS, "language")
        self.language = language
        self.base = LatinModel(both_cases(LANGUAGE_LETTERS[language]), model)
        self._journal = journal
        self.lessons = journal.lessons() if journal else []
        self._seen = self.base.observe([lesson.ink for lesson in self.lessons])
        self._replay()

    def _replay(self) -> None:
        self.adapter = METHODS[self.method](self.base)
        for seen, lesson in zip(self._seen, self.lessons, strict=True):
            self.adapter.learn(seen, lesson)

    def observe(self, inks: Sequence[Ink]) -> list[Observation]:
        for ink in inks:
            if not isinstance(ink, Ink):
                raise OwnhandError(f"expected an Ink, not {type(ink).__name__}")
        return self.base.observe(inks)

    def confidences(self, seen: Observation, field: str | None = None) -> Array:
        """One for each of the adapter's labels; they sum to 1, and are 0 outside the field."""
        allowed = _allowed(self.adapter.labels, field)
        scores = np.zeros(len(self.adapter.labels))
        scores[allowed] = self.adapter.score(seen)[allowed] + 1e-300
        return scores / scores.sum()

    def reading(
        self, seen: Observation, field: str | None = None, count: int = CANDIDATES
    ) -> Reading:
        confidences, labels = self.confidences(seen, field), self.adapter.labels
        best = (-confidences).argsort(kind="stable")[:count]
        ranked = zip(best.tolist(), confidences[best].tolist(), strict=True)
        return Reading(tuple(Candidate(labels[i], p) for i, p in ranked if p > 0), seen, field)

    def read(self, ink: Ink, field: str | None = None) -> Reading:
        return self.reading(self.observe([ink])[0], field)

    def revise(self, added: Sequence[Lesson], removed: Collection[str] = ()) -> None:
        """Forgets lessons by id and learns others. If they cannot be saved, nothing changes."""
        if self._journal:
            self._journal.record(added, removed)
        observations = self.observe([lesson.ink for lesson in added])
        if removed:
            kept = [i for i, lesson in enumerate(self.lessons) if lesson.id not in removed]
            self.lessons = [self.lessons[i] for i in kept]
            self._seen = [self._seen[i] for i in kept]
            self._replay()
        for seen, lesson in zip(observations, added, strict=True):
            self._learn(seen, lesson)

    def _learn(self, seen: Observation, lesson: Lesson) -> None:
        self.lessons.append(lesson)
        self._seen.append(seen)
        self.adapter.learn(seen, lesson)

    def teach(self, samples: Sequence[Sample]) -> list[Lesson]:
        """Reads each sample in turn and gives its label. Saves all the lessons, or none.

        Returns the new lessons: ink that was taught with the same label before makes none.
        """
        before = len(self.lessons)
        taught = {lesson.ink: lesson.label for lesson in self.lessons}
        final = {sample.ink: sample.label for sample in samples}
        fresh = [ink for ink, label in final.items() if taught.get(ink) != label]
        try:
            for seen in self.observe(fresh):
                self._learn(seen, lesson_from(self.reading(seen), final[seen.ink], Kind.CORRECTED))
            if self._journal:
                self._journal.record(self.lessons[before:], ())
        except BaseException:
            del self.lessons[before:], self._seen[before:]
            self._replay()
            raise
        return self.lessons[before:]
