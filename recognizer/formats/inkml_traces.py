"""The points of an InkML trace: its channels, their units, and difference-coded values.

W3C, "Ink Markup Language (InkML)", 2011, sections 3.1 and 3.2.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.contents import numbers
from recognizer.formats.inkml_mappings import Affine
from recognizer.formats.limits import check_limit
from recognizer.formats.markup import Element
from recognizer.writing.ink import Array

MILLIMETRES = {
    "m": 1e3,
    "cm": 10,
    "mm": 1,
    "in": 25.4,
    "pt": 25.4 / 72,
    "pc": 25.4 / 6,
    "himetric": 0.01,
}
MILLISECONDS = {"s": 1e3, "ms": 1}
VALUE = re.compile(
    r"""([!'"]?)\s*+(-?#[\dA-Fa-f]++|[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?|[TF*?])|(\S)"""
)
KEPT = "XYTF"  # the channels of a point: place, time and pressure
ORDERS = {"!": 0, "'": 1, '"': 2}


@dataclass(frozen=True)
class Format:
    """The channels of a trace, and what to multiply each by."""

    names: tuple[str, ...] = ("X", "Y")
    scales: tuple[float, ...] = (1.0, 1.0)
    has_own_clock: bool = False  # its times count from a timestamp, and not from the trace's start


def _scale(channel: Element, source: Element | None) -> float:
    name, units, resolution = channel.get("name"), channel.get("units"), 1.0
    for fact in source.all("channelProperty") if source else ():
        if (fact.get("channel"), fact.get("name")) == (name, "resolution"):
            resolution = float(numbers([fact.get("value")])[0]) or 1
            units = fact.get("units").removeprefix("1/") or units
    if name == "F":
        return 1 / (float(numbers([channel.get("max", "1")])[0]) or 1)
    size = (MILLISECONDS if name == "T" else MILLIMETRES).get(units, 1) / resolution
    return -size if channel.get("orientation") == "-ve" else size


def format_of(trace_format: Element, source: Element | None) -> Format:
    channels = list(trace_format.all("channel"))
    check_limit("levels of nesting", len(channels))
    names = tuple(channel.get("name") for channel in channels)
    if not {"X", "Y"} <= set(names):
        raise OwnhandError("its trace format has no X and Y channels")
    scales = (_scale(c, source) if c.get("name") in tuple(KEPT) else 1.0 for c in channels)
    return Format(names, tuple(scales), any(channel.get("respectTo") for channel in channels))


def _coded(points: list[str], width: int, before: Array | None) -> Array:
    """Each channel keeps the order of its last prefix: a value, a velocity or an acceleration."""
    orders, state = [0] * width, [[0.0, 0.0, 0.0] for _ in range(width)]
    rows: list[list[float]] = []
    if goes_on := before is not None and len(before) > 0:
        assert before is not None
        for now, last, earlier in zip(state, before[-1], before[-2:][0], strict=False):
            now[:2] = last, last - earlier
    for point in points:
        found = VALUE.findall(point)
        if stray := "".join(value[2] for value in found):
            raise OwnhandError(f"{stray[:12]!r} is not a number")
        if len(found) < 2:
            raise OwnhandError("a point lacks its y")
        for channel, (prefix, word, _) in enumerate(found[:width]):
            order = orders[channel] = ORDERS.get(prefix, orders[channel])
            position, velocity, _ = now = state[channel]
            if word in "*?":  # as before, and unknown
                value = now[order]
            elif word in "TF":
                value = word == "T"
            else:
                value = float.fromhex(word.replace("#", "")[:200]) if "#" in word else float(word)
            step = (
                (value - position, value, velocity + value)[order]
                if rows or order or goes_on
                else 0.0
            )
            state[channel] = [position + step if order else value, step, step - velocity]
        rows.append([now[0] for now in state])
    return np.array(rows)


def values_of(text: str, layout: Format, before: Array | None = None) -> Array:
    """A row a point, and a column a channel. `before` is that of the trace that this continues."""
    check_limit("bytes in one character or stroke", len(text))
    check_limit("points in a character or stroke", text.count(","))
    if not (points := [point for point in text.split(",") if point and not point.isspace()]):
        return np.empty((0, len(layout.names)))
    width = 1 + max(layout.names.index(name) for name in KEPT if name in layout.names)
    check_limit("points in a file", width * len(points))
    try:
        return np.array([point.split() for point in points], float)
    except ValueError:
        return _coded(points, width, before)


def points_of(values: Array, layout: Format, transform: Sequence[Affine], trace: Element) -> Array:
    """Rows of x and y; then of time and pressure, as far as the trace has them."""
    channels = dict(zip(layout.names, values.T, strict=False))  # some are declared, and not written
    if not channels.keys() >= {"X", "Y"}:
        raise OwnhandError("a point lacks its y")
    with np.errstate(all="ignore"):
        channels |= {name: column for step in transform for name, column in step.applied(channels)}
        scales = dict(zip(layout.names, layout.scales, strict=True))
        channels = {name: channels[name] * scales.get(name, 1) for name in KEPT if name in channels}
        offset, duration = numbers([trace.get(name, "0") for name in ("timeOffset", "duration")])
        if "T" in channels:
            channels["T"] = channels["T"] + offset * (not layout.has_own_clock)
        elif "F" in channels or offset or duration:
            channels["T"] = offset + np.linspace(0, duration, len(values))
    return np.column_stack([channels[name] for name in KEPT if name in channels])
