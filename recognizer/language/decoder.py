"""Finds the likeliest text for the boxes between two spaces.

The boxes are split, in each plausible way, into punctuation marks and runs of letters and digits.
A run is explained by listed words, by the writer's own words, and by patterns such as "all digits"
or "anything at all", which let an unlisted string survive. Each explanation has a mass and a
distribution over labels for each box, so their mixture gives both whole-word alternatives and each
box's confidence in context.
"""

from __future__ import annotations

import heapq
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Protocol

import numpy as np

from recognizer.language import priors
from recognizer.language.lexicon import LETTERS, SIZE, SIZE_FOR_ONE_LETTER, letters_of, lexicon
from recognizer.language.own_words import OwnWords
from recognizer.scripts.languages import Language
from recognizer.writing.ink import Array

SHARPNESS = 1.1  # the exponent on the ink's evidence, against the language's
FAINTEST = 2e-4  # context cannot choose a label this much less likely than the best
MARK_ODDS = 30  # brings a mark's prior level with a letter's, when choosing splits
SPLITS = 6  # into marks and runs, that are tried
WORDS = 12  # listed ones that are tried for each run
ALTERNATIVES = 6
INSIDE_WORDS = "'·"  # the marks that listed words have
SHORTEST_CODE = 5
LONGEST = 64  # boxes; a longer string is decoded in pieces

Labels = tuple[int, ...]


@dataclass(frozen=True)
class Decoding:
    """What a run of boxes says: its likeliest spellings, and each box's confidences."""

    alternatives: list[tuple[Labels, float]]  # best first: a label a box, and the probability
    confidences: Array  # boxes × labels, in context
    log_mass: float


class WordDecoder(Protocol):
    """What each script's decoder does: reads a run of boxes together."""

    labels: tuple[str, ...]

    def decode(self, confidences: Array, own_words: OwnWords) -> Decoding: ...


def _kind(label: str) -> int:
    """0, 1 and 2 for lower case, upper case and digits; 3 for anything else."""
    kinds = label.islower(), label.isupper(), label.isdecimal()
    return kinds.index(True) if len(label) == 1 and any(kinds) else 3


def _joined(parts: Sequence[Decoding]) -> Decoding:
    """Independent parts, one after another."""
    alternatives: list[tuple[Labels, float]] = [((), 1.0)]
    for part in parts:
        longer = ((a + b, p * q) for a, p in alternatives for b, q in part.alternatives)
        alternatives = heapq.nlargest(ALTERNATIVES, longer, key=lambda pair: pair[1])
    confidences = np.concatenate([part.confidences for part in parts])
    return Decoding(alternatives, confidences, sum(part.log_mass for part in parts))


def _independent(masses: Array, weight: float = 1.0) -> Decoding:
    """Boxes that say nothing about each other, with a row of masses each."""
    sums = masses.sum(axis=1, keepdims=True)
    shares = masses / sums
    best = tuple(shares.argmax(axis=1).tolist())
    alternatives = [(best, float(shares.max(axis=1).prod()))]
    if len(shares) == 1:
        alternatives += [
            ((int(i),), shares[0, i]) for i in (-shares[0]).argsort()[1:3] if shares[0, i]
        ]
    return Decoding(alternatives, shares, float(np.log(sums).sum()) + math.log(weight))


def _mixed(options: Sequence[Decoding]) -> Decoding:
    """Rival explanations of the same boxes."""
    total = float(np.logaddexp.reduce([option.log_mass for option in options]))
    shares = [math.exp(option.log_mass - total) for option in options]
    alternatives: dict[Labels, float] = {}
    for share, option in zip(shares, options, strict=True):
        for labels, probability in option.alternatives:
            alternatives[labels] = alternatives.get(labels, 0) + share * probability
    best = heapq.nlargest(ALTERNATIVES, alternatives.items(), key=lambda pair: pair[1])
    return Decoding(best, np.tensordot(shares, [o.confidences for o in options], 1), total)


