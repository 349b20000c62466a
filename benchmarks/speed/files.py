"""Time and memory at a usual size of file, and at ten times that."""

import subprocess
import sys

import numpy as np

from benchmarks.speed.zinnia import WORK
from benchmarks.tables import corpus, put_table
from recognizer.formats.files import write_samples
from tests.ink_files import PRODUCERS, loose_strokes

USUAL = 1000  # characters
PROBE = """
import sys, time
from pathlib import Path
from benchmarks.speed.probe import megabytes
from recognizer.documents.samples import character_scorer, read_samples
from recognizer.scripts.latin import LATIN_SCRIPT
character_scorer(LATIN_SCRIPT)
before, start = megabytes(), time.perf_counter()
read_samples(Path(sys.argv[1]))
print(time.perf_counter() - start, megabytes("VmHWM") - before)
"""


def cost(name: str, count: int) -> list[float]:
    path, samples = WORK / "scaled", corpus("digilets-dev")[:count]
    if name == "xournal":
        mixed = [samples[i].ink for i in np.random.default_rng(0).permutation(count)]
        path.write_text(
            PRODUCERS[name](loose_strokes([mixed[i : i + 50] for i in range(0, count, 50)]))
        )
    elif name in PRODUCERS:
        path.write_text(PRODUCERS[name](samples))
    else:
        write_samples(path, samples, name)
    return list(map(float, subprocess.check_output([sys.executable, "-c", PROBE, path]).split()))


def run() -> None:
    rows = []
    for name in "jsonl", "inkml", "unipen", "zinnia", *PRODUCERS:
        (short, small), (long, large) = cost(name, USUAL), cost(name, 10 * USUAL)
        rows.append([name, f"{short:.2f}", f"{long:.2f}", round(small), round(large)])
    put_table("files", ["", "1,000: s", "10,000: s", "1,000: MB", "10,000: MB"], rows)
