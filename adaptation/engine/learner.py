"""One writer's recognizer: a base model, a method, and the lessons that the method derives from."""

from __future__ import annotations

import itertools
import operator
import os
import uuid
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import MappingProxyType

import numpy as np

from adaptation.adapter import Adapter
from adaptation.engine.cache import StateCache
from adaptation.engine.forms import FormFilter
from adaptation.engine.replay import CACHE_EVERY, LessonReplay
from adaptation.engine.word_context import WordContext
from adaptation.lesson import Journal, Kind, Lesson, source_name
from adaptation.methods import DEFAULT_METHOD, method_named
from adaptation.reading import Candidate, Reading, WordReading, lesson_from
from recognizer.errors import OwnhandError
from recognizer.models.base import BATCH, DefaultModel, Observation
from recognizer.scripts.languages import ENGLISH, language_named
from recognizer.scripts.registry import DEFAULT_SCRIPT, script_named
from recognizer.scripts.script import ALL_FORMS
from recognizer.writing.glyph import Glyph, Writing, corners_of, fingerprint
from recognizer.writing.ink import Array, Ink
from recognizer.writing.sample import Sample

CANDIDATES = 20
MOST_TO_SORT = 500  # labels; among more, only the best are sorted
OWN_OPINION = 0.01  # the share of a box's confidence that ignores its word
DOT, LARGEST_DOT, LARGE_DOT = ".", 0.6, 0.002  # of the usual size; and the odds on a larger one
THREADS = min(os.cpu_count() or 1, 4)


def _repeatable_id(lesson: Lesson, earlier: Lesson | None) -> str:
    """An id that is the same in two processes teaching one file, so the profile keeps one."""
    facts = fingerprint(lesson.ink), lesson.label, lesson.script, earlier and earlier.id
    return uuid.uuid5(uuid.NAMESPACE_OID, repr(facts)).hex


def _size(writing: Writing) -> float:
    low, high = corners_of([writing])
    return float((high - low).max())


def _place_in_time(lesson: Lesson, lessons: Sequence[Lesson]) -> int:
    """A lesson that is relabelled, or brought back by undo, keeps its place. Others come last."""
    place = len(lessons)
    while place and not lesson.unordered and lessons[place - 1].time > lesson.time:
        place -= 1
    return place


