"""From trials to figures."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from adaptation.evaluation.trials import Trial

CONFUSIONS = 8
REJECTED = (0, 1, 2, 3, 5, 7, 10, 15, 20, 30)  # per cent
# The pairs that section 1.2 of Matić's thesis calls indistinguishable out of context, and the other
# letters whose two cases share a shape. Its own list of legal confusions is in a figure we lack.
LEGAL = ("O0o", "I1l", "Z2", "S5", "G6", *(c + c.upper() for c in "ckpsuvwxyz"))


@dataclass(frozen=True)
class Stage:
    """The figures of one stage of a protocol, such as a round. All errors are in per cent."""

    name: str
    samples: int
    error: float
    halves: tuple[float | None, float | None]  # writers by name, alternately: design, held out
    writers: int
    spread: list[float]  # the best writer, the quartiles, the worst writer
    error_of_none: float | None
    writers_worse_than_none: int | None
    error_with_legal_confusions: float
    error_by_rejection: dict[int, float]  # among the rest, with the least confident share left out
    confusions: list[tuple[str, str, int]]  # what was written, what was read, how often


def _error(trials: Sequence[Trial]) -> float:
    return round(100 * sum(trial.wrong for trial in trials) / len(trials), 2)


def _forgiven(trial: Trial) -> Trial:
    legal = trial.wrong and any({trial.truth, trial.read} <= set(group) for group in LEGAL)
    return replace(trial, read=trial.truth) if legal else trial


def _by_rejection(trials: Sequence[Trial]) -> dict[int, float]:
    if trials[0].confidence is None:
        return {}
    ranked = sorted(trials, key=lambda trial: trial.confidence or 0)
    return {share: _error(ranked[len(ranked) * share // 100 :]) for share in REJECTED}


def _grouped(trials: Sequence[Trial], key: str) -> dict[str, list[Trial]]:
    groups = defaultdict(list)
    for trial in trials:
        groups[getattr(trial, key)].append(trial)
    return groups


def _writer_errors(trials: Sequence[Trial]) -> dict[str, float]:
    return {writer: _error(own) for writer, own in _grouped(trials, "writer").items()}


def summarise(trials: Sequence[Trial], of_none: Sequence[Trial] = ()) -> list[Stage]:
    """The figures of each stage. `of_none` are the same trials with no learning."""
    design = set(sorted({trial.writer for trial in trials})[::2])
    baselines, stages = _grouped(of_none, "stage"), []
    for name, group in _grouped(trials, "stage").items():
        errors, baseline = _writer_errors(group), _writer_errors(baselines[name])
        first, second = (
            [t for t in group if (t.writer in design) == side] for side in (True, False)
        )
        confusions = Counter((t.truth, t.read) for t in group if t.wrong).most_common(CONFUSIONS)
        worse = sum(error > baseline.get(writer, 100) for writer, error in errors.items())
        stage = Stage(
            name=name,
            samples=len(group),
            error=_error(group),
            halves=(_error(first) if first else None, _error(second) if second else None),
            writers=len(errors),
            spread=np.percentile(list(errors.values()), [0, 25, 50, 75, 100]).round(2).tolist(),
            error_of_none=_error(baselines[name]) if baseline else None,
            writers_worse_than_none=worse if baseline else None,
            error_with_legal_confusions=_error([_forgiven(trial) for trial in group]),
            error_by_rejection=_by_rejection(group),
            confusions=[(truth, read, count) for (truth, read), count in confusions],
        )
        stages.append(stage)
    return stages


def cumulative_errors(trials: Sequence[Trial]) -> list[float]:
    """The mean writer's errors so far, after each reading, for as long as all are writing."""
    runs = [[trial.wrong for trial in own] for own in _grouped(trials, "writer").values()]
    shortest = min(map(len, runs))
    return np.mean([run[:shortest] for run in runs], axis=0).cumsum().round(3).tolist()
