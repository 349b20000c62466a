"""Tells a character that was written over another from one that was merely written slowly.

Timing cannot: a slow writer rests longer between two strokes than a quick one does before writing
again. So each pause is tried as a new beginning. The ink before it, the ink after it and the whole
are all read, and a small network weighs those readings and how the two parts lie.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from recognizer.models.base import BaseModel, Observation, model_file
from recognizer.writing.ink import Array, Ink, bounds, travelled

SAMPLED_POINTS = 48  # of each part, to measure how closely the two lie
NEAR = 0.08  # of the whole's longer side
MOST_PAUSES = 40  # the latest ones are tried
UNSURE_WITHIN = 1.0  # log odds either side of even


@dataclass(frozen=True)
class Norms:
    """What is usual for a script's single characters."""

    amounts: Mapping[str, Array]  # for each label, its mean `amount_of_ink`
    shape_axes: Array  # a row each: the directions in which shape vectors differ most


@dataclass(frozen=True)
class Attempts:
    """How the strokes in one box divide into attempts at a character."""

    starts: tuple[int, ...] = (0,)  # the first stroke of each; only the last attempt counts
    unsure: bool = False


def weights_name(model: BaseModel) -> str:
    return f"{model.network_name}-rewrites.npz"


def amount_of_ink(strokes: Sequence[Array]) -> Array:
    """The logs of how many times its own diagonal the ink is long, and of its number of strokes."""
    diagonal = math.hypot(*np.ptp(bounds(strokes), axis=0))
    length = sum(float(travelled(stroke)[-1]) for stroke in strokes)
    return np.log([max(length / (diagonal or 1), 1), len(strokes)])


class _Part:
    """Some strokes, as the model reads them and as they lie."""

    def __init__(self, seen: Observation, usual: Array | None) -> None:
        """`usual` is the amount of ink in the character that it reads as."""
        assert isinstance(seen.ink, Ink)
        self.amount = amount_of_ink(seen.ink.strokes)
        self.surplus = self.amount - (self.amount if usual is None else usual)
        self.seen, self.strokes = seen, seen.ink.strokes
        points = np.concatenate([stroke[:, :2] for stroke in self.strokes])
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        self.points = points[np.linspace(0, len(points) - 1, SAMPLED_POINTS).astype(int)]

    def describe(self, unit: float, shape_axes: Array) -> dict[str, float]:
        width, height = (self.high - self.low) / unit
        second, first = np.partition(self.seen.scores, -2)[-2:]
        return {
            "familiarity": self.seen.familiarity,
            "best two": float(np.logaddexp(first, second)),
            "width": width,
            "height": height,
            "length": math.log(math.exp(self.amount[0]) * math.hypot(width, height) + NEAR),
            "winding": self.amount[0],
            "strokes": self.amount[1],
            "surplus winding": self.surplus[0],
            "surplus strokes": self.surplus[1],
            **{f"shape {n}": x for n, x in enumerate((shape_axes @ self.seen.shape).tolist())},
        }


def evidence(
    model: BaseModel, norms: Norms, ink: Ink, pauses: Sequence[int]
) -> list[dict[str, float]]:
    """For each stroke number in `pauses`, what bears on whether a new attempt begins there."""
    strokes = ink.strokes
    inks = [Ink(strokes), *(Ink(part) for k in pauses for part in (strokes[:k], strokes[k:]))]
    whole, *parts = (
        _Part(seen, norms.amounts.get(model.labels[seen.scores.argmax()]))
        for seen in model.observe(inks)
    )
    unit, rows = float((whole.high - whole.low).max()) or 1.0, []
    for old, new in zip(parts[::2], parts[1::2], strict=True):
        row = {
            f"{name} {fact}": value
            for name, part in (("whole", whole), ("old", old), ("new", new))
            for fact, value in part.describe(unit, norms.shape_axes).items()
        }
        shared = (np.minimum(old.high, new.high) - np.maximum(old.low, new.low)) / unit
        apart = np.linalg.norm(old.points[:, None] - new.points, axis=2) / unit
        row |= {
            "shared width": shared[0],
            "shared height": shared[1],
            "old near new": float((apart.min(axis=1) < NEAR).mean()),
            "new near old": float((apart.min(axis=0) < NEAR).mean()),
            "old like new": float(old.seen.shape @ new.seen.shape),
            "old like whole": float(old.seen.shape @ whole.seen.shape),
            "new like whole": float(new.seen.shape @ whole.seen.shape),
        }
        # A new attempt takes the pen back from where characters end to where they begin.
        middle, (before, after) = (whole.low + whole.high) / 2, (old.strokes[-1], new.strokes[0])
        places = {
            "pen left": before[-1, :2] - middle,
            "pen landed": after[0, :2] - middle,
            "stroke before": before[:, :2].mean(axis=0) - middle,
            "stroke after": after[:, :2].mean(axis=0) - middle,
            "offset": np.abs(new.low + new.high - old.low - old.high) / 2,
        }
        for name, (x, y) in places.items():
            row |= {f"{name} x": x / unit, f"{name} y": y / unit}
        row["least familiarity"] = min(old.seen.familiarity, new.seen.familiarity)
        row["least size"] = min((part.high - part.low).max() for part in (old, new)) / unit
        rows.append(row)
    return rows


@cache
def _load(path: Path) -> tuple[dict[str, Array], Norms]:
    with np.load(path) as file:
        amounts = dict(zip(file["labels"].tolist(), file["amounts"], strict=True))
        return dict(file), Norms(amounts, file["shape_axes"])


def rewrite_odds(model: BaseModel, ink: Ink, pauses: Sequence[int]) -> Array:
    """For each pause, the log odds that the strokes from there on replace those before."""
    weights, norms = _load(model_file(weights_name(model), model.folder, or_shipped=True))
    columns = weights["columns"].tolist()
    rows = evidence(model, norms, ink, pauses)
    values = np.array([[row[name] for name in columns] for row in rows])
    hidden = np.maximum(values @ weights["first"] + weights["first_bias"], 0)
    return hidden @ weights["out"] + weights["out_bias"]


def find_attempts(model: BaseModel, ink: Ink, pauses: Sequence[int]) -> Attempts:
    """`pauses` number the strokes before which the pen had rested, or been elsewhere."""
    starts = [0]
    odds: Array = np.empty(0)
    while later := [k - starts[-1] for k in pauses[-MOST_PAUSES:] if k > starts[-1]]:
        odds = rewrite_odds(model, Ink(ink.strokes[starts[-1] :]), later)
        if odds.max() <= 0:
            break
        starts.append(starts[-1] + later[odds.argmax()])
    return Attempts(tuple(starts), unsure=bool(len(odds) and abs(odds.max()) < UNSURE_WITHIN))
