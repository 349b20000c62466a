"""Measures two things in turn, several times, and gives their ratio with its spread."""

import subprocess
import time
from collections.abc import Callable, Sequence
from statistics import median

TURNS = 5
HEADER = ["", "Ownhand", "beside", "ratio (least to most)", "target"]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(command: Sequence[object]) -> float:
    words = list(map(str, command))
    return seconds(lambda: subprocess.run(words, check=True, stdout=subprocess.DEVNULL))


def row(title: str, unit: str, pairs: Sequence[tuple[float, float]], target: float) -> list[str]:
    ratios = [ours / theirs for ours, theirs in pairs]
    figures = (f"{median(side):.3g} {unit}" for side in zip(*pairs, strict=True))
    spread = f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
    return [title, *figures, spread, f"{target:.2g}" + ", missed" * (median(ratios) > target)]


def in_turn(ours: Callable[[], float], theirs: Callable[[], float]) -> list[tuple[float, float]]:
    """The first turn only warms the caches."""
    return [(ours(), theirs()) for _ in range(TURNS + 1)][1:]
