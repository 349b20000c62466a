"""Reads characters in the light of their neighbours."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Kind, Lesson
from recognizer.base import Observation
from recognizer.geometry import Frame, relative_sizes
from recognizer.ink import Array
from recognizer.words.chinese import ChineseDecoder
from recognizer.words.decoder import Decoder, Decoding
from recognizer.words.lexicon import lexicon
from recognizer.words.own_words import OwnWords


class Context:
    """The dictionary of one language, with the words in one writer's lessons."""

    def __init__(self, language: str) -> None:
        self._language, self._own_words = language, OwnWords()
        self._decoder: Decoder | ChineseDecoder | None = None

    def learn(self, lessons: Iterable[Lesson], afresh: bool = False) -> None:
        if afresh:
            self._own_words = OwnWords()
        for lesson in lessons:
            if lesson.word:
                self._own_words.add(lesson.word, lesson.kind is Kind.CORRECTED)

    def decoder(self, adapter: Adapter) -> Decoder | ChineseDecoder:
        """The first call loads the dictionary."""
        if self._decoder is None or self._decoder.labels != adapter.labels:
            if adapter.base.script == "chinese":
                self._decoder = ChineseDecoder(adapter.labels)
            else:
                self._decoder = Decoder(adapter.labels, lexicon(self._language), self._language)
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
