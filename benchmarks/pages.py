"""The character error of each real page, and the time and memory of one."""

import subprocess
import sys
import time

from adaptation.engine.learner import Learner
from adaptation.engine.transcript import Transcriber, text_of
from benchmarks.tables import DATA, put_table
from recognizer.documents.opening import scanned_pages
from recognizer.scripts.registry import SCRIPTS
from tests.forms import character_errors

# For each: its script, its field if it has only one, and whether its text covers only a stretch.
PAGES = {
    "markus_names.jpg": ("latin", None, False),
    "markus_number.jpg": ("latin", "digits", False),
    "nist_f0002.png": ("latin", None, True),
    "velfi_grid.jpg": ("latin", None, False),
    "wefont_photo1.jpg": ("chinese", None, False),
    "wefont_scan.jpg": ("chinese", None, False),
}
PEAK = """
import atexit
from app.cli.main import run
from benchmarks.speed.probe import megabytes
atexit.register(lambda: print(megabytes("VmHWM")))
run()
"""


def error_on(path, method=None):
    script, field, within = PAGES[path.name]
    ((page, _),) = scanned_pages(path, SCRIPTS[script], field)
    text = text_of(Transcriber(Learner(script, method, pages=True), field).read(page))
    truth = path.with_suffix(".txt").read_text(encoding="utf-8")
    return (
        100
        * character_errors(truth, text, within)
        / len("".join(truth.replace("\ufffd", "").split()))
    )


def whole_process(path):
    """The best of three runs of `ownhand read`, in seconds and megabytes."""
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        command = [sys.executable, "-c", PEAK, "read", path, "--script", PAGES[path.name][0]]
        peak = subprocess.check_output(command).split()[-1]
        runs.append((time.perf_counter() - start, round(float(peak))))
    return min(runs)


def run() -> None:
    paths = [DATA / "pages" / name for name in PAGES]
    costs = list(map(whole_process, paths))
    rows = [
        [
            f"`{path.stem}`",
            *(error_on(path, method) for method in (None, "spdnn")),
            error_on(path, "rbf") if PAGES[path.name][1] == "digits" else "",
            *cost,
        ]
        for path, cost in zip(paths, costs, strict=True)
    ]
    header = ["character error %", "default", "`spdnn`", "`rbf`", "seconds", "MB"]
    put_table("pages", header, rows)
