"""Decides which neighbouring pieces of a line make one character: by their gaps, and by reading."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from recognizer.ink import Array
from recognizer.layout.lines import BOTTOM, LEFT, RIGHT, TOP


@dataclass(frozen=True)
class Rules:
    """Lengths are in character heights, and costs in log odds."""

    most_pieces: int
    widest: float
    usual_widths: tuple[float, float]
    free_gap: float  # within a character
    gap_cost: float
    overlap_cost: float  # of two characters, one wholly above the other
    clearance: float  # that two characters usually keep
    each: float


RULES = {
    "latin": Rules(5, 2.0, (0.0, 1.3), 0.0, 16, 6, 0.04, 0.3),
    "chinese": Rules(14, 1.6, (0.5, 1.1), 0.08, 14, 6, 0.15, 0.2),
}
WIDTH_COST, CLOSE_COST, SMALL_COST = 5.0, 1.0, 1.5


def characters_in(
    edges: Array,
    size: float,
    script: str,
    oneness: Callable[[Sequence[slice]], Array],
    cut_costs: Array | None = None,
) -> list[slice]:
    """`edges` are the pieces', from the left; `cut_costs`, of beginning a character with each."""
    rules, count = RULES[script], len(edges)
    scaled = (edges / size).tolist()
    reach = np.maximum.accumulate(edges[:, RIGHT]) / size
    begins = np.minimum.accumulate(edges[::-1, LEFT])[::-1] / size
    gaps = np.append(np.inf, begins[1:] - reach[:-1])  # before each piece
    breadth = (edges[:, RIGHT] - edges[:, LEFT]) / size + 0.1
    overlap = (-gaps / np.minimum(breadth, np.roll(breadth, 1))).clip(0, 1)
    starting = rules.overlap_cost * overlap**2 + CLOSE_COST * (gaps < rules.clearance) + rules.each
    starting += 0 if cut_costs is None else cut_costs
    # Chinese has many pieces, and those well above one another always belong together.
    bound = (-gaps > 0.3) & (script == "chinese") & (cut_costs is None or cut_costs == 0)

    groups, costs, weights = [], [], []
    for first in np.flatnonzero(~bound).tolist():
        left, top, right, bottom = scaled[first]
        cost, offered = float(starting[first]), 0
        for last in range(first, count):
            piece = scaled[last]
            left, right = min(left, piece[LEFT]), max(right, piece[RIGHT])
            top, bottom = min(top, piece[TOP]), max(bottom, piece[BOTTOM])
            cost += rules.gap_cost * max(gaps[last] - rules.free_gap, 0) if last > first else 0
            if offered and (right - left > rules.widest or cost - starting[first] > 6):
                break
            if last + 1 == count or not bound[last + 1]:
                narrowest, widest = rules.usual_widths
                odd = max(narrowest - (right - left), right - left - widest, 0)
                small = max(right - left, bottom - top) < 0.4
                groups.append(slice(first, last + 1))
                costs.append(cost + WIDTH_COST * odd + SMALL_COST * small)
                weights.append(max(right - left, 0.8))  # or fewer characters would cost less
                if (offered := offered + 1) == rules.most_pieces:
                    break

    # A group with no rival need not be read.
    rivals = np.zeros(count + 1, int)
    np.add.at(rivals, [g.start for g in groups], 1)
    np.add.at(rivals, [g.stop for g in groups], -1)
    contested = np.flatnonzero(rivals.cumsum()[[g.start for g in groups]] > 1)
    totals = np.array(costs)
    if len(contested):
        totals[contested] -= np.array(weights)[contested] * oneness([groups[i] for i in contested])

    best: dict[int, tuple[float, slice]] = {0: (0.0, slice(0))}
    for group, total in zip(groups, totals.tolist(), strict=True):
        if (total := best[group.start][0] + total) < best.get(group.stop, (np.inf,))[0]:
            best[group.stop] = total, group
    chosen = [best[count][1]]
    while chosen[-1].start:
        chosen.append(best[chosen[-1].start][1])
    return chosen[::-1]
