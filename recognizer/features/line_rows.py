"""Writing that ran out of room and went on in another row, laid end to end again."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from recognizer.features.line import drawn_lengths
from recognizer.writing.ink import Array

# In standard deviations of a row's height.
RETURN = 10  # the least that the pen goes back, to begin a new row
DROP = 3.5  # the least that the new row lies from the last
LEAST_INK = 30  # in a new row; late dots and bars have less
GAP = 4  # left between two rows
FLATTEST = 0.3  # of either row; an underline or the bar of a T is flatter


def _begins_a_row(row: Array, following: Array) -> bool:
    """`following` runs up to the pen's next long way back."""
    beside = row[row[:, 0] <= following[:, 0].max(), 1]
    if not len(beside):
        return False
    spread = max(row[:, 1].std(), following[:, 1].std())
    return bool(
        row[-1, 0] - following[0, 0] > RETURN * spread
        and abs(following[:, 1].mean() - beside.mean()) > DROP * spread
        and drawn_lengths(*following.T).sum() > LEAST_INK * spread
        and min(row[:, 1].std(), following[:, 1].std()) > FLATTEST * spread
    )


def unwrapped(path: Array) -> Array:
    """A path of one row is returned as it is."""
    x, starts = path[:, 0], np.flatnonzero(path[1:, 2]) + 1
    returns = starts[x[starts - 1] - x[starts] > (x[starts - 1] - x.min()) / 2].tolist()
    firsts = [0]
    for first, end in pairwise([*returns, len(path)]):
        if _begins_a_row(path[firsts[-1] : first], path[first:end]):
            firsts.append(first)
    rows = np.split(path, firsts[1:])
    for number in range(1, len(rows)):
        last, row = rows[number - 1], rows[number]
        right = last[:, 0].max() + GAP * last[:, 1].std() - row[:, 0].min()
        rows[number] = row + np.array([right, last[:, 1].mean() - row[:, 1].mean(), 0])
    return np.concatenate(rows)
