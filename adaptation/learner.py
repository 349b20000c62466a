"""One writer's recognizer: a base model, a method, and the lessons that the method derives from."""

from __future__ import annotations

import copy
import itertools
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType

import numpy as np

import assets
from adaptation.adapter import Adapter
from adaptation.context import Context
from adaptation.lesson import Journal, Kind, Lesson
from adaptation.methods import DEFAULT_METHOD, method_named
from adaptation.reading import Candidate, Reading, WordReading, lesson_from
from recognizer.alphabet import LANGUAGE_LETTERS, both_cases
from recognizer.base import Observation
from recognizer.errors import OwnhandError, check_choice
from recognizer.ink import Array, Ink
from recognizer.sample import Sample

SCRIPTS = ("latin",)
CANDIDATES = 20
SNAPSHOT_EVERY = 200  # lessons
OWN_OPINION = 0.01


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
        self._method = method_named(self.method)
        check_choice(language, LANGUAGE_LETTERS, "language")
        self.language = language
        self.base = self._method.base(both_cases(LANGUAGE_LETTERS[language]), model)
        self._journal = journal
        self._snapshots: list[tuple[int, Adapter]] = []
        self.lessons = journal.lessons() if journal else []
        self._seen = self.base.observe([lesson.ink for lesson in self.lessons])
        self._replay()

    def history(self) -> list[tuple[Observation, Lesson]]:
        """Each lesson, oldest first, with the base model's view of its ink."""
        return list(zip(self._seen, self.lessons, strict=True))

    def _copy(self, adapter: Adapter) -> Adapter:
        return copy.deepcopy(adapter, {id(self.base): self.base})

    def _teach_adapter(self, start: int) -> None:
        """Gives the adapter the lessons from `start` on, with snapshots for undo to return to."""
        for count in range(start + 1, len(self.lessons) + 1):
            self.adapter.learn(self._seen[count - 1], self.lessons[count - 1])
            if count % SNAPSHOT_EVERY == 0 and count > len(self.lessons) - 2 * SNAPSHOT_EVERY:
                self._snapshots = [*self._snapshots[-1:], (count, self._copy(self.adapter))]

    def _replay(self, unchanged: int = 0, heard: int = -1) -> None:
        """The adapter has `heard` so many lessons, of which the first few are `unchanged`."""
        start = heard
        if unchanged != heard:
            self._snapshots = [pair for pair in self._snapshots if pair[0] <= unchanged]
            if self._snapshots:
                start, self.adapter = self._snapshots[-1][0], self._copy(self._snapshots[-1][1])
            else:
                start, self.adapter = 0, self._method.adapter(self.base, self._method.options)
        self._teach_adapter(start)
        self._context = Context(self.adapter, self.language)
        for seen, lesson in self.history():
            self._context.learn(seen, lesson)

    def observe(self, inks: Sequence[Ink]) -> list[Observation]:
        for ink in inks:
            if not isinstance(ink, Ink):
                raise OwnhandError(f"expected an Ink, not {type(ink).__name__}")
        return self.base.observe(inks)

    def confidences(self, seen: Observation, field: str | None = None) -> Array:
        """One for each of the adapter's labels; they sum to 1, and are 0 outside the field."""
        scores = self.adapter.allowed(field) * (
            self.adapter.score(seen, field).astype(float) + 1e-300
        )
        return scores / scores.sum()

    def reading(
        self, seen: Observation, field: str | None = None, count: int = CANDIDATES
    ) -> Reading:
        return Reading(self._ranked(self.confidences(seen, field), count), seen, field)

    def _ranked(self, confidences: Array, count: int = CANDIDATES) -> tuple[Candidate, ...]:
        best, labels = (-confidences).argsort(kind="stable")[:count], self.adapter.labels
        ranked = zip(best.tolist(), confidences[best].tolist(), strict=True)
        return tuple(Candidate(labels[i], p) for i, p in ranked if p > 0)

    def word(
        self,
        observations: Sequence[Observation],
        field: str | None = None,
        settled: Mapping[int, str] = MappingProxyType({}),
    ) -> WordReading:
        """`settled` gives, by position, labels that context may not change."""
        if not observations:
            raise OwnhandError("a word needs at least one ink")
        labels = self.adapter.labels
        alone = np.array([self.confidences(seen, field) for seen in observations])
        fixed = {box: labels.index(label) for box, label in settled.items() if label in labels}
        decoding = self._context.decode(labels, observations, alone, fixed)
        # A little of each box's own opinion keeps every label within the writer's reach.
        mixed = (1 - OWN_OPINION) * decoding.confidences + OWN_OPINION * alone
        characters = []
        for seen, row, label in zip(observations, mixed, decoding.alternatives[0][0], strict=True):
            best = Candidate(labels[label], float(row[label]))
            others = (c for c in self._ranked(row) if c.label != best.label)
            characters.append(Reading((best, *others), seen, field))
        spellings = [(tuple(labels[i] for i in word), p) for word, p in decoding.alternatives]
        candidates = tuple(Candidate("".join(word), float(p)) for word, p in spellings)
        return WordReading(candidates, tuple(characters), tuple(word for word, _ in spellings))

    def unlearnt(self, lessons: Sequence[Lesson]) -> str | None:
        """What to tell the writer, if these lessons have labels that the method cannot learn."""
        if all(lesson.label in self.adapter.labels for lesson in lessons):
            return None
        return f"the method {self.method!r} cannot learn new labels; the lesson is kept for others"

    def read(self, ink: Ink, field: str | None = None) -> Reading:
        return self.reading(self.observe([ink])[0], field)

    def revise(self, added: Sequence[Lesson], removed: Collection[str] = ()) -> None:
        """Forgets lessons by id and learns others. If they cannot be saved, nothing changes."""
        if self._journal:
            self._journal.record(added, removed)
        fresh = list(zip(self.observe([lesson.ink for lesson in added]), added, strict=True))
        times = [lesson.time for lesson in (*self.lessons[-1:], *added)]
        if not removed and times == sorted(times):
            for seen, lesson in fresh:
                self._learn(seen, lesson)
            return
        # A lesson that is relabelled, or brought back by undo, keeps its place in time.
        old, gone = self.lessons, {*removed, *(lesson.id for lesson in added)}
        kept = [(seen, lesson) for seen, lesson in self.history() if lesson.id not in gone]
        history = sorted(kept + fresh, key=lambda pair: pair[1].time)
        self._seen, self.lessons = [seen for seen, _ in history], [x for _, x in history]
        # Accepting a word only adds it to an earlier lesson, which no adapter need hear again.
        same = itertools.takewhile(bool, map(Lesson.teaches_as, old, self.lessons))
        self._replay(unchanged=sum(same), heard=len(old))

    def _learn(self, seen: Observation, lesson: Lesson) -> None:
        self.lessons.append(lesson)
        self._seen.append(seen)
        self._teach_adapter(len(self.lessons) - 1)
        self._context.learn(seen, lesson)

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
