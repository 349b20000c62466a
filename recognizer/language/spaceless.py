"""Text with no spaces, in context: every way to cut it into words is weighed."""

from __future__ import annotations

import heapq
import math
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import ClassVar

import numpy as np

from recognizer.language.decoder import ALTERNATIVES, Decoding, Labels
from recognizer.language.lexicon import ranked_words
from recognizer.language.own_words import OwnWords
from recognizer.writing.ink import Array

WORDS = 60_000
CHOICES = 10  # of each box, that context may choose from
WORD_WEIGHT = 0.7  # the exponent on how much commoner a word is than its characters by chance
MOST_ODDS, OWN_ODDS, SAME_KIND_ODDS = 300.0, 10.0, 20.0
LONGEST_CODE = 4  # digits or Latin letters that are read together
FAINTEST = 1e-12  # the mass of a word's beginning that is still followed up


class WordList:
    """The commonest words of one of wordfreq's lists, and the characters in them."""

    def __init__(self, name: str, is_wanted: Callable[[str], bool], longest: int) -> None:
        self.longest = longest
        self.words: dict[str, float] = {}
        self.characters: dict[str, float] = defaultdict(float)
        for word, frequency in ((w, f) for group, f in ranked_words(name) for w in group):
            if is_wanted(word):
                self.words[word] = frequency
                for character in word:
                    self.characters[character] += frequency
            if len(self.words) == WORDS:
                break
        self.characters = dict(self.characters)

    @cached_property
    def odds(self) -> dict[str, float]:
        """For each word of several characters. The beginnings of words are here too, at 0."""
        odds: dict[str, float] = {}
        for word, frequency in self.words.items():
            if 1 < len(word) <= self.longest:
                lift = frequency / math.prod(self.characters[c] for c in word)
                odds[word] = min(lift**WORD_WEIGHT, MOST_ODDS ** (len(word) - 1))
                for length in range(2, len(word)):
                    odds.setdefault(word[:length], 0)
        return odds

    @cached_property
    def _by_first(self) -> dict[str, list[str]]:
        groups = defaultdict(list)
        for word in self.words:
            groups[word[0]].append(word)
        return dict(groups)

    def continuations(self, text: str) -> list[str]:
        """The characters that may follow, likeliest first.

        The text may end with a whole word, or with a word's beginning of any length. Each is
        weighed by how much likelier it makes those last characters than chance does.
        """
        chances: dict[str, float] = defaultdict(float)
        ended, by_chance = 0.0, 1.0
        for start in reversed(range(max(len(text) - self.longest, 0), len(text))):
            begun, by_chance = text[start:], by_chance * self.characters.get(text[start], 1)
            ended += self.words.get(begun, 0) / by_chance
            for word in self._by_first.get(begun[0], ()):
                if len(word) > len(begun) and word.startswith(begun):
                    chances[word[len(begun)]] += self.words[word] / by_chance
        for character, share in self._beginnings:
            chances[character] += (ended + 1e-9) * share
        return sorted(chances, key=lambda character: -chances[character])

    @cached_property
    def _beginnings(self) -> list[tuple[str, float]]:
        """The commonest first characters of words."""
        totals = {c: sum(map(self.words.__getitem__, own)) for c, own in self._by_first.items()}
        return heapq.nlargest(2 * CHOICES, totals.items(), lambda pair: pair[1])


def _same_kind(pair: str) -> bool:
    return (
        pair.isascii() and (pair.isdigit() or pair.isupper() or pair.islower()) and pair.isalnum()
    )


class SpacelessDecoder(ABC):
    """The word decoder for one list of labels.

    Beyond the listed words, a character is likelier beside others of its own kind.
    """

    kind_odds: ClassVar[Array]  # for each kind of text, on each kind coming next

    def __init__(self, labels: tuple[str, ...], word_list: WordList) -> None:
        self.labels, self._list, self._odds = labels, word_list, word_list.odds
        self._kinds = np.array(list(map(self._kinds_of, labels)), float)

    @abstractmethod
    def _kinds_of(self, label: str) -> Sequence[bool]:
        """For each kind of text, whether the label belongs in it."""

    def _as_listed(self, text: str) -> str:
        return text

    def _as_written(self, listed: str, text: str, allows: Callable[[str], bool]) -> Sequence[str]:
        """The ways to write a listed character after this text."""
        return [listed]

    def likely_next(
        self, text: str, own_words: OwnWords, allows: Callable[[str], bool]
    ) -> Iterator[str]:
        """The characters that may follow the text, likeliest first. Some may come twice."""
        yield from sorted(pair[1] for pair in own_words.pairs if pair[0] == text[-1:])
        for listed in self._list.continuations(self._as_listed(text)):
            yield from filter(allows, self._as_written(listed, text, allows))

    def _among_neighbours(self, confidences: Array) -> Array:
        """The forward-backward algorithm, over kinds."""
        shares = confidences @ self._kinds + 1e-12
        before, after = np.ones((2, *shares.shape))
        for i in range(1, len(shares)):
            before[i] = (before[i - 1] * shares[i - 1]) @ self.kind_odds
            after[-i - 1] = self.kind_odds @ (after[-i] * shares[-i])
            before[i] /= before[i].max()
            after[-i - 1] /= after[-i - 1].max()
        odds = (before * after) @ self._kinds.T
        # A label of several kinds is as likely as in the one that suits it best.
        weighed = confidences * np.minimum(odds, (before * after).max(axis=1, keepdims=True))
        return weighed / weighed.sum(axis=1, keepdims=True)

    def _words(
        self, choices: Sequence[Sequence[tuple[int, float]]], own_words: OwnWords
    ) -> Iterator[tuple[Labels, float]]:
        """The words that begin in the first of these boxes, each with its mass."""
        begun: list[tuple[Labels, float]] = [((i,), p) for i, p in choices[0]]
        for choice in choices[1:]:
            longer = [((*word, i), mass * p) for word, mass in begun for i, p in choice]
            begun = []
            for word, mass in longer:
                text = "".join(self.labels[i] for i in word)
                odds = self._odds.get(self._as_listed(text))
                if _same_kind(text):
                    is_likely = mass > 1e-5 and len(word) <= LONGEST_CODE
                    odds = SAME_KIND_ODDS ** (len(word) - 1) if is_likely else None
                elif text in own_words.pairs:
                    odds = (odds or 0) + OWN_ODDS
                if odds is not None and mass > FAINTEST:
                    begun.append((word, mass))
                    yield word, mass * odds

    def decode(self, confidences: Array, own_words: OwnWords) -> Decoding:
        """`confidences` is boxes × labels. The forward-backward algorithm, over words."""
        count, confidences = len(confidences), self._among_neighbours(confidences)
        tops = (-confidences).argpartition(CHOICES, axis=1)[:, :CHOICES].tolist()
        choices = [
            [(i, float(row[i])) for i in top if row[i] > 1e-4 * row[top].max()]
            for top, row in zip(tops, confidences, strict=True)
        ]
        words = [
            [
                (w, math.log(mass))
                for w, mass in self._words(choices[i : i + self._list.longest], own_words)
                if mass > 0
            ]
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