class Learner:
    """The engine behind `Reader`, with the further operations that the application needs.

    It learns from the lessons in its own script: those from `pages`, or else those from the pen.
    """

    def __init__(
        self,
        script: str = DEFAULT_SCRIPT.name,
        method: str | None = None,
        journal: Journal | None = None,
        language: str = ENGLISH.code,
        model: Path | None = None,
        pages: bool = False,
        forms: str = ALL_FORMS,
    ) -> None:
        self.method = DEFAULT_METHOD if method is None else method
        self.script, self.language = script_named(script), language_named(language)
        self.pages, self.journal, self.model_folder = pages, journal, model
        self.forms, self._form_filter = forms, FormFilter(self.script.forms.get(forms))
        parts = method_named(self.method, self.script, pages)
        self.base = parts.base(self.language.extra_labels, model)
        self._check_letters()
        place = journal and journal.cache(script, source_name(pages))
        state_cache = StateCache(place, self.base, parts) if place else None
        self._journal, self._word_context = journal, WordContext(self.script, self.language)
        self._replay = LessonReplay(parts, self.base, state_cache)
        self.knows_order = False  # of lessons that the profile keeps in none; so it saves no cache
        self.set_words(journal.words() if journal else ())
        lessons = list(filter(self.takes, journal.lessons())) if journal else []
        self.lessons: list[Lesson] = lessons[: self._replay.resume(lessons)]
        self._set_lessons(lessons)
        self._replay.save_cache_if_due(lessons)

    @property
    def missing_letters(self) -> list[str]:
        """Of the language's, those that a default model lacks. The papers' know only ASCII."""
        if not (self.script.has_languages and isinstance(self.base, DefaultModel)):
            return []
        return [c for c in self.language.cased_letters if c not in self.base.labels]

    def _check_letters(self) -> None:
        """A page is read all the same, with a remark."""
        if self.missing_letters and not self.pages:
            raise OwnhandError(
                f"the model {self.base.name!r} cannot read {self.language.name}: "
                f"it was not trained on {' '.join(self.missing_letters)}"
            )

    @property
    def adapter(self) -> Adapter:
        return self._replay.adapter

    def takes(self, lesson: Lesson) -> bool:
        """Whether the lesson is in this learner's script, and from its source."""
        return lesson.script == self.script.name and isinstance(lesson.ink, Glyph) == self.pages

    def observed(self, lessons: Sequence[Lesson]) -> Iterator[tuple[Observation, Lesson]]:
        """Each lesson, with the base model's view of its ink."""
        return self._replay.observed(lessons)

    def _set_lessons(self, lessons: list[Lesson]) -> None:
        # Accepting a word only adds it to an earlier lesson, which no adapter need hear again.
        same = itertools.takewhile(bool, map(Lesson.teaches_as, self.lessons, lessons))
        self._replay.follow(lessons, unchanged=sum(same))
        self._word_context.learn(lessons, afresh=True)
        self._form_filter.learn(lessons, afresh=True)
        self.lessons = lessons

    def _append(self, lessons: Sequence[Lesson]) -> None:
        self.lessons += lessons
        self._replay.follow(self.lessons, unchanged=len(self.lessons) - len(lessons))
        self._word_context.learn(lessons)
        self._form_filter.learn(lessons)

    @property
    def needs_a_cache(self) -> bool:
        """Whether a learner that opened the profile now would save a cache, as this one cannot."""
        return self.knows_order and len(self.lessons) >= CACHE_EVERY and bool(self.adapter.state())

    def _save_cache(self) -> None:
        if not self.knows_order:
            self._replay.save_cache_if_due(self.lessons)

    def set_words(self, words: Iterable[str]) -> None:
        """The words that the writer has added to their dictionary."""
        self._word_context.set_added_words(words)

    def is_added_word(self, word: str) -> bool:
        return self._word_context.is_added(word)

    def knows_word(self, word: str) -> bool:
        """Whether the language's dictionary, or the writer's own, has it."""
        return self._word_context.knows(word)

    def load_dictionary(self) -> None:
        self._word_context.load(self.adapter)

    def likely_next(self, text: str, count: int) -> list[str]:
        """The characters that are likeliest to follow the text, in a script with no spaces."""
        found = self._word_context.likely_next(self.adapter, text, self._form_filter.allows)
        return list(dict.fromkeys(found))[:count]

    def observe(self, inks: Sequence[Writing]) -> list[Observation]:
        for ink in inks:
            if not isinstance(ink, Ink) and not (self.base.reads_glyphs and isinstance(ink, Glyph)):
                raise OwnhandError(f"expected an Ink, not {type(ink).__name__}")
        return self.base.observe(inks)

    def confidences(self, seen: Observation, field: str | None = None) -> Array:
        """One for each of the adapter's labels; they sum to 1, and are 0 outside the field."""
        return self._shares(self.adapter.score(seen, field), field)

    def confidences_without_one_confirmation(
        self, seen: Observation, field: str | None, label: str
    ) -> Array | None:
        """`confidences` without the label's nearest sample, if that was only confirmed."""
        index = self.adapter.labels.index(label)
        scores = self.adapter.score_without_nearest_confirmation(seen, index)
        return None if scores is None else self._shares(scores, field)

    def _shares(self, scores: Array, field: str | None) -> Array:
        scores = np.add(scores, 1e-300, dtype=float)
        self._form_filter.apply(scores, self.adapter.labels)
        if field is not None:
            scores *= self.adapter.allowed(field)
        return scores / np.add.reduce(scores, axis=-1, keepdims=True)

    def candidates(
        self, inks: Sequence[Writing], field: str | None, count: int
    ) -> Iterator[tuple[Candidate, ...]]:
        """For each of a file's inks. The network runs on every core, a little ahead.

        A dot can have any outline, so ink with no box is taken for one only if it is small beside
        the others.
        """
        largest_dot = cache(lambda: LARGEST_DOT * np.median([_size(x) for x in inks[:BATCH]]))
        batches = (inks[start : start + BATCH] for start in range(0, len(inks), BATCH))
        with ThreadPoolExecutor(THREADS) as pool:
            ahead = deque(
                pool.submit(self.observe, b) for b in itertools.islice(batches, 2 * THREADS)
            )
            while ahead:
                observations = ahead.popleft().result()
                ahead.extend(pool.submit(self.observe, b) for b in itertools.islice(batches, 1))
                rows = self._shares(self.adapter.scores(observations, field), field)
                for seen, row in zip(observations, rows, strict=True):
                    best = self._ranked(row, count)
                    if (
                        best[0].label == DOT
                        and not seen.ink.box
                        and _size(seen.ink) > largest_dot()
                    ):
                        row[self.adapter.labels.index(DOT)] *= LARGE_DOT
                        best = self._ranked(row / row.sum(), count)
                    yield best

    def reading(
        self,
        seen: Observation,
        field: str | None = None,
        count: int = CANDIDATES,
        alone: Array | None = None,
    ) -> Reading:
        """`alone` stands in for the adapter's confidences."""
        confidences = self.confidences(seen, field) if alone is None else alone
        return Reading(self._ranked(confidences, count), seen, field, self.script.name)

    def _ranked(self, confidences: Array, count: int = CANDIDATES) -> tuple[Candidate, ...]:
        if count == 1:
            best = confidences.argmax(0, keepdims=True)
        elif len(confidences) < MOST_TO_SORT:
            best = (-confidences).argsort(kind="stable")[:count]
        else:  # too many to sort them all
            best = (-confidences).argpartition(min(count, len(confidences) - 1))[:count]
            best = best[(-confidences[best]).argsort(kind="stable")]
        labels = self.adapter.labels
        ranked = zip(best.tolist(), confidences[best].tolist(), strict=True)
        return tuple([Candidate(labels[i], p) for i, p in ranked if p > 0])

    def word(
        self,
        observations: Sequence[Observation],
        field: str | None = None,
        settled: Mapping[int, str] = MappingProxyType({}),
        count: int = CANDIDATES,
        alone: Array | None = None,
    ) -> WordReading:
        """Reads a word's characters together.

        `settled` has, by position, labels that must stay. `alone` stands in for the adapter's
        confidences, a row a character.
        """
        if not observations:
            raise OwnhandError("a word needs at least one ink")
        labels = self.adapter.labels
        if alone is None:
            alone = np.array([self.confidences(seen, field) for seen in observations])
        fixed = {box: labels.index(label) for box, label in settled.items() if label in labels}
        decoding = self._word_context.decode(self.adapter, observations, alone, fixed)
        # A little of each box's own opinion keeps every label within the writer's reach.
        mixed = (1 - OWN_OPINION) * decoding.confidences + OWN_OPINION * alone
        characters = []
        for seen, row, label in zip(observations, mixed, decoding.alternatives[0][0], strict=True):
            best = Candidate(labels[label], float(row[label]))
            others = (c for c in self._ranked(row, count) if c.label != best.label)
            characters.append(Reading((best, *others), seen, field, self.script.name))
        spellings = [(tuple(labels[i] for i in word), p) for word, p in decoding.alternatives]
        candidates = tuple(Candidate("".join(word), float(p)) for word, p in spellings)
        return WordReading(candidates, tuple(characters), tuple(word for word, _ in spellings))

    def notice_of_unlearnt_labels(self, lessons: Sequence[Lesson]) -> str | None:
        """What to tell the writer, if these lessons have labels that the method cannot learn."""
        if all(lesson.label in self.adapter.labels for lesson in filter(self.takes, lessons)):
            return None
        return f"the method {self.method!r} cannot learn new labels; the lesson is kept for others"

    def read(self, ink: Writing, field: str | None = None) -> Reading:
        return self.reading(self.observe([ink])[0], field)

    def revise(self, added: Sequence[Lesson], removed: Collection[str] = ()) -> None:
        """Learns `added`, and forgets the ids in `removed`. If saving fails, nothing changes."""
        if self._journal:
            self._journal.record(added, removed)
        added = list(filter(self.takes, added))
        self.knows_order |= any(lesson.unordered for lesson in added)
        gone = {*removed, *(lesson.id for lesson in added)}
        lessons = [x for x in self.lessons if x.id not in gone] if removed else list(self.lessons)
        for lesson in added:
            lessons.insert(_place_in_time(lesson, lessons), lesson)
        if not removed and all(map(operator.is_, lessons[len(self.lessons) :], added)):
            self._append(added)
        else:
            self._set_lessons(lessons)
        self._save_cache()

    def teach(self, samples: Sequence[Sample]) -> list[Lesson]:
        """Reads each sample in turn and gives its label. Saves all the lessons, or none.

        Returns the new lessons: ink that was taught with the same label before makes none.
        """
        before = len(self.lessons)
        taught = {lesson.ink: lesson for lesson in self.lessons}
        final: dict[Writing, str] = {sample.ink: sample.label for sample in samples}
        fresh = [
            ink for ink, label in final.items() if ink not in taught or taught[ink].label != label
        ]
        try:
            for start in range(0, len(fresh), BATCH):
                for seen in self.observe(fresh[start : start + BATCH]):
                    lesson = lesson_from(self.reading(seen), final[seen.ink], Kind.CORRECTED)
                    lesson = replace(lesson, id=_repeatable_id(lesson, taught.get(seen.ink)))
                    self._replay.remember(lesson, seen)
                    self._append([lesson])
            if self._journal:
                self._journal.record(self.lessons[before:], ())
        except BaseException:
            self._set_lessons(self.lessons[:before])
            raise
        self._save_cache()
        return self.lessons[before:]
