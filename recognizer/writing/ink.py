"""One handwritten character, and the box it was written in."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from recognizer.errors import OwnhandError

Array = NDArray[np.floating]

LARGEST_COORDINATE = 1e15
MALFORMED = "stroke {} is not a list of points [x, y], [x, y, ms] or [x, y, ms, pressure]"


def _number(value: Any, name: str) -> float:
    if type(value) not in (float, int) and (isinstance(value, bool) or not isinstance(value, Real)):
        raise OwnhandError(f"{name} must be a number, not {value!r}")
    if not abs(value) < LARGEST_COORDINATE:
        raise OwnhandError(f"{name} must be a finite number, not {value!r}")
    return float(value)


@dataclass(frozen=True)
class Box:
    """The box a character was written in, in the ink's own units; y grows downward.

    `guides` holds the y of the x-height line and of the baseline, if the writer saw them.
    """

    left: float
    top: float
    width: float
    height: float
    guides: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        for name in ("left", "top", "width", "height"):
            object.__setattr__(self, name, _number(getattr(self, name), f"the box's {name}"))
        if self.width <= 0 or self.height <= 0:
            raise OwnhandError("the box's width and height must be above zero")
        if self.guides is None:
            return
        try:
            x_line, baseline = self.guides
        except (TypeError, ValueError):
            raise OwnhandError(
                "guides must be two numbers: the x-height line, the baseline"
            ) from None
        guides = _number(x_line, "the x-height line"), _number(baseline, "the baseline")
        if guides[0] >= guides[1]:
            raise OwnhandError("the x-height line must lie above the baseline (y grows downward)")
        object.__setattr__(self, "guides", guides)


def _table(points: Any) -> NDArray[Any]:
    """As `np.array`, which is slow on the nested lists that files give."""
    if type(points) is list:
        with suppress(TypeError, ValueError, struct.error):
            (width,) = set(map(len, points))
            if set(map(type, points)) == {list}:
                packed = struct.pack(f"{len(points) * width}d", *chain.from_iterable(points))
                return np.ndarray((len(points), width), np.float64, packed)
    return np.array(points)


def _stroke(points: ArrayLike, number: int) -> Array:
    """A private copy of one stroke, as rows of 2 to 4 numbers."""
    try:
        stroke = _table(points)
    except ValueError:
        # Points of mixed length keep the channels that all of them have.
        try:
            width = min(len(point) for point in points)  # type: ignore[union-attr, arg-type]
            stroke = np.array([point[:width] for point in points])  # type: ignore[union-attr, index]
        except (TypeError, ValueError, KeyError):
            raise OwnhandError(MALFORMED.format(number)) from None
    if stroke.ndim in (1, 2) and len(stroke) == 0:
        return np.empty((0, 2))
    if stroke.ndim != 2 or not 2 <= stroke.shape[1] <= 4 or stroke.dtype.kind not in "iuf":
        raise OwnhandError(MALFORMED.format(number))
    stroke = stroke.astype(np.float64, copy=False)
    sizes = np.abs(stroke)
    if not (largest := sizes.item(sizes.argmax())) < LARGEST_COORDINATE:
        cause = "a NaN" if math.isnan(largest) else "an infinite or absurdly large number"
        raise OwnhandError(f"stroke {number} holds {cause}")
    stroke.setflags(write=False)
    return stroke


class Ink:
    """The pen-down strokes of one character, in writing order. It never changes.

    A point is `[x, y]`, `[x, y, ms]` or `[x, y, ms, pressure]`, in any unit.

    >>> Ink([[[0, 0], [0, 10]], [[-3, 4], [3, 4]]])
    <Ink: 2 strokes, 4 points>
    """

    __slots__ = ("_box", "_strokes")

    def __init__(self, strokes: Iterable[ArrayLike], box: Box | None = None) -> None:
        if isinstance(strokes, (str, bytes, dict)) or not isinstance(strokes, Iterable):
            raise OwnhandError("strokes must be a list of strokes, each a list of points")
        if box is not None and not isinstance(box, Box):
            raise OwnhandError(f"box must be a Box, not {type(box).__name__}")
        copies = (_stroke(points, number) for number, points in enumerate(strokes, 1))
        self._strokes = tuple(stroke for stroke in copies if len(stroke))
        self._box = box
        if not self._strokes:
            raise OwnhandError("the ink is empty: it has no points")

    @property
    def strokes(self) -> tuple[Array, ...]:
        """One read-only array a stroke, with one row a point."""
        return self._strokes

    @property
    def box(self) -> Box | None:
        return self._box

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ink):
            return NotImplemented
        return (
            self._box == other._box
            and len(self._strokes) == len(other._strokes)
            and all(map(np.array_equal, self._strokes, other._strokes))
        )

    def __hash__(self) -> int:
        return hash((self._box, *((stroke + 0.0).tobytes() for stroke in self._strokes)))

    def __deepcopy__(self, memo: object) -> Ink:
        return self  # it never changes

    def __repr__(self) -> str:
        return f"<Ink: {len(self._strokes)} strokes, {sum(map(len, self._strokes))} points>"


def bounds(strokes: Iterable[Array]) -> tuple[Array, Array]:
    """The top-left and bottom-right corners of the strokes."""
    points = np.concatenate([stroke[:, :2] for stroke in strokes])
    return points.min(axis=0), points.max(axis=0)


def travelled(stroke: Array) -> Array:
    """The way along a stroke to each of its points; the last is its length."""
    return np.concatenate([[0], np.hypot(*np.diff(stroke[:, :2], axis=0).T).cumsum()])


def moved(box: Box, right: float, down: float) -> Box:
    guides = box.guides and (box.guides[0] + down, box.guides[1] + down)
    return Box(box.left + right, box.top + down, box.width, box.height, guides)
