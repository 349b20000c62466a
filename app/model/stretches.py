"""Cuts a long run of boxes into stretches, so that an edit has only its neighbours read again.

Text with no spaces is one run, however long it grows.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

READ_WHOLE = 12  # boxes
CONTEXT = 4  # boxes on either side, that are read with a stretch
SPACING = 3  # a stretch is longer than this, and on average twice as long
SCRAMBLER = 0x9E3779B1


class Stretch(NamedTuple):
    """Places in a run."""

    read: slice
    kept: slice  # of what is read, the part that is not just context


def _scrambled(serial: int) -> int:
    mixed = serial * SCRAMBLER % 2**32
    return (mixed ^ mixed >> 15) * SCRAMBLER % 2**32


def stretches(serials: Sequence[int]) -> Iterator[Stretch]:
    """The cuts go by the cells' serial numbers, so they stay put when boxes are added or removed.

    >>> list(stretches(range(5)))
    [Stretch(read=slice(0, 5, None), kept=slice(0, 5, None))]
    """
    count, ranks = len(serials), list(map(_scrambled, serials))
    inner = range(SPACING, count - SPACING) if count > READ_WHOLE else ()
    cuts = [i for i in inner if ranks[i] == min(ranks[i - SPACING : i + SPACING + 1])]
    for start, end in pairwise([0, *cuts, count]):
        first = max(start - CONTEXT, 0)
        yield Stretch(slice(first, min(end + CONTEXT, count)), slice(start - first, end - first))
