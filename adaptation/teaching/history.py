"""How many characters were sent and misread, kept as counts so that it says nothing of the text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

BLOCK = 20  # characters
MOST_BLOCKS = 400  # beyond this, the older ones are merged in pairs


class Tally(NamedTuple):
    """Counts for some characters. They are below zero where sending was undone."""

    characters: int = 0
    errors: int = 0
    untaught_errors: int = 0  # that the base model alone would have made

    def negated(self) -> Tally:
        return Tally(*(-count for count in self))


Block = tuple[int, Tally]  # with its day, counted from 1970


def total(tallies: Iterable[Tally]) -> Tally:
    return Tally(*map(sum, zip(*tallies, strict=True)))


def _part(tally: Tally, characters: int) -> Tally:
    """A share of the counts, for so many of its characters."""
    return Tally(*(round(count * characters / tally.characters) for count in tally))


def extended(blocks: Sequence[Block], tally: Tally, day: int) -> list[Block]:
    """The history with more counts. A text's errors are spread evenly over its blocks."""
    result = list(blocks)
    while result and (result[-1][1].characters < BLOCK or min(tally) < 0 or not tally.characters):
        tally = total([result.pop()[1], tally])
    while tally.characters > 0:
        block = _part(tally, tally.characters if tally.characters < 2 * BLOCK else BLOCK)
        result.append((day, Tally(*(max(count, 0) for count in block))))
        tally = total([tally, block.negated()])
    while len(result) > MOST_BLOCKS:
        old = result[: MOST_BLOCKS // 2]
        pairs = zip(old[::2], old[1::2], strict=True)
        result[: len(old)] = [(later, total([a, b])) for (_, a), (later, b) in pairs]
    return result
