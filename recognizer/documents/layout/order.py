"""Puts runs of words that were found apart, in cells and outside them, into the lines of a page."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.documents.layout.lines import BOTTOM, LEFT, RIGHT, TOP
from recognizer.documents.layout.page import Line, Placed
from recognizer.writing.ink import Array

NEARBY = 5  # characters, that say at what level a run lies


def edges_of_placed(characters: Sequence[Placed]) -> Array:
    rectangles = np.array([character.rectangle for character in characters], float).reshape(-1, 4)
    return np.hstack([rectangles[:, :2], rectangles[:, :2] + rectangles[:, 2:]])


def _misfit(line: Array, run: Array) -> float:
    """How far apart their levels are where they come nearest, in heights; infinite if one lies
    over the other. Going by the nearest ends lets a line follow a page that curves."""
    gaps = np.maximum(line[:, None, LEFT] - run[:, RIGHT], run[:, LEFT] - line[:, None, RIGHT])
    ours, theirs = (
        line[gaps.min(axis=1).argsort()[:NEARBY]],
        run[gaps.min(axis=0).argsort()[:NEARBY]],
    )
    levels = [np.median(part[:, TOP] + part[:, BOTTOM]) / 2 for part in (ours, theirs)]
    height = max((part[:, BOTTOM] - part[:, TOP]).max() for part in (ours, theirs))
    return np.inf if gaps.min() < -0.3 * height else float(abs(levels[0] - levels[1]) / height)


def in_reading_order(runs: Sequence[Line]) -> list[Line]:
    pairs = [(run, edges_of_placed([c for word in run for c in word])) for run in runs if run]
    lines: list[tuple[Line, Array]] = []
    for run, edges in sorted(pairs, key=lambda pair: pair[1][:, LEFT].min()):
        top, bottom = edges[:, TOP].min(), edges[:, BOTTOM].max()
        misfits = [
            _misfit(own, edges)
            if own[:, TOP].min() < bottom and own[:, BOTTOM].max() > top
            else np.inf
            for _, own in lines
        ]
        if min(misfits, default=np.inf) < 0.6:
            words, own = lines[best := int(np.argmin(misfits))]
            words = sorted(words + run, key=lambda word: word[0].rectangle[0])
            lines[best] = words, np.vstack([own, edges])
        else:
            lines.append((run, edges))
    return [words for words, own in sorted(lines, key=lambda line: line[1][:, TOP::2].mean())]
