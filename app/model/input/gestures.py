"""Strokes that edit, as opposed to strokes that write. Lengths are in the units of the box."""

from __future__ import annotations

import numpy as np

from recognizer import Box, Ink
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array, bounds, travelled

TAP = 5.0
SMALLEST_SCRATCH = 16.0  # anything less is a dot, filled in
_ANGLES = np.radians([0, 30, 60, 90, 120, 150])


def _extent(stroke: Array) -> Array:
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
    if length <= 2.5 * _extent(stroke).max():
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


def is_tap(stroke: Array) -> bool:
    return bool(_extent(stroke).max() < TAP)


def is_scratch(stroke: Array, over_ink: bool, script: Script) -> bool:
    """A scribble, or a line that strikes through more than one box."""
    width, height = _extent(stroke)
    if width > 1.5 * script.box.width and width > 2 * height:
        return True
    return max(width, height) >= SMALLEST_SCRATCH and zigzags(stroke, over_ink, script)


def border_drawn(stroke: Array, box: Box) -> int | None:
    """0 or 1 for a long line down the box's left or right edge."""
    width, height = _extent(stroke)
    if height < 0.75 * box.height or width > 0.2 * height:
        return None
    x = stroke[:, 0].mean()
    return 0 if x < 7 else 1 if x > box.width - 7 else None


def writes_over(stroke: Array, ink: Ink) -> bool:
    """Whether a stroke on finished ink begins it again, and is not a late dot, bar or accent."""
    (low, high), (new_low, new_high) = bounds(ink.strokes), bounds([stroke])
    shared = np.minimum(high, new_high) - np.maximum(low, new_low)
    if shared[0] < -4 or shared[1] < 0.55 * (high - low)[1] or _extent(stroke)[1] < 12:
        return False
    first = ink.strokes[0]
    old, new = first[-1, :2] - first[0, :2], stroke[-1, :2] - stroke[0, :2]
    if len(ink.strokes) > 1 or np.hypot(*old) < 0.85 * _length(first):
        return True
    # One line may be the stem of a B or half of an x. Only the same line again replaces it.
    return bool(abs(old @ new) > 0.93 * np.hypot(*old) * _length(stroke) and shared[0] > -2)
