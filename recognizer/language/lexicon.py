"""A language's commonest words, laid out so that all words of one length are scored at once."""

from __future__ import annotations

import gzip
from collections.abc import Iterator, Sequence
from functools import lru_cache
from importlib.util import find_spec
from itertools import chain, product
from pathlib import Path

import msgpack
import numpy as np
from numpy.typing import NDArray

from recognizer.scripts.languages import LANGUAGES, Language
from recognizer.writing.ink import Array

SIZE = 120_000
SIZE_FOR_ONE_LETTER = 10_000  # these hold the words of one letter, and load in a tenth of the time
_ACCENTED = {letter for language in LANGUAGES.values() for letter in language.letters}
LETTERS = "'abcdefghijklmnopqrstuvwxyz" + "".join(sorted(_ACCENTED))
_CODES = np.array([LETTERS.find(chr(code)) for code in range(ord(max(LETTERS)) + 2)], np.int8)
ELIDED_OVERCOUNT = 20

Indices = NDArray[np.intp]


def letters_of(labels: Sequence[str], language: Language) -> Array:
    """Labels × `LETTERS`, with 1 where the label is that letter in either case."""
    table = np.zeros((len(labels), len(LETTERS)))
    for (row, label), part in product(enumerate(labels), language.parts):
        if len(small := part.lower(label)) == 1 and small in LETTERS:
            table[row, LETTERS.index(small)] = 1
    return table


def wordfreq_file(name: str) -> Path:
    """Its files are read directly: importing wordfreq takes longer than opening the panel."""
    spec = find_spec("wordfreq")
    assert spec and spec.origin
    return Path(spec.origin).parent / "data" / f"{name}.msgpack.gz"


def ranked_words(word_list: str) -> Iterator[tuple[list[str], float]]:
    """Groups of words, each with its words' frequency, the commonest first."""
    with gzip.open(wordfreq_file(word_list)) as file:
        unpacker = msgpack.Unpacker(file, read_size=1 << 16)
        groups, _header = unpacker.read_array_header(), unpacker.unpack()
        for centibels in range(groups - 1):
            yield unpacker.unpack(), 10 ** (-centibels / 100)


def _listed(language: Language, size: int) -> tuple[str, Array]:
    """Words with a line each, some not spelt in `LETTERS`; and their frequencies."""
    lines, frequencies, counts = [], [], []
    for group, frequency in ranked_words(language.word_list):
        lines.append("\n".join([*group, ""]))
        frequencies.append(frequency)
        counts.append(len(group))
        if sum(counts) > size:
            break
    return "".join(lines), np.repeat(np.array(frequencies, np.float32), counts)


def _coded(text: str) -> tuple[NDArray[np.int8], Indices, Indices]:
    """The text's letters, with -1 for other characters; and each line's start and length."""
    points = np.frombuffer(text.encode("utf-16-le"), np.uint16)
    ends = np.flatnonzero(points == ord("\n"))
    lengths = np.diff(ends, prepend=-1) - 1
    return _CODES[np.minimum(points, len(_CODES) - 1)], ends - lengths, lengths


def _with_sharp_s(text: str, frequencies: Array) -> tuple[str, Array]:
    """wordfreq folds ß to ss, so each such word gets its other spellings beside it."""
    spellings = [
        dict.fromkeys([word, "ß".join(word.rsplit("ss", 1)), word.replace("ss", "ß", 1)])
        if "ss" in word
        else (word,)
        for word in text.split("\n")[:-1]
    ]
    return "\n".join([*chain(*spellings), ""]), frequencies.repeat(list(map(len, spellings)))


class Lexicon:
    """Lower-case words. `LETTERS` orders the columns of the likelihoods that it is given."""

    def __init__(self, text: str, frequencies: Array) -> None:
        """The lines that can be spelt. There is no Python step a word: it is slow."""
        codes, starts, lengths = _coded(text)
        strange = np.add.reduceat(codes < 0, starts, dtype=np.uint8) > 1  # the line's end is one
        kept = np.flatnonzero(~strange)
        starts, lengths, frequencies = starts[kept], lengths[kept], frequencies[kept]
        self._tables = {}
        for length in np.flatnonzero(np.bincount(lengths)).tolist():
            own = lengths == length
            self._tables[length] = codes[starts[own] + np.arange(length)[:, None]], frequencies[own]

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


def _spelt(language: Language, size: int) -> tuple[str, Array]:
    """`_listed`, with wordfreq's peculiarities undone."""
    text, frequencies = _listed(language, size)
    if "ß" in language.letters:
        text, frequencies = _with_sharp_s(text, frequencies)
    for word in language.elided:
        frequencies[text.count("\n", 0, text.index(f"\n{word}\n") + 1)] /= ELIDED_OVERCOUNT
    return text, frequencies


@lru_cache(maxsize=4)
def lexicon(language: Language, size: int) -> Lexicon:
    """Of two languages, each counts half, and a word of both stands twice."""
    texts, frequencies = zip(*(_spelt(part, size) for part in language.parts), strict=True)
    return Lexicon("".join(texts), np.concatenate(frequencies) / len(texts))
