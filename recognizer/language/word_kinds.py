"""Which words are names, which are plain words, and which are only common mistakes."""

from __future__ import annotations

import zlib
from collections.abc import Iterable
from functools import cache

import numpy as np

import assets
from recognizer.scripts.languages import Language

# How much likelier a word is with a small letter, and with a capital, than its frequency says.
PLAIN = 1.05, 0.6
PLAIN_OR_NAME = 0.9, 1.8
NAME = 0.15, 7.0
UNKNOWN = 0.15, 1.5


def checksum(word: str) -> int:
    return zlib.crc32(word.lower().encode())


class WordKinds:
    """Knows each word only by its checksum, so the spellings all come from wordfreq.

    >>> kinds = WordKinds([checksum("rose")], [checksum("Rose"), checksum("Paris")])
    >>> kinds.lifts("paris's") == NAME, kinds.lifts("tabel") == UNKNOWN
    (True, True)
    """

    def __init__(self, plain: Iterable[int], names: Iterable[int]) -> None:
        self._plain, self._names = set(plain), set(names)

    def __contains__(self, word: str) -> bool:
        return (number := checksum(word)) in self._plain or number in self._names

    def lifts(self, word: str) -> tuple[float, float]:
        number = checksum(word.removesuffix("'s"))
        if number in self._plain:
            return PLAIN_OR_NAME if number in self._names else PLAIN
        return NAME if number in self._names else UNKNOWN


def word_kinds_file(language: Language) -> str:
    return f"word-kinds-{language.code}.npz"


@cache
def word_kinds(language: Language) -> WordKinds | None:
    """None for a language that has no such table."""
    if not (path := assets.shipped_model(word_kinds_file(language))).is_file():
        return None
    with np.load(path) as file:
        return WordKinds(file["plain"].tolist(), file["names"].tolist())
