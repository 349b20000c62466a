"""How high `ownhand clean` ranks wrong labels: planted ones, and the faults that DigiLeTs lists."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from adaptation.teaching.cleaning import THETA, Cleaner
from benchmarks.tables import DATA, corpus, put_table
from recognizer.writing.sample import Sample


def with_wrong_labels(samples: Sequence[Sample], share: float) -> tuple[list[Sample], set[int]]:
    rng, labels, changed = (
        np.random.default_rng(0),
        sorted({s.label for s in samples}),
        list(samples),
    )
    wrong = set(rng.permutation(len(samples))[: round(share * len(samples))].tolist())
    for i in sorted(wrong):
        changed[i] = replace(
            samples[i], label=str(rng.choice([c for c in labels if c != samples[i].label]))
        )
    return changed, wrong


def known_faults(samples: Sequence[Sample]) -> dict[int, str]:
    """The listed samples that are in the corpus, each with its fault."""
    listed, writer = {}, ""
    for line in (DATA / "ink/digilets-noisy-known-faults.txt").read_text().splitlines():
        if match := re.match(r"\s*- (\d{3})", line):
            writer = f"digilets/{match[1]}"
        elif match := re.match(r"\s*- (\w) (\d) \((.*)\)", line):
            listed[writer, match[1], int(match[2])] = match[3]
    seen, faults = Counter[tuple[str, str]](), {}
    for index, sample in enumerate(samples):
        if fault := listed.get((sample.writer, sample.label, seen[sample.writer, sample.label])):
            faults[index] = fault
        seen[sample.writer, sample.label] += 1
    return faults


def _row(name: str, cleaner: Cleaner, faults: Collection[int]) -> list[object]:
    ranking = cleaner.ranking()
    tenth = sum(suspect.index in faults for suspect in ranking[: len(ranking) // 10])
    suspects = [suspect.index in faults for suspect in ranking if suspect.surprise > THETA]
    shares = (f"{found / len(faults):.0%}" for found in (tenth, sum(suspects)))
    return [name, len(faults), *shares, f"{len(suspects)} of {len(ranking)}"]


def run() -> None:
    rows = []
    for name in "digilets-dev", "unipen-test":
        samples, wrong = with_wrong_labels(corpus(name), 0.05)
        rows.append(_row(f"`{name}`, 5% changed", Cleaner(samples), wrong))
    faults, cleaner = known_faults(corpus("digilets-noisy")), Cleaner(corpus("digilets-noisy"))
    rows.append(_row("`digilets-noisy`, all listed faults", cleaner, faults))
    for title, start in (
        ("another character", "is "),
        ("not recognizable", "not"),
        ("missing", "missing"),
    ):
        rows.append(_row(f"– {title}", cleaner, [i for i in faults if faults[i].startswith(start)]))
    put_table(
        "cleaning",
        ["corpus", "faults", "in the top tenth", "above the threshold", "suspects"],
        rows,
    )
