"""Decides which neighbouring pieces of a line make one character: by their gaps, and by reading."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from recognizer.documents.layout.lines import BOTTOM, FEWEST_SPACED, LEFT, RIGHT, SPACED, TOP
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array

WIDTH_COST = 5.0  # for each unit by which a character is narrower or wider than usual
CLOSE_COST = 1.0  # of two characters that lack the usual clearance
# In a line whose letters stand well apart, as in a comb, two that are crowded are probably one.
CROWDED, CROWDED_COST = 0.25, 3.0  # the first of the usual gap
SMALL_COST, SMALL_BELOW = 1.5, 0.4  # of a character that is this small
MOST_GAP_COST = 6  # a group whose gaps cost more than this is not tried
LEAST_WEIGHT = 0.8  # of a narrow group's reading


def group_pieces(
    edges: Array,
    size: float,
    script: Script,
    scorer: Callable[[Sequence[slice]], Array],
    cut_costs: Array | None = None,
) -> list[slice]:
    """The runs of pieces that make characters, at the least cost in all.

    `edges` are the pieces', from the left. `cut_costs` are those of beginning a character with each
    piece.
    """
    rules, count = script.page.grouping, len(edges)
    scaled = (edges / size).tolist()
    reach = np.maximum.accumulate(edges[:, RIGHT]) / size
    begins = np.minimum.accumulate(edges[::-1, LEFT])[::-1] / size
    gaps = np.append(np.inf, begins[1:] - reach[:-1])  # before each piece
    breadth = (edges[:, RIGHT] - edges[:, LEFT]) / size + 0.1
    overlap = (-gaps / np.minimum(breadth, np.roll(breadth, 1))).clip(0, 1)
    starting = (
        rules.overlap_cost * overlap**2
        + CLOSE_COST * (gaps < rules.clearance)
        + rules.character_cost
    )
    if not script.page.square and count > FEWEST_SPACED and (usual := np.median(gaps[1:])) > SPACED:
        starting += CROWDED_COST * (gaps < CROWDED * usual)
    starting += 0 if cut_costs is None else cut_costs
    bound = (-gaps > rules.binding_overlap) & (cut_costs is None or cut_costs == 0)

    groups, costs, weights = [], [], []
    for first in np.flatnonzero(~bound).tolist():
        left, top, right, bottom = scaled[first]
        cost, offered = float(starting[first]), 0
        for last in range(first, count):
            piece = scaled[last]
            left, right = min(left, piece[LEFT]), max(right, piece[RIGHT])
            top, bottom = min(top, piece[TOP]), max(bottom, piece[BOTTOM])
            cost += rules.gap_cost * max(gaps[last] - rules.free_gap, 0) if last > first else 0
            if offered and (right - left > rules.widest or cost - starting[first] > MOST_GAP_COST):
                break
            if last + 1 == count or not bound[last + 1]:
                narrowest, widest = rules.usual_widths
                odd = max(narrowest - (right - left), right - left - widest, 0)
                small = max(right - left, bottom - top) < SMALL_BELOW
                groups.append(slice(first, last + 1))
                costs.append(cost + WIDTH_COST * odd + SMALL_COST * small)
                weights.append(
                    max(right - left, LEAST_WEIGHT)
                )  # or fewer characters would cost less
                if (offered := offered + 1) == rules.most_pieces:
                    break

    # A group with no rival need not be read.
    rivals = np.zeros(count + 1, int)
    np.add.at(rivals, [g.start for g in groups], 1)
    np.add.at(rivals, [g.stop for g in groups], -1)
    contested = np.flatnonzero(rivals.cumsum()[[g.start for g in groups]] > 1)
    totals = np.array(costs)
    if len(contested):
        totals[contested] -= np.array(weights)[contested] * scorer([groups[i] for i in contested])

    best: dict[int, tuple[float, slice]] = {0: (0.0, slice(0))}
    for group, total in zip(groups, totals.tolist(), strict=True):
        if (total := best[group.start][0] + total) < best.get(group.stop, (np.inf,))[0]:
            best[group.stop] = total, group
    chosen = [best[count][1]]
    while chosen[-1].start:
        chosen.append(best[chosen[-1].start][1])
    return chosen[::-1]
