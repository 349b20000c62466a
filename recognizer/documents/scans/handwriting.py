"""Parts a page's handwriting from its print, by the network's view of each pixel.

That view is noisy at the edges of what it knows. But a letter is all of one kind, a word mostly is,
and one pen looks alike all over a page. So each piece of ink is settled by a vote of those three.
Letters of straight lines look like type in any hand, so they also go by the writing beside them.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.documents.layout.lines import heights, widths
from recognizer.documents.scans.blots import Blots, Mask, grown, pen_width
from recognizer.documents.scans.paper import in_grey, inked, visible
from recognizer.models.hand_finder import BLOCK, TURN_BLOCK, Found, find_hand
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

SUREST = 6.0  # log odds: no pixel's vote counts for more
CLEARLY_PRINT, NEARLY_WRITING = -3.0, -1.5
MIXED = 0.3  # of a piece: with more that is clearly print, it is not one letter
SHORTEST_RULE = 90  # pixels: nor is it if a stretch so long is
SAYS = np.array([0.4, 0.3, 0.3])  # of a piece itself, its word, and the pieces that look like it
SURE = 1.0  # a page with no piece above this has no handwriting
DOUBTFUL = -3.5  # a piece above this is handwriting if it follows some, in the same pen
SAME_PEN = 16.0  # the squared distance between looks
COMPANY = 2  # likely letters, which together are as good as a sure one
REACH = 2.5  # along a line, in heights of a letter
# The odds of a page's most print-like letters, and what is then added to its odds: on a page with
# no plain type, doubtful letters are handwriting.
LOW_ODDS, LIFTS = (-5.0, -3.5), (0.0, 2.5)
SPARSE = 0.18  # of its rectangle: type fills more, and a frame less
DARKER = 1.5  # than the ruling that it crosses: such ink is no part of it
LOOK_SPREADS = np.array([0.035, 0.035, 0.15, 0.15, 0.25])
LETTER = 8  # pixels: a smaller piece has no say
MOST_VOTERS = 600
MOST_PIECES = 12_000


@dataclass(frozen=True)
class Separated:
    """A page, with its handwriting told from the rest."""

    grey: Pixels  # the darkness of everything
    writing: Mask
    ticks: Mask  # within `writing`
    blots: Mask
    turn_scores: Array  # the mean log probability of each number of clockwise quarter turns

    def turned(self, quarter_turns: int) -> Separated:
        """Clockwise."""

        def turn(plane: NDArray[Any]) -> NDArray[Any]:
            return np.ascontiguousarray(np.rot90(plane, -quarter_turns))

        scores = np.roll(self.turn_scores, -quarter_turns)
        return Separated(
            turn(self.grey), turn(self.writing), turn(self.ticks), turn(self.blots), scores
        )


def words_among(edges: Array) -> NDArray[np.intp]:
    """A number for each piece, which those that follow one another closely share."""
    reach = 0.35 * np.clip(heights(edges), 8, 150)[:, None] * np.array([-1, -0.3, 1, 0.3])
    wide = ((edges + reach) / 2).astype(int).clip(0)
    covered = np.zeros((wide[:, 3].max() + 1, wide[:, 2].max() + 1), bool)
    for left, top, right, bottom in wide.tolist():
        covered[top : bottom + 1, left : right + 1] = True
    return Blots(covered).at(wide[:, 0], wide[:, 1])


def _pieces(odds: Array, wholes: Blots, grey: Pixels) -> Blots:
    """The connected pieces of ink. Where writing touches print, the network parts the two."""
    ink, is_print = wholes.only(np.ones(len(wholes), bool)), odds < CLEARLY_PRINT
    printed = Blots(ink & is_print)
    has_rule = wholes.shares(printed.only(printed.extents > SHORTEST_RULE)) > 0
    mixed = wholes.only(has_rule | (wholes.shares(is_print) > MIXED))
    ruling = mixed & (is_print | ~grown(odds > NEARLY_WRITING, 2))
    if ruling.any():
        ruling &= grey < min(DARKER * np.quantile(grey[ruling], 0.85), 256)
    return Blots(ink & ~ruling)


def _looks(pieces: Blots, colours: Pixels, grey: Pixels) -> Array:
    """Each piece's hue, darkness, line width and size, in units of how much one pen's vary."""
    inked_ = pieces.only(np.ones(len(pieces), bool))
    red, green, blue = (pieces.means(colours[..., channel], grey) for channel in range(3))
    total = red + green + blue + 1
    outline = pieces.shares(inked_ & grown(~inked_, 1))
    looks = (
        (red - blue) / total,
        (green - blue) / total,
        np.log(pieces.peaks(grey) + 1),
        np.log(outline + 0.01),
        np.log(pieces.extents),
    )
    return np.column_stack(looks) / LOOK_SPREADS


def _vote_of_lookalikes(looks: Array, votes: Array, may_vote: Mask) -> Array:
    voters = np.flatnonzero(may_vote)[:: 1 + np.count_nonzero(may_vote) // MOST_VOTERS]
    squares = np.square(looks).sum(axis=1)
    distances = squares[:, None] + squares[voters] - 2 * looks @ looks[voters].T
    likeness = np.exp(-0.5 * distances.clip(0, 60))
    return likeness @ votes[voters] / (likeness.sum(axis=1) + 1)


def _near(sure: Mask, likely: Mask, edges: Array, size: float) -> Mask:
    """The sure pieces, and the likely ones that are in a line with a sure one, or with several."""
    kept, others = sure.copy(), edges[likely]
    support = np.where(sure, COMPANY, heights(edges) > 0.8 * size)[likely]
    for i in np.flatnonzero(likely & ~sure):
        gaps = np.maximum(others[:, :2] - edges[i, 2:], edges[i, :2] - others[:, 2:])
        kept[i] = (gaps < size * np.array([3 * REACH, 0.4])).all(axis=1) @ support >= COMPANY
    return kept


def _with_followers(is_writing: Mask, may_follow: Mask, edges: Array, pens: Array) -> Mask:
    """Adds the pieces that stand in a line with writing of their height and their pen."""
    is_writing, tall = is_writing.copy(), heights(edges)
    waiting = np.flatnonzero(is_writing & (tall > LETTER)).tolist()
    others = np.flatnonzero(may_follow & ~is_writing & (tall > LETTER))
    while waiting and len(others):
        own = waiting.pop()
        gaps = np.maximum(edges[others, :2] - edges[own, 2:], edges[own, :2] - edges[others, 2:])
        follows = (
            (gaps[:, 0] < REACH * tall[own])
            & (-gaps[:, 1] > 0.6 * tall[own])
            & (np.abs(np.log(tall[others] / tall[own])) < 0.35)
            & (np.square(pens[others] - pens[own]).sum(axis=1) < SAME_PEN)
        )
        is_writing[others[follows]] = True
        waiting += others[follows].tolist()
        others = others[~follows]
    return is_writing


def _with_straight_letters(writing: Mask, wholes: Blots, colours: Pixels, grey: Pixels) -> Mask:
    """A straight L looks like a form's corner mark, but is a letter in a word of the same pen."""
    shares, edges = wholes.shares(writing), wholes.edges
    tall, wide = heights(edges), widths(edges)
    is_letter = (tall > LETTER) & (wide > 0.3 * tall) & (wide < tall)
    is_open = wholes.areas < 2 * SPARSE * wide * tall
    written, pens = np.flatnonzero(shares > 0.9), _looks(wholes, colours, grey)[:, :-1]
    added = np.zeros(len(wholes), bool)
    for i in np.flatnonzero((shares == 0) & is_letter & is_open):
        gaps = np.maximum(edges[written, 0] - edges[i, 2], edges[i, 0] - edges[written, 2])
        added[i] = (
            (gaps > 0)
            & (gaps < 0.5 * tall[i])
            & (np.abs(edges[written, 1::2] - edges[i, 1::2]).max(axis=1) < 0.12 * tall[i])
            & (np.square(pens[written] - pens[i]).sum(axis=1) < SAME_PEN / 8)
        ).any()
    return writing | wholes.only(added)


