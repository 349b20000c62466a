"""The points of an InkML trace: its channels, their units, and difference-coded values.

W3C, "Ink Markup Language (InkML)", 2011, sections 3.1 and 3.2.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.contents import numbers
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
ORDERS = {"!": 0, "'": 1, '"': 2}


@dataclass(frozen=True)
class Format:
    """Where x, y, time and pressure are among the channels, and what to multiply each by."""

    columns: tuple[int, ...] = (0, 1)
    scales: tuple[float, ...] = (1.0, 1.0)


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
    names = [channel.get("name") for channel in channels]
    if not {"X", "Y"} <= set(names):
        raise OwnhandError("its trace format has no X and Y channels")
    count = 2 if "T" not in names else 3 if "F" not in names else 4
    columns = tuple(map(names.index, "XYTF"[:count]))
    return Format(columns, tuple(_scale(channels[column], source) for column in columns))


def _coded(points: list[str], width: int) -> Array:
    """Each channel keeps the order of its last prefix: a value, a velocity or an acceleration."""
    orders, state = [0] * width, [[0.0, 0.0, 0.0] for _ in range(width)]
    rows: list[list[float]] = []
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
            step = (value - position, value, velocity + value)[order] if rows or order else 0.0
            state[channel] = [position + step if order else value, step, step - velocity]
        rows.append([now[0] for now in state])
    return np.array(rows)


def points_of(text: str, layout: Format) -> Array:
    check_limit("bytes in one character or stroke", len(text))
    check_limit("points in a character or stroke", text.count(","))
    if not (points := [point for point in text.split(",") if point and not point.isspace()]):
        return np.empty((0, 2))
    width = max(layout.columns) + 1
    check_limit("points in a file", width * len(points))
    try:
        table = np.array([point.split() for point in points], float)
    except ValueError:
        table = _coded(points, width)
    # Some producers declare channels that they never write.
    if max(layout.columns[:2]) >= table.shape[1]:
        raise OwnhandError("a point lacks its y")
    count = next((i for i, column in enumerate(layout.columns) if column >= table.shape[1]), 4)
    with np.errstate(all="ignore"):
        return table[:, layout.columns[:count]] * layout.scales[:count]
