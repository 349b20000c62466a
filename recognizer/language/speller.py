"""A spelling checker's words: they tell names from plain words, and words from common mistakes."""

from __future__ import annotations

import gzip
from functools import cache

import assets
from recognizer.scripts.languages import Language

# How much likelier a word is with a small letter, and with a capital, than its frequency says.
PLAIN = 1.05, 0.6
PLAIN_OR_NAME = 0.9, 1.8
NAME = 0.15, 7.0
UNKNOWN = 0.15, 1.5


class Speller:
    """
    >>> speller = Speller(["rose", "Rose", "Paris", "table"])
    >>> speller.lifts("paris's") == NAME, speller.lifts("tabel") == UNKNOWN
    (True, True)
    """

    def __init__(self, words: list[str]) -> None:
        self._plain = set(filter(str.islower, words))
        self._names = {word.lower() for word in words if not word.islower()}

    @property
    def words(self) -> set[str]:
        """In lower case."""
        return self._plain | self._names

    def lifts(self, word: str) -> tuple[float, float]:
        """For a word in lower case."""
        word = word.removesuffix("'s")
        if word in self._plain:
            return PLAIN_OR_NAME if word in self._names else PLAIN
        return NAME if word in self._names else UNKNOWN


def speller_file(language: Language) -> str:
    return f"words-{language.code}.txt.gz"


@cache
def speller(language: Language) -> Speller | None:
    """None for a language that has no such list."""
    path = assets.shipped_model(speller_file(language))
    return Speller(gzip.decompress(path.read_bytes()).decode().split()) if path.is_file() else None