def _lifted(odds: Array, wholes: Blots, grey: Pixels) -> Array:
    """The odds, raised if the page has no plain type."""
    means, edges = wholes.means(odds, grey), wholes.edges
    is_frame = (means < CLEARLY_PRINT) & (wholes.areas < SPARSE * widths(edges) * heights(edges))
    if not (letters := (wholes.extents > LETTER) & ~is_frame).any():
        return odds
    lift = np.float32(np.interp(np.quantile(means[letters], 0.2), LOW_ODDS, LIFTS))
    return odds + lift * wholes.only(letters & (means > LOW_ODDS[0])) if lift else odds


def _by_vote(odds: Array, colours: Pixels, grey: Pixels, seen: Mask, ticks: Mask) -> Mask:
    ink = inked(grey) | (seen & grown(odds > 0, 1))
    wholes = Blots(ink)
    odds = _lifted(odds, wholes, grey)
    pieces = _pieces(odds, wholes, grey)
    if not (sized := pieces.extents > LETTER).any():
        return np.zeros_like(ink)
    votes = pieces.means(np.clip(odds, -SUREST, SUREST), grey)
    words, looks = words_among(pieces.edges), _looks(pieces, colours, grey)
    of_word = (np.bincount(words, votes * pieces.areas) / np.bincount(words, pieces.areas))[words]
    settled = np.column_stack([votes, of_word, _vote_of_lookalikes(looks, votes, sized)]) @ SAYS
    if settled[sized].max() < SURE:
        return np.zeros_like(ink)
    sure = ((np.maximum(votes, settled) > SURE) | (pieces.shares(ticks) > 0.5)) & (settled > 0)
    is_writing = _near(sure, settled > 0, pieces.edges, float(np.median(pieces.extents[sized])))
    is_writing = _with_followers(is_writing, votes > DOUBTFUL, pieces.edges, looks[:, :-1])
    return _with_straight_letters(pieces.only(is_writing), wholes, colours, grey)