class Decoder:
    """The word decoder for Latin script, for one list of labels and one language."""

    def __init__(self, labels: tuple[str, ...], language: Language) -> None:
        self.labels, self._language = labels, language
        self._index = {label: i for i, label in enumerate(labels)}
        kinds = np.array([_kind(label) for label in labels])
        self._in_run = kinds < 3
        share = np.array([kinds == kind for kind in range(3)]) / np.array([[26], [26], [10]])
        weights, first, rest = zip(*priors.PATTERNS.values(), strict=True)
        self._pattern_weights = np.array(weights) * priors.SAME_LENGTH
        self._first, self._rest = np.array(first) @ share, np.array(rest) @ share
        self._capitals_and_digits = share[1:]
        self._opening, self._inner, self._closing, self._alone = (
            np.array([priors.mark_prior(label, usual) for label in labels]) * ~self._in_run
            for usual in (priors.OPENING, priors.INNER, priors.CLOSING, priors.ALONE)
        )
        marks = [any(c == mark for mark in priors.AMOUNT_MARKS) for c in labels]
        self._numeric = share[2] + np.array(marks) * priors.AMOUNT_MARK
        self._fold = letters_of(labels, language)
        self._may_join = self._fold[:, [LETTERS.index(mark) for mark in INSIDE_WORDS]].sum(axis=1)

    def decode(self, confidences: Array, own_words: OwnWords) -> Decoding:
        """`confidences` is boxes × labels. A row with a single 1 is settled, and stays as it is."""
        if len(confidences) > LONGEST:
            starts = range(0, len(confidences), LONGEST)
            return _joined([self.decode(confidences[i : i + LONGEST], own_words) for i in starts])
        relative = confidences / confidences.max(axis=1, keepdims=True)
        evidence = np.where(relative > FAINTEST, relative, 0) ** SHARPNESS
        runs: dict[tuple[int, int], Decoding | None] = {}
        options = []
        for split in self._splits(evidence):
            parts = []
            for match in re.finditer("r+|m", split):
                start, end = span = match.span()
                if match[0] == "m":
                    parts.append(self._mark(evidence[start], split, start))
                    continue
                if span not in runs:
                    runs[span] = self._run(evidence[start:end], own_words)
                if run := runs[span]:
                    parts.append(run)
                else:
                    break
            else:
                options.append(_joined(parts))
        if (numeric := evidence * self._numeric).any(axis=1).all():
            options.append(_independent(numeric, priors.AMOUNT * priors.SAME_LENGTH))
        return _mixed(options)

    def _splits(self, evidence: Array) -> set[str]:
        """The likeliest ways to call each box part of a run (r) or a mark (m)."""
        in_run = evidence @ self._in_run
        as_mark = evidence @ np.maximum(self._inner, self._closing) * MARK_ODDS
        beam = [("", 1.0)]
        for run, mark in zip(
            (in_run + evidence @ self._may_join).tolist(), as_mark.tolist(), strict=True
        ):
            longer = [(s + k, p * q) for s, p in beam for k, q in (("r", run), ("m", mark)) if q]
            beam = heapq.nlargest(SPLITS, longer, key=lambda pair: pair[1])
        # The ink's own split always has an explanation.
        plain = "".join("r" if inside else "m" for inside in self._in_run[evidence.argmax(axis=1)])
        return {plain, *(split for split, p in beam if p > 1e-4 * beam[0][1])}

    def _mark(self, evidence: Array, split: str, at: int) -> Decoding:
        before, after = "r" in split[:at], "r" in split[at:]
        if before or after:
            prior = self._inner if before and after else self._closing if before else self._opening
        else:
            prior = self._alone
        return _independent(evidence[None] * prior)

    def _spellings(self, evidence: Array) -> dict[str, float]:
        """The listed words that fit, in each case pattern, with their priors."""
        spellings: dict[str, float] = {}
        words = lexicon(self._language, SIZE if len(evidence) > 1 else SIZE_FOR_ONE_LETTER)
        listed, parts = words.best(evidence @ self._fold, WORDS), self._language.parts
        for (word, frequency), language in product(listed, parts):
            lower, title, upper, free = language.cases
            if language.capitalised and re.fullmatch(language.capitalised, word):
                lower, title = title / 4, lower
            as_written = "".join(
                max(
                    c,
                    language.upper(c),
                    key=lambda c: row[self._index[c]] if c in self._index else -1,
                )
                for c, row in zip(word, evidence, strict=True)
            )
            cased = word, language.capitalize(word), language.upper(word), as_written
            prior = priors.LISTED * frequency / len(parts)
            for text, share in zip(cased, (lower, title, upper, free / len(word)), strict=True):
                spellings[text] = spellings.get(text, 0) + prior * share
        return spellings

    def _codes(self, evidence: Array) -> Array:
        """Capitals and then digits, and the reverse; each is parted where it fits best."""
        kinds = evidence * self._capitals_and_digits[:, None]
        fits = np.log(kinds.sum(axis=2) + 1e-30)
        gains = np.cumsum(fits[0] - fits[1])[:-1]  # of capitals up to each box
        boxes = np.arange(len(evidence))
        is_digit = np.array([boxes > gains.argmax(), boxes <= gains.argmin()], int)
        return kinds[is_digit, boxes]

    def _run(self, evidence: Array, own_words: OwnWords) -> Decoding | None:
        length, boxes = len(evidence), np.arange(len(evidence))
        spellings = self._spellings(evidence)
        firsts = (self.labels[i] for i in np.flatnonzero(evidence[0]))
        for word, frequency in own_words.starting(firsts, length):
            spellings[word] = spellings.get(word, 0) + frequency
        masses: dict[Labels, float] = {}
        for text, prior in spellings.items():
            if len(text) == length and all(c in self._index for c in text):
                labels = tuple(self._index[c] for c in text)
                if mass := prior * math.prod(map(evidence.item, range(length), labels)):
                    masses[labels] = mass

        patterns = evidence * self._rest[:, None]
        patterns[:, 0] = evidence[0] * self._first
        weights = self._pattern_weights
        if length >= SHORTEST_CODE:
            patterns = np.concatenate([patterns, self._codes(evidence)])
            weights = np.append(weights, [priors.CODE * priors.SAME_LENGTH / length] * 2)
        sums = patterns.sum(axis=2)
        pattern_masses = weights * sums.prod(axis=1)
        total = sum(masses.values()) + pattern_masses.sum()
        if not total:
            return None
        shares = patterns / np.maximum(sums, 1e-300)[..., None]
        confidences = np.tensordot(pattern_masses, shares, 1)
        for labels, mass in masses.items():
            confidences[boxes, labels] += mass

        strings = list({*masses, *map(tuple, patterns[pattern_masses > 0].argmax(axis=2).tolist())})
        unlisted = weights @ patterns[:, boxes, np.array(strings)].prod(axis=2)
        scored = [
            (s, (masses.get(s, 0) + u) / total) for s, u in zip(strings, unlisted, strict=True)
        ]
        best = heapq.nlargest(ALTERNATIVES, scored, key=lambda pair: pair[1])
        return Decoding(best, confidences / total, math.log(total))
