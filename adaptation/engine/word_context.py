"""Reads the characters of a word together: by the dictionary, and by their relative sizes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Kind, Lesson
from recognizer.features.geometry import Frame, relative_sizes
from recognizer.language.decoder import Decoding, WordDecoder
from recognizer.language.own_words import OwnWords
from recognizer.models.base import Observation
from recognizer.scripts.languages import Language
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array


class WordContext:
    """A language's dictionary, and the words in one writer's lessons."""

    def __init__(self, script: Script, language: Language) -> None:
        self._script, self._language, self._own_words = script, language, OwnWords()
        self._decoder: WordDecoder | None = None

    def learn(self, lessons: Iterable[Lesson], afresh: bool = False) -> None:
        """Takes in the lessons' words. With `afresh`, forgets all others first."""
        if afresh:
            self._own_words = OwnWords()
        for lesson in lessons:
            if lesson.word:
                self._own_words.add(lesson.word, lesson.kind is Kind.CORRECTED)

    def decoder(self, adapter: Adapter) -> WordDecoder:
        """The first call loads the dictionary."""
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
        return self.decoder(adapter).decode(confidences, self._own_words)
