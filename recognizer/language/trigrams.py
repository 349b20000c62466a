"""How much likelier a word is after the two words before it: a back-off trigram model."""

from __future__ import annotations

from bisect import bisect_left
from functools import cache
from pathlib import Path

import numpy as np

import assets
from recognizer.scripts.languages import Language

# A stored byte b means a factor of exp(LEVEL * (b - NEUTRAL_LEVEL)).
LEVEL, NEUTRAL_LEVEL = 0.2, 128
UNKNOWN = -1  # the number of a word that the model does not have
SENTENCE_START = "<s>"


def _starts(counts: np.ndarray) -> memoryview:
    starts = np.zeros(len(counts) + 1, np.int32)
    np.cumsum(counts, dtype=np.int32, out=starts[1:])
    return starts.data


def _find(words: memoryview, starts: memoryview, row: int, word: int) -> int | None:
    place = bisect_left(words, word, starts[row], starts[row + 1])
    return place if place < starts[row + 1] and words[place] == word else None


class Trigrams:
    """Each word lists the words seen before it, and each such pair the words seen before both.

    A pair or a triple has a *lift*: its last word's probability there, over its probability
    anywhere. A word or a pair has a *rest*: the factor for what was never seen after it.
    """

    def __init__(self, path: Path) -> None:
        with np.load(path) as file:
            words = file["words"].tobytes().decode().split("\n")
            self._pairs = _starts(file["pair_counts"])
            self._triples = _starts(file["triple_counts"])
            self._pair_words, self._pair_lifts = file["pair_words"].data, file["pair_lifts"].data
            self._triple_words = file["triple_words"].data
            self._triple_lifts = file["triple_lifts"].data
            self._word_rests, self._pair_rests = file["word_rests"].data, file["pair_rests"].data
        self._numbers = dict(zip(words, range(len(words)), strict=True))

    def number(self, word: str) -> int:
        """Words are in lower case."""
        return self._numbers.get(word, UNKNOWN)

    def _triple(self, first: int, pair: int | None) -> int | None:
        return None if pair is None else _find(self._triple_words, self._triples, pair, first)

    def holds(self, first: int, second: int, word: int) -> bool:
        """Whether these three words, by number, are stored in a row."""
        if UNKNOWN in (first, second, word):
            return False
        return self._triple(first, _find(self._pair_words, self._pairs, word, second)) is not None

    def log_lift(self, first: int, second: int, word: int) -> float:
        """Of `word` after `first` and `second`, by number. Any of them may be `UNKNOWN`."""
        if second == UNKNOWN:
            return 0
        pair = None if word == UNKNOWN else _find(self._pair_words, self._pairs, word, second)
        level = self._word_rests[second] if pair is None else self._pair_lifts[pair]
        if first != UNKNOWN:
            if (triple := self._triple(first, pair)) is not None:
                level = self._triple_lifts[triple]
            elif (history := _find(self._pair_words, self._pairs, second, first)) is not None:
                level += self._pair_rests[history] - NEUTRAL_LEVEL
        return LEVEL * (level - NEUTRAL_LEVEL)


def trigram_file(language: Language) -> str:
    return f"trigrams-{language.code}.npz"


@cache
def trigrams(language: Language) -> Trigrams | None:
    """None for a language that has no such model."""
    path = assets.shipped_model(trigram_file(language))
    return Trigrams(path) if path.is_file() else None