def _without_specks(writing: Mask) -> Mask:
    pieces = Blots(writing)
    kept = pieces.areas >= max(0.7 * pen_width(writing) ** 2, 5)
    return pieces.only(
        kept & (pieces.areas >= np.sort(pieces.areas)[-MOST_PIECES:].min(initial=np.inf))
    )


def _turn_scores(found: Found, seen: Mask) -> Array:
    _, rows, columns = found.turns.shape
    height, width = seen.shape
    padded = np.pad(seen, [(0, rows * TURN_BLOCK - height), (0, columns * TURN_BLOCK - width)])
    inked = cv2.resize(padded.astype(np.float32), (columns, rows), interpolation=cv2.INTER_AREA)
    chances = np.exp(found.turns)
    weights = np.minimum(inked, 0.15) * (chances.max(axis=0) - 0.25) ** 2
    return (np.maximum(found.turns, -5) * weights).sum(axis=(1, 2)) / (weights.sum() + 0.05)


def separated(colours: Pixels) -> Separated:
    """`colours` is the darkness of a straight page."""
    found, grey = find_hand(colours), in_grey(colours)
    seen, (height, width) = visible(grey), grey.shape
    ticks, blots = (
        (odds > 0).repeat(BLOCK, axis=0).repeat(BLOCK, axis=1)[:height, :width]
        for odds in (found.ticks, found.blots)
    )
    writing = _without_specks(_by_vote(found.writing, colours, grey, seen, ticks))
    return Separated(grey, writing, ticks & writing, blots & writing, _turn_scores(found, seen))
