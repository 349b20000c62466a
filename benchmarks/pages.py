"""How well each real page and note is read, and what a full one costs in time and memory."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image

from adaptation.engine.learner import Learner
from adaptation.engine.transcript import Transcriber, text_of
from benchmarks.tables import DATA, put_table
from recognizer.documents.line_samples import read_line_samples
from recognizer.documents.notes.text import text_and_drawings
from recognizer.documents.opening import scanned_pages
from recognizer.scripts.registry import SCRIPTS
from recognizer.writing.ink import bounds
from tests.forms import character_errors
from tests.ink_files import xournal

# For each: its script, its field if it has only one, and whether its text covers only a stretch.
PAGES = {
    "handwrite_sheet.jpg": ("latin", None, False),
    "kyc_form.jpg": ("latin", None, False),
    "markus_names.jpg": ("latin", None, False),
    "markus_number.jpg": ("latin", "digits", False),
    "nist_f0002.png": ("latin", None, True),
    "velfi_grid.jpg": ("latin", None, False),
    "wefont_photo1.jpg": ("chinese", None, False),
    "wefont_scan.jpg": ("chinese", None, False),
}
A4 = 2480, 3508  # pixels at 300 dpi
LINES_A_PAGE, LINE_PITCH = 28, 28  # the second in points
PEAK = """
import atexit
from app.cli.main import run
from benchmarks.speed.probe import megabytes
atexit.register(lambda: print(megabytes("VmHWM")))
run()
"""


def error_of(text, path, within=False):
    truth = path.with_suffix(".txt").read_text(encoding="utf-8")
    length = len("".join(truth.replace("\ufffd", "").split()))
    return 100 * character_errors(truth, text, within) / length


def error_on(path, method=None):
    script, field, within = PAGES[path.name]
    ((page, _),) = scanned_pages(path, SCRIPTS[script], field)
    entries = Transcriber(Learner(script, method, pages=True), field).read(page)
    return error_of(text_of(entries), path, within)


def read(path):
    """The text, seconds and megabytes of one whole `ownhand read`."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", PEAK, "read", path], capture_output=True, text=True
    )
    text, _, peak = done.stdout.rstrip().rpartition("\n")
    return text, time.perf_counter() - start, round(float(peak))


def pages():
    rows = [
        [
            f"`{path.stem}`",
            *(error_on(path, method) for method in (None, "spdnn")),
            error_on(path, "rbf") if PAGES[path.name][1] == "digits" else "",
        ]
        for path in (DATA / "pages" / name for name in PAGES)
    ]
    put_table("pages", ["character error %", "default", "`spdnn`", "`rbf`"], rows)


def notes_and_blanks():
    rows = []
    for path in sorted([*DATA.glob("pages/blank_*"), *DATA.glob("notes/*")]):
        if path.suffix != ".txt":
            text = read(path)[0]
            has_text = path.parent.name == "notes" and path.with_suffix(".txt").exists()
            error = error_of(text, path) if has_text else ""
            rows.append([f"`{path.stem}`", len("".join(text.split())), error])
    put_table("notes", ["", "characters read", "character error %"], rows)


def text_lost():
    """Each sample is a page by itself, with no other text to compare it with."""
    rows = []
    for name in "imadoc-dev", "unipen-lines-test", "unipen-words-test":
        inks = [x.ink for x in read_line_samples(DATA / "words" / f"{name}.jsonl.gz")]
        lost = [bool(text_and_drawings(ink)[1]) for ink in inks]
        rows.append([f"`{name}`", 100 * float(np.mean(lost))])
    put_table("text lost", ["", "samples with a stroke taken for a drawing, %"], rows)


def full_page_of_notes(lines):
    strokes = []
    for row, line in enumerate(lines):
        low, high = bounds(line.ink.strokes)
        scale, corner = 0.8 * LINE_PITCH / (high - low)[1], (30, 20 + LINE_PITCH * row)
        strokes += [(stroke[:, :2] - low) * scale + corner for stroke in line.ink.strokes]
    return strokes


def costs():
    """The best of three runs."""
    form = Image.open(DATA / "pages" / "kyc_form.jpg").resize(A4, Image.Resampling.BICUBIC)
    notes = full_page_of_notes(read_line_samples(DATA / "words/imadoc-dev.jsonl.gz")[:LINES_A_PAGE])
    rows = [["`kyc_form`, as A4 at 300 dpi"], [f"notes: {LINES_A_PAGE} lines of `imadoc-dev`"]]
    with tempfile.TemporaryDirectory() as folder:
        paths = Path(folder, "form.tif"), Path(folder, "notes.xopp")
        for count in 1, 10:
            more = [form] * (count - 1)
            form.save(paths[0], save_all=True, append_images=more, compression="jpeg")
            paths[1].write_text(xournal(*[notes] * count), encoding="utf-8")
            for row, path in zip(rows, paths, strict=True):
                row += min(read(path)[1:] for _ in range(3))
    put_table("page costs", ["", "one page: s", "MB", "ten pages: s", "MB"], rows)


def run() -> None:
    pages()
    notes_and_blanks()
    text_lost()
