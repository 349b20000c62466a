"""Strokes that edit, as opposed to strokes that write. Lengths are in the units of the box."""

from __future__ import annotations

import numpy as np

from recognizer import Box
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array, bounds, travelled

STRIKE_BOXES, STRIKE_LENGTH = 1.5, 1.25  # its least width in boxes; its most length in widths
BORDER = 7.0  # either side of a box's edge
SMALLEST_SCRATCH = 16.0  # anything less is a dot, filled in
DOT_HEIGHT, DOT_REACH = 30.0, 10.0  # how far a dot may lie above its stem, and beside it
_ANGLES = np.radians([0, 30, 60, 90, 120, 150])


def extent(stroke: Array) -> Array:
    """A stroke's width and height."""
    return np.ptp(stroke[:, :2], axis=0)


def _length(stroke: Array) -> float:
    return float(travelled(stroke)[-1])


def _legs(values: list[float], least: float) -> int:
    """How many times a coordinate swings by at least `least`, one way and then the other."""
    legs, way, low, high = 0, 0, values[0], values[0]
    for value in values:
        low, high = min(low, value), max(high, value)
        if way <= 0 and value - low >= least:
            legs, way, low, high = legs + 1, 1, value, value
        elif way >= 0 and high - value >= least:
            legs, way, low, high = legs + 1, -1, value, value
    return legs


def zigzags(stroke: Array, over_ink: bool = False, script: Script = DEFAULT_SCRIPT) -> bool:
    """Whether a stroke goes to and fro more, and more tightly, than a character does; at any size.

    An m has six upright legs and an E six level ones, but they are spread out. Over ink that is
    already finished, less is asked. More is asked in Chinese, which zigzags when joined up.
    """
    length = _length(stroke)
    if length <= 2.5 * extent(stroke).max():
        return False
    for angle in _ANGLES:
        along = stroke[:, :2] @ (np.cos(angle), np.sin(angle))
        reach = float(np.ptp(along))
        if np.abs(np.diff(along)).sum() < 0.8 * length:
            continue
        across = np.ptp(stroke[:, :2] @ (-np.sin(angle), np.cos(angle)))
        legs = _legs(along.tolist(), 0.5 * reach)
        spacing = across / reach / max(legs, 1)
        level = np.sin(angle) < 0.6
        if script.strokes_zigzag:
            if _legs(along.tolist(), 0.65 * reach) >= 9 - 3 * over_ink and spacing < 0.15:
                return True
            continue
        if legs >= 9 or (legs >= 7 and (level or over_ink)):
            return True
        if level and legs >= 5 - over_ink and spacing < (0.25 if over_ink else 0.14):
            return True
    return False


def strikes_through(stroke: Array, box: Box) -> bool:
    """Whether it is one level line across more than one box. A joined-up word is far longer."""
    width, height = extent(stroke)
    return bool(
        width > max(STRIKE_BOXES * box.width, 2 * height)
        and _length(stroke) < STRIKE_LENGTH * width
    )


def is_scratch(stroke: Array, over_ink: bool, script: Script) -> bool:
    """Whether it is a scribble. Less is asked of one that lies `over_ink` that is finished."""
    return extent(stroke).max() >= SMALLEST_SCRATCH and zigzags(stroke, over_ink, script)


def border_drawn(stroke: Array, box: Box) -> int | None:
    """0 or 1 for a long line down the box's left or right edge."""
    width, height = extent(stroke)
    if height < 0.75 * box.height or width > 0.2 * height:
        return None
    x = stroke[:, 0].mean()
    return 0 if x < BORDER else 1 if x > box.width - BORDER else None


def dots(mark: Array, stem: Array) -> bool:
    """Whether a small mark lies above an upright stroke, as the dot of an i or a j does."""
    (left, top), (right, bottom) = bounds([stem])
    x, y = mark[0, :2]
    upright = bottom - top > right - left
    return bool(upright and top - DOT_HEIGHT < y < top and left - DOT_REACH < x < right + DOT_REACH)
