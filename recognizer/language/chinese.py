"""How common Chinese characters and words are, and which of the two sets of forms each is in."""

from __future__ import annotations

import gzip
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

import msgpack
import numpy as np

from recognizer.language.lexicon import wordfreq_file
from recognizer.language.spaceless import SpacelessDecoder, WordList
from recognizer.scripts.hanzi import VARIANTS, common_traditional, gb2312, is_hanzi
from recognizer.writing.ink import Array

LONGEST_WORD = 4
RAREST = 2e-7
TRADITIONAL_SHARE = 0.25  # of its simplified form's frequency
OTHER_FREQUENCIES = {"，。": 2e-2, "0123456789、": 2e-3, "“”：？！；（）《》": 5e-4}
LATIN_FREQUENCY, SIGN_FREQUENCY = 1e-4, 1e-5
CHANGE_OF_FORMS = 0.01  # the odds on it, from one character to the next


@cache
def _simplified() -> dict[int, str]:
    with gzip.open(wordfreq_file("_chinese_mapping")) as file:
        return dict(msgpack.load(file, strict_map_key=False))


@cache
def _only_in() -> tuple[set[str], set[str]]:
    """The characters that only simplified text has, and those that only traditional text has."""
    simplified, traditional = set(gb2312()), {*common_traditional(), *VARIANTS}
    # Some are in neither short list, but have no other form, and so are right in both.
    replaced = {c for c in traditional if _simplified().get(ord(c), c) != c}
    replacing = {simple for code, simple in _simplified().items() if chr(code) != simple}
    return (simplified & replacing) - traditional, replaced - simplified


@cache
def _traditional() -> dict[str, list[str]]:
    """For a simplified character, its traditional forms."""
    forms = defaultdict(list)
    for character in common_traditional():
        forms[character.translate(_simplified())].append(character)
    return dict(forms)


def in_simplified(label: str) -> bool:
    """
    >>> [in_simplified(c) for c in "艺藝中。"], [in_traditional(c) for c in "艺藝中。"]
    ([True, False, True, True], [False, True, True, True])
    """
    return label not in _only_in()[1]


def in_traditional(label: str) -> bool:
    return label not in _only_in()[0]


@cache
def _word_list() -> WordList:
    """In simplified forms."""
    return WordList("large_zh", is_hanzi, LONGEST_WORD)


def character_frequencies(labels: Sequence[str]) -> Array:
    """How common each label is in Chinese text."""

    def frequency(label: str) -> float:
        if not is_hanzi(label):
            listed = (f for marks, f in OTHER_FREQUENCIES.items() if label in marks)
            return next(listed, LATIN_FREQUENCY if label.isalpha() else SIGN_FREQUENCY)
        simple = label.translate(_simplified())
        share = 1 if simple == label else TRADITIONAL_SHARE
        return share * _word_list().characters.get(simple, 0) + RAREST

    return np.array(list(map(frequency, labels)))


class ChineseDecoder(SpacelessDecoder):
    """Its two kinds of text are simplified and traditional."""

    kind_odds = np.array([[1, CHANGE_OF_FORMS], [CHANGE_OF_FORMS, 1]])

    def __init__(self, labels: tuple[str, ...]) -> None:
        super().__init__(labels, _word_list())

    def _kinds_of(self, label: str) -> Sequence[bool]:
        return in_simplified(label), in_traditional(label)

    def _as_listed(self, text: str) -> str:
        return text.translate(_simplified())

    def _as_written(self, listed: str, text: str, allows: Callable[[str], bool]) -> Sequence[str]:
        """Traditional if the text so far is, or if the writer uses no other forms."""
        telling = (c for c in reversed(text) if in_simplified(c) != in_traditional(c))
        if in_simplified(next(telling, "。")) and allows(listed):
            return [listed]
        return _traditional().get(listed, [listed])
