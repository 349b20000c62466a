"""A language's commonest words, laid out so that all words of one length are scored at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import islice, repeat

import numpy as np

from recognizer.alphabet import LANGUAGE_LETTERS
from recognizer.ink import Array

SIZE = 120_000
LETTERS = "'abcdefghijklmnopqrstuvwxyz" + "".join(sorted(set("".join(LANGUAGE_LETTERS.values()))))
_CODES = str.maketrans(LETTERS, "".join(map(chr, range(len(LETTERS)))))
_ELIDED = ("c", "d", "j", "l", "m", "n", "qu", "s", "t")  # French: wordfreq cuts l'eau into l, eau


def ranked_words(language: str) -> Iterator[tuple[str, float]]:
    """With their frequencies, the commonest first."""
    import wordfreq  # slow to import, and not needed for the first stroke

    # The uncached reader, so that the whole list is freed once its head has been taken.
    bins = wordfreq.read_cBpack(wordfreq.available_languages("best")[language])
    for centibels, words in enumerate(bins):
        yield from zip(words, repeat(wordfreq.cB_to_freq(-centibels)))


def _frequencies(language: str) -> Iterator[tuple[str, float]]:
    allowed = set(LETTERS)
    spellable = (pair for pair in ranked_words(language) if allowed.issuperset(pair[0]))
    for word, frequency in islice(spellable, SIZE):
        yield word, frequency / 20 if language == "fr" and word in _ELIDED else frequency
        if language == "de" and "ss" in word:  # wordfreq folds ß to ss
            yield "ß".join(word.rsplit("ss", 1)), frequency
            if word.count("ss") > 1:
                yield word.replace("ss", "ß", 1), frequency


class Lexicon:
    """Lower-case words. `LETTERS` orders the columns of the likelihoods that it is given."""

    def __init__(self, frequencies: Mapping[str, float]) -> None:
        by_length = defaultdict(list)
        for word in frequencies:
            by_length[len(word)].append(word)
        self._tables = {}
        for length, words in by_length.items():
            codes = np.frombuffer("".join(words).translate(_CODES).encode("ascii"), np.uint8)
            weights = np.array([frequencies[word] for word in words], np.float32)
            self._tables[length] = codes.reshape(-1, length).T.copy(), weights

    def best(self, likelihoods: Array, count: int) -> list[tuple[str, float]]:
        """The likeliest words with their frequencies, given a row of likelihoods a letter."""
        if len(likelihoods) not in self._tables:
            return []
        codes, frequencies = self._tables[len(likelihoods)]
        rows, scores = np.arange(len(frequencies)), frequencies.astype(float)
        for position in (likelihoods > 0).sum(axis=1).argsort():  # the surest letter prunes most
            scores = scores * likelihoods[position, codes[position, rows]]
            rows, scores = rows[scores > 0], scores[scores > 0]
        return [
            ("".join(LETTERS[code] for code in codes[:, row]), float(frequencies[row]))
            for row in rows[(-scores).argsort()[:count]]
        ]


@lru_cache(maxsize=2)
def lexicon(language: str) -> Lexicon:
    return Lexicon(dict(_frequencies(language)))
