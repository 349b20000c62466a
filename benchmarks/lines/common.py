"""The words and lines of a collection, and the error of reading them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from adaptation.evaluation.line_scores import edit_distance
from benchmarks.tables import DATA
from recognizer.documents.line_samples import LineSample, read_line_samples
from recognizer.models.line.labels import without_unwritten_spaces


@cache
def line_corpus(name: str) -> list[LineSample]:
    """In a fixed random order, so that its beginning is a fair sample."""
    samples = read_line_samples(DATA / "words" / f"{name}.jsonl.gz")
    shuffled = (samples[n] for n in np.random.default_rng(0).permutation(len(samples)))
    return [replace(s, label=without_unwritten_spaces(s.label)) for s in shuffled]


def lines_by_writer(samples: Iterable[LineSample]) -> dict[str, list[LineSample]]:
    groups = defaultdict(list)
    for sample in samples:
        groups[sample.writer].append(sample)
    return dict(sorted(groups.items()))


def character_error(pairs: Sequence[tuple[str, str]]) -> float:
    """Of pairs of the truth and a reading, in per cent."""
    return 100 * sum(edit_distance(*pair) for pair in pairs) / sum(len(t) for t, _ in pairs)


def share(flags: Iterable[bool]) -> float:
    return 100 * float(np.mean(list(flags)))
