"""Times what the writer waits for. A 60 Hz frame is 16.7 ms.

Usage: python benchmarks/latency.py DIGILETS-DEV.jsonl.gz TEXT.txt
"""

import re
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np

from adaptation import Reader
from adaptation.evaluation.trials import Setup, writers
from recognizer.corpus import read_samples
from recognizer.words.lexicon import lexicon


def report(name: str, work: Callable[[Any], object], items: Iterable[Any]) -> None:
    times = []
    for item in items:
        start = time.perf_counter()
        work(item)
        times.append(1000 * (time.perf_counter() - start))
    print(f"{name:<44}", *(f"{ms:8.2f}" for ms in np.percentile(times, [50, 99, 100])))


def main(ink: Path, text: Path) -> None:
    writer = next(writers(read_samples(ink), Setup()))
    print(f"{'ms':<44}   median      p99    worst")
    report("load the dictionary", lexicon, ["en"])
    for method in "none", "personal":
        reader = Reader(method=method)

        def correct_and_read(sample: Any, reader: Reader = reader) -> None:
            reader.correct(reader.read(sample.ink), sample.label)
            reader.read(sample.ink)

        report(f"{method}: read, correct, read again", correct_and_read, writer.round(0))
        report(f"{method}: read", reader.read, [sample.ink for sample in writer.samples])
    writer.play("", writer.round(0))
    words = re.findall(r"[A-Za-z0-9]+", text.read_text(encoding="utf-8"))[:1000]
    inks = [[writer.inks[character][-1] for character in word] for word in words]
    report("read a word with the dictionary", writer.reader.read_word, inks)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
