"""Finds the likeliest text of a line, with each word's alternatives and their confidences."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial
from operator import itemgetter

import numpy as np

from recognizer.language.context import RUN, Context, ContextModel
from recognizer.language.trigrams import trigrams
from recognizer.language.unread import MOST_EMPTY_FRAMES, is_unread
from recognizer.language.vocabulary import folded
from recognizer.language.word_prior import WordPrior
from recognizer.language.word_search import Edge, Lattice, word_lattice
from recognizer.models.line.tokens import BLANK, MARKS, NUMBERS, TOKENS, UNREAD, from_tokens
from recognizer.scripts.alphabet import field_test
from recognizer.scripts.languages import Language
from recognizer.writing.ink import Array

CONTEXTS = 8  # kept at each node
ALTERNATIVES = 6
FAINTEST_ALTERNATIVE = 1e-4
TEMPERATURE = 1.3  # scores are divided by it before they become probabilities
ANY_LANGUAGE = "€£" + UNREAD

Alternatives = list[tuple[str, float]]  # best first, each with its confidence
Way = tuple[float, "tuple[Edge, Way] | None"]  # a score, and the last edge with the way to it
State = tuple[int, Context]  # a node, and the words before it


@dataclass(frozen=True, slots=True)
class DecodedWord:
    """One word of the best line, and what else may stand in its place."""

    alternatives: Alternatives
    start: int  # its first frame
    end: int  # the frame after its last


@dataclass(frozen=True, slots=True)
class DecodedLine:
    """The likeliest whole lines, and the words of the best."""

    alternatives: Alternatives
    words: list[DecodedWord]


@dataclass(frozen=True, slots=True)
class _Arc:
    """An edge in one context."""

    source: State
    target: State
    edge: Edge
    score: float


def _log_sum(a: float, b: float) -> float:
    return max(a, b) + math.log1p(math.exp(-abs(a - b)))


def _token_map(letters: set[str], field: str | None) -> Array:
    """A matrix that moves the chance of each token that may not be read to one that may."""
    foreign = {"ı": "i", "·": ".", "¿": "?", "¡": "!", "ß": "B"}
    allowed, matrix = {*"".join(letters), *ANY_LANGUAGE}, np.zeros((len(TOKENS),) * 2, np.float32)
    allows = field_test(field) if field else bool
    for number, token in enumerate(TOKENS):
        if not token.isascii() and token not in allowed:
            token = foreign.get(token, TOKENS[0])
        if token.isalpha() and not allows(token) and allows(token.swapcase()):
            token = token.swapcase() if token.swapcase() in NUMBERS else token
        matrix[number, NUMBERS[token]] = 1
    return matrix


def _within_field(probabilities: Array, field: str) -> Array:
    """The letters and digits that the field forbids give their chance to those that it allows."""
    allowed = np.array([token != BLANK and field_test(field)(token) for token in TOKENS])
    neutral = np.array([token in f"{TOKENS[0]} {UNREAD}" for token in TOKENS])
    neutral |= (
        np.array([token in MARKS for token in TOKENS]) & allowed[NUMBERS["a"] : NUMBERS["z"]].any()
    )
    barred = ~allowed & np.array([token.isalnum() or token in "|/\\()" for token in TOKENS])
    kept = probabilities * allowed + 1e-20 * allowed
    kept *= 1 + (probabilities @ barred / kept.sum(axis=1))[:, None]
    kept += probabilities * neutral
    kept[:, 0] += np.maximum(1 - kept.sum(axis=1), 0)
    return kept


class LineDecoder:
    """For one language and one writer's own words, with or without the dictionary."""

    def __init__(
        self,
        language: Language,
        own_words: Mapping[str, float] | None = None,
        dictionary: bool = True,
    ) -> None:
        self._prior = WordPrior(language, own_words or {}, dictionary)
        self._context = ContextModel(trigrams(language) if dictionary else None)
        self._token_maps = cache(partial(_token_map, self._prior.letters))

    def is_listed(self, word: str) -> bool:
        """Whether it is one word of the dictionary, with or without punctuation around it.

        So an address is not listed, even if each of its parts is.
        """
        runs = RUN.findall(word)
        return len(runs) == 1 and folded(runs[0], self._prior.language) in self._prior.listed

    def allowed(self, probabilities: Array, field: str | None = None) -> Array:
        """The network's output, with only the tokens of this language and field."""
        if field is None:
            return probabilities @ self._token_maps(None)
        return _within_field(probabilities @ self._token_maps(field), field)

    def decode(self, probabilities: Array, before: str = "") -> DecodedLine:
        """`probabilities` come from `allowed`, and `before` is the text that the line follows."""
        lattice = word_lattice(probabilities, self._prior)
        start = 0, self._context.after(before)
        arcs, forward = self._arcs(lattice, start)
        ends = [state for state in forward if state[0] == len(lattice.nodes) - 1]
        total = float(np.logaddexp.reduce([forward[state] for state in ends]))
        backward, chances, likely = dict.fromkeys(ends, 0.0), defaultdict[Edge, float](float), []
        for arc in reversed(arcs):
            if (rest := backward.get(arc.target)) is not None:
                rest += arc.score
                known = backward.get(arc.source)
                backward[arc.source] = rest if known is None else _log_sum(known, rest)
                chances[arc.edge] += math.exp(forward[arc.source] + rest - total)
                likely.append(arc)
        paths = _best_paths(likely[::-1], start, ends)
        words = self._words(paths[0][1], chances, lattice.nodes, probabilities)
        lines: dict[str, float] = defaultdict(float)
        for score, edges in paths:
            text = " ".join(self._text(edge.tokens) for edge in edges if edge.tokens)
            lines[text or UNREAD] += math.exp(score - total)
        return DecodedLine(_best_first(lines, next(iter(lines))), words)

    def _words(
        self, path: list[Edge], chances: Mapping[Edge, float], nodes: list[int], output: Array
    ) -> list[DecodedWord]:
        """Those of one way through the lattice. Much ink in which nothing is read is a word too."""
        words = []
        for edge, options in zip(path, self._alternatives(path, chances), strict=True):
            start, end, (text, confidence) = nodes[edge.start], nodes[edge.end], options[0]
            if not text and end - start <= MOST_EMPTY_FRAMES:
                continue
            if not text or (text != UNREAD and is_unread(output[start:end], text, confidence)):
                rivals = {label: chance for label, chance in options if label}
                doubt = 1 - max(rivals.values(), default=0)
                options = _best_first({**rivals, UNREAD: doubt}, UNREAD)
            words.append(DecodedWord(options, start, end))
        return words or [DecodedWord([(UNREAD, 1.0)], 0, len(output))]

    def _text(self, tokens: str) -> str:
        return UNREAD if UNREAD in tokens else from_tokens(tokens, self._prior.language.letters)

    def _arcs(self, lattice: Lattice, start: State) -> tuple[list[_Arc], dict[State, float]]:
        """Every edge in each likely context, in order; and the log mass that reaches each state."""
        forward, arcs = {start: 0.0}, []
        states: dict[int, list[State]] = defaultdict(list, {0: [start]})
        likeliest: dict[int, list[State]] = {}
        for edge in lattice.edges:
            if edge.start not in likeliest:
                likeliest[edge.start] = heapq.nlargest(
                    CONTEXTS, states[edge.start], forward.__getitem__
                )
            text = self._text(edge.tokens)
            for source in likeliest[edge.start]:
                lift, context = self._context.step(source[1], text) if text else (0, source[1])
                arc = _Arc(source, (edge.end, context), edge, (edge.score + lift) / TEMPERATURE)
                mass, known = forward[source] + arc.score, forward.get(arc.target)
                if known is None:
                    states[edge.end].append(arc.target)
                forward[arc.target] = mass if known is None else _log_sum(known, mass)
                arcs.append(arc)
        return arcs, forward

    def _alternatives(self, best: list[Edge], chances: Mapping[Edge, float]) -> list[Alternatives]:
        """For each of the best words, the other words and pairs of words in its place."""
        starting: dict[int, list[tuple[Edge, float]]] = defaultdict(list)
        for edge, chance in chances.items():
            if chance > FAINTEST_ALTERNATIVE:
                starting[edge.start].append((edge, chance))
        found = []
        for word in best:
            options: dict[str, float] = defaultdict(float)
            for edge, chance in starting[word.start]:
                if edge.end == word.end:
                    options[self._text(edge.tokens)] += chance
                following = starting[edge.end] if edge.end < word.end else []
                through = sum(p for _, p in following)
                for second, p in following:
                    if second.end == word.end:
                        pair = f"{self._text(edge.tokens)} {self._text(second.tokens)}"
                        options[pair.strip()] += chance * p / through
            options.pop("", None)
            found.append(_best_first(options, self._text(word.tokens)))
        return found


