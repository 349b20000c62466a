"""Reads the characters of a word together: by the dictionary, and by their relative sizes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Kind, Lesson
from recognizer.features.geometry import Frame, relative_sizes
from recognizer.language.decoder import Decoding, WordDecoder
from recognizer.language.lexicon import SIZE, letters_of, lexicon
from recognizer.language.own_words import OwnWords
from recognizer.language.spaceless import SpacelessDecoder
from recognizer.models.base import Observation
from recognizer.scripts.languages import Language
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array


class WordContext:
    """A language's dictionary, with one writer's own words: those added, and those in lessons."""

    def __init__(self, script: Script, language: Language) -> None:
        self._script, self._language, self._own_words = script, language, OwnWords()
        self._from_lessons: list[tuple[str, bool]] = []  # each word, and whether it was corrected
        self._added: set[str] = set()
        self._decoder: WordDecoder | None = None

    def learn(self, lessons: Iterable[Lesson], afresh: bool = False) -> None:
        """Takes in the lessons' words. With `afresh`, forgets those of all other lessons first."""
        words = [(x.word, x.kind is Kind.CORRECTED) for x in lessons if x.word]
        self._from_lessons = words if afresh else self._from_lessons + words
        if afresh:
            self._gather()
        else:
            for word, corrected in words:
                self._own_words.add(word, corrected)

    def set_added_words(self, words: Iterable[str]) -> None:
        self._added = set(words)
        self._gather()

    def _gather(self) -> None:
        self._own_words = OwnWords()
        for word, corrected in [*self._from_lessons, *((word, True) for word in self._added)]:
            self._own_words.add(word, corrected)

    def is_added(self, word: str) -> bool:
        return word in self._added

    def knows(self, word: str) -> bool:
        if word in self._added or not self._script.has_languages:
            return word in self._added
        return bool(lexicon(self._language, SIZE).best(letters_of(word, self._language), 1))

    def load(self, adapter: Adapter) -> None:
        """Loads the dictionary now, which the first word would otherwise wait for."""
        self._decoder_for(adapter)
        if self._script.has_languages:
            lexicon(self._language, SIZE)

    def likely_next(
        self, adapter: Adapter, text: str, allows: Callable[[str], bool]
    ) -> Iterator[str]:
        """The characters that may follow the text, likeliest first; none if words have spaces."""
        decoder = self._decoder_for(adapter)
        if isinstance(decoder, SpacelessDecoder):
            yield from decoder.likely_next(text, self._own_words, allows)

    def _decoder_for(self, adapter: Adapter) -> WordDecoder:
        if self._decoder is None or self._decoder.labels != adapter.labels:
            self._decoder = self._script.decoder(adapter.labels, self._language)
        return self._decoder

    def decode(
        self,
        adapter: Adapter,
        observations: Sequence[Observation],
        confidences: Array,
        settled: Mapping[int, int],
    ) -> Decoding:
        """`settled` gives the label of each box that may not change."""
        confidences, base = confidences.copy(), adapter.base
        for box, label in settled.items():
            confidences[box] = np.arange(len(adapter.labels)) == label
        frames = {seen.frame for seen in observations}
        one_scale = len(observations) > 1 and len(frames) == 1 and base.uses_geometry
        if one_scale and not adapter.knows_scale(*frames):
            (frame,), measures = frames, np.array([seen.measures for seen in observations])
            known, usual = len(base.labels), base.stranger[frame]
            likelihoods = relative_sizes(measures, confidences[:, :known], usual)
            # A box has had its say on size already.
            confidences[:, :known] *= likelihoods ** (1 if frame is Frame.FREE else 0.5)
        if (odds := base.odds_from_neighbours(observations)) is not None:
            confidences[:, : len(base.labels)] *= odds
            confidences /= confidences.sum(axis=1, keepdims=True)
        return self._decoder_for(adapter).decode(confidences, self._own_words)
