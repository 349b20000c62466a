"""Reads characters in the light of their neighbours."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Kind, Lesson
from recognizer.base import Observation
from recognizer.geometry import Frame, relative_sizes
from recognizer.ink import Array
from recognizer.words.decoder import Decoder, Decoding
from recognizer.words.lexicon import lexicon
from recognizer.words.own_words import OwnWords


class Context:
    """The dictionary of one language, with the words in one writer's lessons."""

    def __init__(self, adapter: Adapter, language: str) -> None:
        self._base, self._learns_size, self._language = adapter.base, adapter.learns_size, language
        self._own_words = OwnWords()
        self._decoder: Decoder | None = None
        self._scale_known: set[Frame] = set()

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        if self._learns_size:
            self._scale_known.add(seen.frame)
        if lesson.word:
            self._own_words.add(lesson.word, lesson.kind is Kind.CORRECTED)

    def decode(
        self,
        labels: tuple[str, ...],
        observations: Sequence[Observation],
        confidences: Array,
        settled: Mapping[int, int],
    ) -> Decoding:
        """`settled` gives the label of each box that may not change."""
        if self._decoder is None or self._decoder.labels != labels:
            self._decoder = Decoder(labels, lexicon(self._language), self._language)
        confidences = confidences.copy()
        for box, label in settled.items():
            confidences[box] = np.arange(len(labels)) == label
        frames = {seen.frame for seen in observations}
        one_scale = len(observations) > 1 and len(frames) == 1 and self._base.uses_geometry
        if one_scale and not self._scale_known & frames:
            (frame,), measures = frames, np.array([seen.measures for seen in observations])
            known, usual = len(self._base.labels), self._base.stranger[frame]
            likelihoods = relative_sizes(measures, confidences[:, :known], usual)
            # A box has had its say on size already.
            confidences[:, :known] *= likelihoods ** (1 if frame is Frame.FREE else 0.5)
        return self._decoder.decode(confidences, self._own_words)
