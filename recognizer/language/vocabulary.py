"""Words and spellings as a line's decoder needs them: the chance of each next token."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping
from functools import lru_cache
from itertools import accumulate, islice
from string import ascii_lowercase

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from recognizer.language.lexicon import ELIDED_OVERCOUNT, SIZE, ranked_words
from recognizer.language.word_kinds import word_kinds
from recognizer.models.line.tokens import DOT, to_tokens
from recognizer.scripts.languages import Language

END = " "  # of a word, and what stands before its start
HISTORY = 3  # letters
SPELLING_SAMPLE = 60_000  # words that the letter model is counted on
SMOOTHING = 8  # counts given to the shorter history
_AFTER_ALL = "\U0010ffff"

Span = tuple[int, int, float]  # of the sorted words that share a beginning, with their frequency


class Vocabulary:
    """Words with frequencies, sorted, so that those with one beginning are a `Span`.

    >>> words = Vocabulary({"an": 0.25, "and": 0.5, "be": 0.125})
    >>> span = words.narrowed(words.everything, "an")
    >>> span[2], words.frequency(span, "an")
    (0.75, 0.25)
    """

    def __init__(self, frequencies: Mapping[str, float]) -> None:
        self._words = sorted(frequencies)
        self._sums = [0.0, *accumulate(map(frequencies.__getitem__, self._words))]
        self.everything: Span = 0, len(self._words), self._sums[-1]

    def narrowed(self, span: Span, beginning: str) -> Span:
        first = bisect_left(self._words, beginning, span[0], span[1])
        last = bisect_left(self._words, beginning + _AFTER_ALL, first, span[1])
        return first, last, self._sums[last] - self._sums[first]

    def frequency(self, span: Span, word: str) -> float:
        """`span` is that of the words that begin with `word`."""
        first, last, _ = span
        found = first < last and self._words[first] == word
        return self._sums[first + 1] - self._sums[first] if found else 0

    def __contains__(self, word: str) -> bool:
        return self.frequency(self.narrowed(self.everything, word), word) > 0


class Spelling:
    """The chance of each letter after the three before it, for words that are not listed."""

    def __init__(self, words: list[str], alphabet: str) -> None:
        symbols, size = END + alphabet, len(alphabet) + 2  # the last is any other token
        codes = np.full(1 << 16, size - 1)
        codes[list(map(ord, symbols))] = range(size - 1)
        text = codes[
            np.frombuffer((HISTORY * END).join(["", *words, ""]).encode("utf-16-le"), np.uint16)
        ]
        runs = sliding_window_view(text, HISTORY + 1) @ size ** np.arange(HISTORY, -1, -1)
        counts = np.bincount(runs, minlength=size ** (HISTORY + 1)).reshape((size,) * (HISTORY + 1))
        counts[..., 0, 0] = 0
        chances = np.full(size, 1 / size)
        for forgotten in range(HISTORY, -1, -1):
            seen = counts.sum(axis=tuple(range(forgotten)))
            chances = (seen + SMOOTHING * chances) / (seen.sum(axis=-1, keepdims=True) + SMOOTHING)
        self._chances, self._size = chances.ravel().data, size
        self._codes = {symbol: code for code, symbol in enumerate(symbols)}

    def step(self, history: int, token: str) -> tuple[float, int]:
        """The token's chance, and the history after it. A word starts with the history 0."""
        place = history * self._size + self._codes.get(token, self._size - 1)
        return self._chances[place], place % self._size**HISTORY


def folded(text: str, language: Language) -> str:
    """As words are listed: in tokens, without case, and with ß as ss.

    Where I is the capital of ı, an i is listed as ı with a dot. So İ, which is the tokens I and
    dot, folds to it token by token.
    """
    if not language.dotless_i:
        return to_tokens(text.casefold())
    return to_tokens(text).replace("i", "ı" + DOT).replace("I", "ı").casefold()


def _frequencies(own: Language, language: Language, alphabet: str) -> dict[str, float]:
    """The words of `own`, which is `language` or one of its two."""
    frequencies: dict[str, float] = {}
    kinds = word_kinds(own)
    for group, frequency in ranked_words(own.word_list):
        if len(frequencies) > SIZE:  # most rarer words are mistakes
            if not kinds:
                break
            group = [word for word in group if word in kinds]
        words = folded("\n".join(group), language).split()
        frequencies.update((word, frequency) for word in words if not word.strip(alphabet + "'"))
    for word in own.elided:
        frequencies[word] /= ELIDED_OVERCOUNT
    if language.dotless_i and not own.dotless_i:  # here the capital of i has no dot
        for word, frequency in list(frequencies.items()):
            frequencies[word.replace(DOT, "")] = frequency
            frequencies[word[:2].replace(DOT, "") + word[2:]] = frequency
    return frequencies


@lru_cache(maxsize=2)
def word_knowledge(language: Language) -> tuple[Vocabulary, Spelling]:
    """A language's commonest words, and how it spells. Of two languages, each counts half."""
    alphabet = "".join(sorted({*folded(ascii_lowercase + language.letters, language)}))
    lists = [_frequencies(own, language, alphabet) for own in language.parts]
    sample = [word for own in lists for word in islice(own, SPELLING_SAMPLE // len(lists))]
    frequencies = lists[0]
    if language.pair:
        first, second = lists
        frequencies = {
            word: (first.get(word, 0) + second.get(word, 0)) / 2 for word in first | second
        }
    return Vocabulary(frequencies), Spelling(sample, alphabet)
