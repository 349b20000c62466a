"""From the line network's frames to a lattice of words, by prefix beam search.

The frames where a space may be are the lattice's nodes. A search starts at each likely node, and
leaves its best words at each later node that it reaches, so time grows with the line's length only.
"""

from __future__ import annotations

import heapq
import math
from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from recognizer.language.word_prior import Prefix, WordPrior
from recognizer.models.line.tokens import NUMBERS, TOKENS
from recognizer.writing.ink import Array

BEAM = 24  # prefixes kept by one search
FAINTEST_TOKEN = 2e-4
FAINTEST_PREFIX = 1e-4  # beside the best
FAINTEST_SPACE = 2e-3
SPACE_WEIGHT = 1.0  # the exponent on the network's belief in a space, or in none
WORD_BONUS = 0.6  # in log odds, like the two margins
SEARCH_MARGIN = 9  # a search that is this far behind the best is given up
WORD_MARGIN = 9
SEARCHES = 5  # at one time
WORDS = 8  # between two nodes

Frame = tuple[float, list[tuple[str, float]]]  # the chance of a blank, and of each likely token


@dataclass(frozen=True, slots=True)
class Edge:
    """A word between two nodes. Its tokens are "" if the frames may hold nothing."""

    start: int
    end: int
    tokens: str
    score: float  # the log of the ink's evidence and the word's own prior


@dataclass(frozen=True, slots=True)
class Lattice:
    """The words that a line may hold, between the places where a space may be."""

    nodes: list[int]  # the frame at which each is
    edges: list[Edge]  # in the order of their ends


def _spaces(chances: Array) -> list[tuple[int, float]]:
    """Each stretch of frames that may hold a space: its likeliest frame, and the chance."""
    likely = np.concatenate([[False], chances > FAINTEST_SPACE / 2, [False]])
    found = []
    for first, last in np.flatnonzero(likely[1:] != likely[:-1]).reshape(-1, 2).tolist():
        stretch = chances[first:last].tolist()
        chance = min(1 - math.prod(1 - p for p in stretch), 1 - 1e-6)
        frame = first + stretch.index(max(stretch))
        if chance > FAINTEST_SPACE and 0 < frame < len(chances) - 1:
            found.append((frame, chance))
    return found


def _frames(probabilities: Array) -> list[Frame]:
    """A space counts as a blank here."""
    space = NUMBERS[" "]
    frames: list[Frame] = [
        (p, []) for p in (probabilities[:, 0] + probabilities[:, space]).tolist()
    ]
    times, numbers = np.nonzero(probabilities > FAINTEST_TOKEN)
    chances = probabilities[times, numbers].tolist()
    for time, number, chance in zip(times.tolist(), numbers.tolist(), chances, strict=True):
        if number not in (0, space):
            frames[time][1].append((TOKENS[number], chance))
    return frames


class _Search:
    """The likeliest prefixes of a word that starts at one node."""

    def __init__(self, root: Prefix, start: int, lead: float) -> None:
        self.start, self.lead = start, lead  # `lead` is the best score of the line up to `start`
        self.score = 0.0  # of the best prefix, whose mass is 1
        # Each prefix, with its mass in all and the part of that which ends in a blank.
        self._beam = [(root, 1.0, 1.0)]

    def advance(self, frames: list[Frame]) -> None:
        after_blank = False
        for blank, tokens in frames:
            if tokens:
                self._step(blank, tokens)
            elif not after_blank:
                self._beam = [(prefix, mass, mass) for prefix, mass, _ in self._beam]
            after_blank = not tokens

    def _step(self, blank: float, tokens: list[tuple[str, float]]) -> None:
        blanks = {prefix: mass * blank for prefix, mass, _ in self._beam}
        masses = blanks.copy()
        for prefix, mass, in_blank in self._beam:
            for token, chance in tokens:
                reach = mass * chance
                if token == prefix.last:
                    masses[prefix] += reach - in_blank * chance
                    reach = in_blank * chance
                if reach > FAINTEST_PREFIX:
                    child = prefix.extended(token)
                    masses[child] = masses.get(child, 0) + reach * child.factor
        best = sorted(masses.items(), key=itemgetter(1), reverse=True)[:BEAM]
        if top := best[0][1]:
            self.score += math.log(top)
            self._beam = [
                (prefix, mass / top, blanks.get(prefix, 0) / top)
                for prefix, mass in best
                if mass > FAINTEST_PREFIX * top
            ]

    def words(self, end: int, space_score: float) -> list[Edge]:
        """The best, if the word ends here."""
        ended = [(mass * prefix.end_factor(), prefix.text) for prefix, mass, _ in self._beam]
        scores = [
            (self.score + space_score + math.log(mass + 1e-300) + WORD_BONUS * bool(text), text)
            for mass, text in heapq.nlargest(WORDS, ended)
        ]
        return [Edge(self.start, end, text, score) for score, text in scores]


def word_lattice(probabilities: Array, prior: WordPrior) -> Lattice:
    """`probabilities` has a row of `TOKENS` for each frame."""
    frames, root = _frames(probabilities), Prefix(prior)
    spaces = [*_spaces(probabilities[:, NUMBERS[" "]]), (len(frames), 1.0)]
    nodes, edges, searches = [0], [], [_Search(root, 0, 0)]
    for node, (frame, chance) in enumerate(spaces, 1):
        arrivals = []
        for search in searches:
            search.advance(frames[nodes[-1] : frame])
            found = search.words(node, SPACE_WEIGHT * math.log(chance))
            arrivals += [(search.lead + edge.score, edge) for edge in found]
            search.score += SPACE_WEIGHT * math.log(1 - chance + 1e-300)
        best = max(score for score, _ in arrivals)
        edges += [edge for score, edge in arrivals if score > best - WORD_MARGIN]
        nodes.append(frame)
        searches.append(_Search(root, node, best))
        searches.sort(key=lambda search: -search.lead - search.score)
        least = searches[0].lead + searches[0].score - SEARCH_MARGIN
        searches = [s for s in searches[:SEARCHES] if s.lead + s.score > least]
    return Lattice(nodes, edges)
