"""Reads one writer's lines, by all that their word lessons teach."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from adaptation.engine.learner import Learner
from adaptation.lesson import Journal, Kind, Lesson, source_name
from adaptation.methods.lines.hand import (
    UNTUNED,
    Hand,
    TuningJob,
    lessons_to_tune_on,
    what_is_taught,
)
from adaptation.methods.lines.lessons import WORDS, correction_lessons, ink_id, word_lesson
from adaptation.methods.lines.letters import share_letters
from adaptation.methods.lines.memory import CorrectedInks, own_words
from adaptation.methods.lines.reading import LineReading, LineWord
from adaptation.reading import Candidate
from recognizer.errors import OwnhandError
from recognizer.language.line_decoder import Alternatives, LineDecoder
from recognizer.models.line.labels import without_unwritten_spaces
from recognizer.models.line.model import features_of, line_model
from recognizer.models.line.segments import Segmenter
from recognizer.models.line.tokens import without_spaces
from recognizer.scripts.languages import ENGLISH, Language
from recognizer.scripts.script import Script
from recognizer.writing.ink import Ink

# Confirmations that are kept. More would teach little, and would show what is written most.
MOST_OF_A_WORD, MOST_CONFIRMED = 4, 2000


def reads_lines(script: Script) -> bool:
    """The line model has the letters of the languages, and no others."""
    return script.has_languages


def check_reads_lines(script: Script) -> None:
    if not reads_lines(script):
        raise OwnhandError(f"{script.title} is read a character at a time, not in lines")


def _candidates(alternatives: Alternatives) -> tuple[Candidate, ...]:
    return tuple(Candidate(*alternative) for alternative in alternatives)


class _Derived:
    """What comes from one set of lessons. Each part is worked out when it is first needed."""

    def __init__(self, language: Language, lessons: Sequence[Lesson], words: Sequence[str]) -> None:
        self._language, self._lessons, self._words = language, lessons, words

    @cached_property
    def corrected(self) -> CorrectedInks:
        return CorrectedInks(self._lessons)

    @cached_property
    def to_tune_on(self) -> tuple[Lesson, ...]:
        return lessons_to_tune_on(self._lessons)

    @cached_property
    def decoder(self) -> LineDecoder:
        return LineDecoder(self._language, own_words(self._lessons, self._words))

    @cached_property
    def plain_decoder(self) -> LineDecoder:
        return LineDecoder(self._language, dictionary=False)


class LineLearner:
    """One writer's line reader. A reading depends only on the set of their word lessons.

    Corrected ink and the writer's own words count at once. Tuning the network takes seconds:
    `read` does it when it is due, unless told not to `wait`. Whoever must not wait leaves it to
    a `BackgroundTuner`.

    `boxes` is the same writer's learner of characters, which gets the letters of printed words.
    `folder` holds another model than the shipped one. No model is loaded before it is needed.
    """

    def __init__(
        self,
        language: Language = ENGLISH,
        journal: Journal | None = None,
        folder: Path | None = None,
        boxes: Learner | None = None,
    ) -> None:
        self.boxes = boxes
        self._language, self._journal, self._folder = language, journal, folder
        self._hand, self._words = UNTUNED, journal.words() if journal else []
        self.follow(journal.lessons() if journal else ())

    def follow(self, lessons: Iterable[Lesson]) -> None:
        """Takes the word lessons among `lessons` for all that there are. It saves nothing."""
        self.lessons = list({x.id: x for x in lessons if x.script == WORDS}.values())
        self._derived = _Derived(self._language, self.lessons, self._words)

    def set_words(self, words: Iterable[str]) -> None:
        """The words that the writer has added to their dictionary."""
        self._words = sorted(words)
        self.follow(self.lessons)

    def revision(self, lessons: Iterable[Lesson]) -> tuple[list[Lesson], list[Lesson]]:
        """Those of `lessons` that may be kept and are new, and the old ones that they replace.

        A confirmation is kept only for a listed word that has few yet, and replaces nothing.
        """
        known, added = {ink_id(x): x for x in self.lessons}, dict[str, Lesson]()
        confirmed = Counter(_bare(x.label) for x in self.lessons if x.kind is Kind.CONFIRMED)
        room = MOST_CONFIRMED - confirmed.total()
        for lesson in lessons:
            ink, word = ink_id(lesson), _bare(lesson.label)
            if lesson.kind is Kind.CORRECTED:
                added[ink] = lesson
            elif ink in known or ink in added or not self.is_listed(lesson.label):
                continue
            elif room > 0 and confirmed[word] < MOST_OF_A_WORD:
                added[ink], room = lesson, room - 1
                confirmed[word] += 1
        new = [
            x
            for ink, x in sorted(added.items())
            if ink not in known or (known[ink].label, known[ink].kind) != (x.label, x.kind)
        ]
        return new, [known[ink_id(x)] for x in new if ink_id(x) in known]

    def revise(self, added: Sequence[Lesson], removed: Collection[str] = ()) -> None:
        """Learns `added`, and forgets the ids in `removed`. If saving fails, nothing changes."""
        if self._journal:
            self._journal.record(added, removed)
        gone = [x for x in self.lessons if x.id in removed]
        self.follow([*(x for x in self.lessons if x.id not in removed), *added])
        if self.boxes:
            stranger = self._stranger
            share_letters(
                self.boxes, added, gone, lambda ink: stranger.read(ink, one_word=True).words[0]
            )

    @cached_property
    def _stranger(self) -> LineLearner:
        """One with no lessons, which always cuts the same ink into the same words and letters."""
        return LineLearner(self._language, folder=self._folder)

    def learn(self, lessons: Iterable[Lesson]) -> list[Lesson]:
        """Makes their `revision`, and returns the lessons that it added."""
        added, replaced = self.revision(lessons)
        if added:
            self.revise(added, {lesson.id for lesson in replaced})
        return added

    def given_lessons(self, line: LineReading, text: str) -> list[Lesson]:
        """For a text that was given to be learnt from, so that its unlisted words are kept too."""
        return [
            x if self.is_listed(x.label) else _as_correction(x)
            for x in correction_lessons(line, text)
        ]

    def teach(self, labelled: Iterable[tuple[Ink, str]]) -> list[Lesson]:
        """Reads each word or line, and gives its text. Saves all the lessons, or none."""
        stranger = self._stranger
        readings = ((stranger.read(ink), without_unwritten_spaces(text)) for ink, text in labelled)
        return self.learn([x for line, text in readings for x in self.given_lessons(line, text)])

    def tuning_due(self) -> TuningJob | None:
        """The job that would bring the network up to the lessons, if it is behind."""
        if not (lessons := self._derived.to_tune_on):
            self._hand = UNTUNED
        if what_is_taught(self._hand.lessons) == what_is_taught(lessons):
            return None
        cache_file = self._journal.cache(WORDS, source_name(pages=False)) if self._journal else None
        return TuningJob(lessons, self._folder, cache_file)

    def adopt(self, hand: Hand) -> None:
        """Takes a job's result, on any thread. If lessons have changed, another job is then due."""
        self._hand = hand

    def load(self) -> None:
        """Loads the model and the dictionary, which the first reading would otherwise wait for."""
        self.read(Ink([[[0, 0], [0, 1]]]), wait=False)

    def is_listed(self, word: str) -> bool:
        """Whether it is one word of the dictionary, and so tells nothing private by itself."""
        return self._derived.decoder.is_listed(word)

    def read(
        self,
        ink: Ink,
        field: str | None = None,
        *,
        before: str = "",
        dictionary: bool = True,
        wait: bool = True,
        one_word: bool = False,
    ) -> LineReading:
        """`before` is the text that the line follows. Nothing is learnt from reading.

        With `one_word`, all the ink is one word, whatever gaps it has.
        """
        if not isinstance(ink, Ink):
            raise OwnhandError(f"expected an Ink, not {type(ink).__name__}")
        if not isinstance(before, str):
            raise OwnhandError(f"the text before must be text, not {before!r}")
        if (job := self.tuning_due()) and wait:
            self.adopt(job.run())
        decoder = self._derived.decoder if dictionary else self._derived.plain_decoder
        features = features_of(ink)
        output = line_model(self._folder).probabilities(features.frames, self._hand.weights)
        allowed = decoder.allowed(without_spaces(output) if one_word else output, field)
        segmenter, line = Segmenter(ink, features, allowed), decoder.decode(allowed, before)
        frames = [(word.start, word.end) for word in line.words]
        words = [
            LineWord(_candidates(word.alternatives), field, points, span, segmenter)
            for word, span, points in zip(
                line.words, frames, segmenter.word_points(frames), strict=True
            )
            if len(points)
        ]
        corrected = self._derived.corrected.applied(words, one_word)
        return _line_of(list(corrected), _candidates(line.alternatives))


def _bare(word: str) -> str:
    return "".join(filter(str.isalnum, word.casefold()))


def _as_correction(lesson: Lesson) -> Lesson:
    assert isinstance(lesson.ink, Ink)
    return word_lesson(lesson.ink, lesson.label, lesson.shown, Kind.CORRECTED, lesson.field)


def _line_of(words: Sequence[LineWord], decoded: tuple[Candidate, ...]) -> LineReading:
    """The line is as sure as all its words together, and no other candidate is surer."""
    text = " ".join(word.text for word in words)
    confidence = float(np.prod([word.candidates[0].confidence for word in words]))
    others = [candidate for candidate in decoded if candidate.label != text]
    room = (1 - confidence) / max(
        1 - decoded[0].confidence, sum(c.confidence for c in others), 1e-9
    )
    rest = (Candidate(c.label, min(c.confidence * room, confidence)) for c in others)
    return LineReading((Candidate(text, confidence), *rest), tuple(words))