def _best_first(options: Mapping[str, float], best: str) -> Alternatives:
    """`best` is what the best line holds, so no other is shown as likelier."""
    top = min(options.get(best, 0), 1)
    others = sorted(options.items(), key=itemgetter(1), reverse=True)
    kept = [(text, min(p, top)) for text, p in others if text != best and p > FAINTEST_ALTERNATIVE]
    return [(best, top), *kept][:ALTERNATIVES]


def _best_paths(
    arcs: list[_Arc], start: State, ends: list[State]
) -> list[tuple[float, list[Edge]]]:
    """The best ways through, best first."""
    ways: dict[State, list[Way]] = defaultdict(list, {start: [(0.0, None)]})
    pruned: set[State] = set()
    for arc in arcs:
        if arc.source not in pruned:
            ways[arc.source] = heapq.nlargest(ALTERNATIVES, ways[arc.source], itemgetter(0))
            pruned.add(arc.source)
        ways[arc.target] += [(way[0] + arc.score, (arc.edge, way)) for way in ways[arc.source]]
    paths = []
    for way in heapq.nlargest(ALTERNATIVES, (w for end in ends for w in ways[end]), itemgetter(0)):
        score, edges = way[0], []
        while way[1]:
            edge, way = way[1]
            edges.append(edge)
        paths.append((score, edges[::-1]))
    return paths
