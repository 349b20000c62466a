"""Reads characters in the light of their neighbours."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from adaptation.lesson import Kind, Lesson
from recognizer.geometry import Frame, relative_sizes
from recognizer.ink import Array
from recognizer.latin import LatinModel, Observation
from recognizer.words.decoder import Decoder, Decoding
from recognizer.words.lexicon import lexicon
from recognizer.words.own_words import OwnWords


class Context:
    """The dictionary of one language, with the words in one writer's lessons."""

    def __init__(self, base: LatinModel, language: str) -> None:
        self._base, self._language = base, language
        self._own_words = OwnWords()
        self._decoder: Decoder | None = None
        self._scale_known = False

    def learn(self, lesson: Lesson) -> None:
        self._scale_known |= lesson.ink.box is None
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
        if not self._scale_known and all(seen.frame is Frame.FREE for seen in observations):
            classes = [self._base.class_geometry.get(label) for label in labels]
            measures = np.array([seen.measures for seen in observations])
            confidences *= relative_sizes(measures, confidences, classes)
        return self._decoder.decode(confidences, self._own_words)
