"""A language's commonest words, laid out so that all words of one length are scored at once."""

from __future__ import annotations

import gzip
from collections.abc import Iterator, Mapping
from functools import lru_cache
from importlib.util import find_spec
from itertools import groupby, repeat
from pathlib import Path

import msgpack
import numpy as np

from recognizer.alphabet import LANGUAGE_LETTERS
from recognizer.ink import Array

SIZE = 120_000
LETTERS = "'abcdefghijklmnopqrstuvwxyz" + "".join(sorted(set("".join(LANGUAGE_LETTERS.values()))))
_CODES = np.array([LETTERS.find(chr(code)) for code in range(ord(max(LETTERS)) + 1)], np.int8)
_ELIDED = ("c", "d", "j", "l", "m", "n", "qu", "s", "t")  # French: wordfreq cuts l'eau into l, eau


def wordfreq_file(name: str) -> Path:
    """Its files are read directly: importing wordfreq takes longer than opening the panel."""
    spec = find_spec("wordfreq")
    assert spec and spec.origin
    return Path(spec.origin).parent / "data" / f"{name}.msgpack.gz"


def ranked_words(language: str) -> Iterator[tuple[list[str], float]]:
    """Groups of words, each with its words' frequency, the commonest first."""
    with gzip.open(wordfreq_file(f"large_{language}")) as file:
        unpacker = msgpack.Unpacker(file, read_size=1 << 16)
        groups, _header = unpacker.read_array_header(), unpacker.unpack()
        for centibels in range(groups - 1):
            yield unpacker.unpack(), 10 ** (-centibels / 100)


def _frequencies(language: str) -> dict[str, float]:
    frequencies: dict[str, float] = {}
    spellable, room = set(LETTERS).issuperset, SIZE
    for group, frequency in ranked_words(language):
        words = list(filter(spellable, group))[:room]
        frequencies.update(zip(words, repeat(frequency)))
        for word in (word for word in words if "ss" in word) if language == "de" else ():
            spellings = "ß".join(word.rsplit("ss", 1)), word.replace("ss", "ß", 1)
            frequencies.update(zip(spellings, repeat(frequency)))  # wordfreq folds ß to ss
        if not (room := room - len(words)):
            break
    for word in _ELIDED if language == "fr" else ():
        frequencies[word] /= 20
    return frequencies


class Lexicon:
    """Lower-case words. `LETTERS` orders the columns of the likelihoods that it is given."""

    def __init__(self, frequencies: Mapping[str, float]) -> None:
        self._tables = {}
        for length, group in groupby(sorted(frequencies, key=len), len):
            words = list(group)
            codes = np.frombuffer("".join(words).encode("utf-16-le"), np.uint16)
            weights = np.fromiter(map(frequencies.__getitem__, words), np.float32)
            self._tables[length] = _CODES[codes].reshape(-1, length).T.copy(), weights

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
    return Lexicon(_frequencies(language))
