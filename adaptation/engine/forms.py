"""Keeps readings to the forms that a person writes, such as simplified Chinese."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np

from adaptation.lesson import Kind, Lesson
from recognizer.writing.ink import Array


class FormFilter:
    """Allows the labels that pass a test, and any other that the writer has corrected ink to."""

    def __init__(self, is_in_forms: Callable[[str], bool] | None) -> None:
        """With None, every label is allowed."""
        self._is_in_forms = is_in_forms
        self._taught: set[str] = set()
        self._labels: tuple[str, ...] = ()  # that the mask was made for
        self._mask: Array = np.ones(0)

    def learn(self, lessons: Iterable[Lesson], afresh: bool = False) -> None:
        if is_in_forms := self._is_in_forms:
            new = {
                x.label for x in lessons if x.kind is Kind.CORRECTED and not is_in_forms(x.label)
            }
            if (taught := new if afresh else new | self._taught) != self._taught:
                self._taught, self._labels = taught, ()

    def allows(self, label: str) -> bool:
        return not self._is_in_forms or label in self._taught or self._is_in_forms(label)

    def apply(self, scores: Array, labels: tuple[str, ...]) -> None:
        """Sets the scores of the other labels to zero."""
        if self._is_in_forms:
            if labels is not self._labels:
                self._labels, self._mask = labels, np.array(list(map(self.allows, labels)), float)
            scores *= self._mask
