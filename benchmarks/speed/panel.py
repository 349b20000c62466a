"""The panel's launch, memory and response, beside a bare PySide6 window. It needs a screen."""

import json
import subprocess
import sys
import time

import numpy as np

from app.model.settings import SettingsFile
from benchmarks.speed.ratios import HEADER, in_turn, row
from benchmarks.speed.reading import MANY, practised_profile
from benchmarks.speed.zinnia import WORK
from benchmarks.tables import corpus, put_table
from profiles.folder import ProfileFolder
from recognizer.formats.files import write_samples

PAGE = 300  # characters


def probe(*arguments: object) -> dict:
    """A bare window; or else the panel, as its launcher starts it, last used with a profile."""
    if arguments:
        folder = ProfileFolder()
        SettingsFile(folder.home).change(profile=folder.open(str(arguments[0])).path.name)
    command = [sys.executable, "-m", "benchmarks.speed.probe", *map(str, arguments)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        launched = time.perf_counter() - start
        return {"s": launched, **json.loads(process.stdout.readline())}


def page_by(name: str) -> dict:
    """The profile is left as it was."""
    profile = ProfileFolder().open(name)
    before = {lesson.id for lesson in profile.lessons()}
    figures = probe(name, WORK / "page.jsonl")
    profile.record((), {lesson.id for lesson in profile.lessons()} - before)
    return figures


def run() -> None:
    practised = practised_profile()
    write_samples(WORK / "page.jsonl", corpus("digilets-dev")[MANY:][::5][:PAGE], "jsonl")
    launch = in_turn(lambda: probe("Empty")["s"], lambda: probe()["s"])
    taught = in_turn(lambda: probe(practised)["s"], lambda: probe("Empty")["s"])
    pages = [page_by("Empty") for _ in range(3)]
    rows = [
        row("Launch to the first character read, beside a bare window", "s", launch, 3),
        row("Launch with 10,000 lessons, beside none", "s", taught, 1.5),
        row(
            "Memory after a page, beside a bare window",
            "MB",
            [(p["MB"], probe()["MB"]) for p in pages],
            3,
        ),
    ]
    put_table("panel", HEADER, rows)
    titles = {"paint": "A pen event to its paint", "correction": "A correction to the next reading"}
    rows = [
        [f"{title}, {whose}", *map(float, np.percentile(figures[key], [50, 95, 99]))]
        for whose, figures in (("new profile", pages[0]), ("10,000 lessons", page_by(practised)))
        for key, title in titles.items()
    ]
    put_table("response", ["ms", "median", "95%", "99%"], rows)
