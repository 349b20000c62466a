"""Chinese in context. The text has no spaces, so every way to cut it into words is weighed."""

from __future__ import annotations

import gzip
import heapq
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import msgpack
import numpy as np

from recognizer.language.decoder import ALTERNATIVES, Decoding, Labels
from recognizer.language.lexicon import ranked_words, wordfreq_file
from recognizer.language.own_words import OwnWords
from recognizer.scripts.hanzi import is_hanzi
from recognizer.writing.ink import Array

WORDS = 60_000
LONGEST_WORD = 4
RAREST = 2e-7
TRADITIONAL_SHARE = 0.25  # of its simplified form's frequency
OTHER_FREQUENCIES = {"，。": 2e-2, "0123456789、": 2e-3, "“”：？！；（）《》": 5e-4}
LATIN_FREQUENCY, SIGN_FREQUENCY = 1e-4, 1e-5
CHOICES = 10  # of each box, that context may choose from
WORD_WEIGHT = 0.7  # the exponent on how much commoner a word is than its characters by chance
MOST_ODDS, OWN_ODDS, SAME_KIND_ODDS = 300.0, 10.0, 20.0


@cache
def _simplified() -> dict[int, str]:
    with gzip.open(wordfreq_file("_chinese_mapping")) as file:
        return dict(msgpack.load(file, strict_map_key=False))


@cache
def _frequencies() -> tuple[dict[str, float], dict[str, float]]:
    """Of the words, and of the characters in them; both in simplified forms."""
    words: dict[str, float] = {}
    characters: Counter[str] = Counter()
    for word, frequency in ((w, f) for group, f in ranked_words("large_zh") for w in group):
        if is_hanzi(word):
            words[word] = frequency
            for character in word:
                characters[character] += frequency  # type: ignore[assignment]
        if len(words) == WORDS:
            break
    return words, dict(characters)


def character_frequencies(labels: Sequence[str]) -> Array:
    """How common each label is in Chinese text."""

    def frequency(label: str) -> float:
        if not is_hanzi(label):
            listed = (f for marks, f in OTHER_FREQUENCIES.items() if label in marks)
            return next(listed, LATIN_FREQUENCY if label.isalpha() else SIGN_FREQUENCY)
        simple = label.translate(_simplified())
        share = 1 if simple == label else TRADITIONAL_SHARE
        return share * _frequencies()[1].get(simple, 0) + RAREST

    return np.array(list(map(frequency, labels)))


@cache
def _odds() -> dict[str, float]:
    """For each word of several characters. The beginnings of words are here too, at 0."""
    words, characters = _frequencies()
    odds: dict[str, float] = {}
    for word, frequency in words.items():
        if 1 < len(word) <= LONGEST_WORD:
            lift = frequency / math.prod(characters[c] for c in word)
            odds[word] = min(lift**WORD_WEIGHT, MOST_ODDS ** (len(word) - 1))
            for length in range(2, len(word)):
                odds.setdefault(word[:length], 0)
    return odds


def _same_kind(pair: str) -> bool:
    return (
        pair.isascii() and (pair.isdigit() or pair.isupper() or pair.islower()) and pair.isalnum()
    )


class ChineseDecoder:
    """The word decoder for Chinese, for one list of labels."""

    def __init__(self, labels: tuple[str, ...]) -> None:
        self.labels, self._odds = labels, _odds()

    def _words(
        self, choices: Sequence[Sequence[tuple[int, float]]], own_words: OwnWords
    ) -> Iterator[tuple[Labels, float]]:
        """The words that begin in the first of these boxes, each with its mass."""
        begun: list[tuple[Labels, float]] = [((i,), p) for i, p in choices[0]]
        for choice in choices[1:LONGEST_WORD]:
            longer = [((*word, i), mass * p) for word, mass in begun for i, p in choice]
            begun = []
            for word, mass in longer:
                text = "".join(self.labels[i] for i in word)
                odds = self._odds.get(text.translate(_simplified()))
                if _same_kind(text):
                    odds = SAME_KIND_ODDS ** (len(word) - 1) if mass > 1e-5 else None
                elif text in own_words.pairs:
                    odds = (odds or 0) + OWN_ODDS
                if odds is not None:
                    begun.append((word, mass))
                    yield word, mass * odds

    def decode(self, confidences: Array, own_words: OwnWords) -> Decoding:
        """`confidences` is boxes × labels. The forward-backward algorithm, over words."""
        count = len(confidences)
        tops = (-confidences).argpartition(CHOICES, axis=1)[:, :CHOICES].tolist()
        choices = [
            [(i, float(row[i])) for i in top if row[i] > 1e-4 * row[top].max()]
            for top, row in zip(tops, confidences, strict=True)
        ]
        words = [
            [(w, math.log(mass)) for w, mass in self._words(choices[i:], own_words) if mass > 0]
            for i in range(count)
        ]
        before, after = np.full((2, count + 1), -np.inf)
        before[0] = after[count] = 0
        for start in range(count):
            for end, mass in [(start + 1, 0.0), *((start + len(w), m) for w, m in words[start])]:
                before[end] = np.logaddexp(before[end], before[start] + mass)
        best: list[dict[Labels, float]] = [{} for _ in range(count)] + [{(): 0.0}]
        in_context = np.zeros_like(confidences)
        for start in reversed(range(count)):
            after[start] = after[start + 1]
            alone = math.exp(before[start] + after[start + 1] - before[count])
            in_context[start] += alone * confidences[start]
            for word, mass in words[start]:
                rest = mass + after[start + len(word)]
                after[start] = np.logaddexp(after[start], rest)
                boxes = range(start, start + len(word))
                in_context[boxes, word] += math.exp(before[start] + rest - before[count])
            texts: dict[Labels, float] = {}
            for word, mass in [*(((i,), math.log(p)) for i, p in choices[start]), *words[start]]:
                for tail, rest in best[start + len(word)].items():
                    texts[word + tail] = np.logaddexp(texts.get(word + tail, -np.inf), mass + rest)
            best[start] = dict(heapq.nlargest(ALTERNATIVES, texts.items(), lambda pair: pair[1]))
        alternatives = [(text, math.exp(mass - after[0])) for text, mass in best[0].items()]
        return Decoding(alternatives, in_context, float(after[0]))
