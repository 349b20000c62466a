"""Platt and Matić, section 3: word error in boxes, with a dictionary, with and without the OAM."""

import re
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from adaptation import Reader
from adaptation.evaluation.trials import Setup, writers
from app.qt.charts.chart import Chart
from app.qt.charts.evaluation import save_charts, start_without_a_screen
from benchmarks.tables import DATA, DOCS, corpus, put_table
from recognizer.writing.ink import Array

WORDS = 100
HARDEST = 5


def play(base: str) -> tuple[Array, list[int]]:
    """Writers × words × (wrong without, wrong with, units, samples), and the writers by hardness.

    Ink that has been taught is never read again, so a word is skipped once a letter's has run out.
    """
    text = re.findall(r"[A-Za-z]+", (DATA / "english/prose-1998.txt").read_text(encoding="utf-8"))
    runs, hardness = [], []
    for writer in writers(corpus("digilets-dev"), Setup(lambda: Reader(method=f"{base}+oam"))):
        hardness.append(sum(trial.wrong for trial in writer.probe("", writer.round(0))))
        plain = Reader(method=base)  # it learns the writer's words, but not their hand
        fresh, run, samples = {c: list(inks) for c, inks in writer.inks.items()}, [], 0
        for word in text[writer.rng.integers(len(text) // 2) :]:
            if len(run) < WORDS and all(fresh[c] for c in word):
                inks = [fresh[c][writer.rng.integers(len(fresh[c]))] for c in word]
                reading, samples = writer.reader.read_word(inks), samples + len(word)
                if (without := plain.read_word(inks)).text != word:
                    plain.correct(without, word)
                if reading.text != word:
                    writer.reader.correct(reading, word)
                    for c, ink, read in zip(word, inks, reading.text, strict=True):
                        fresh[c] = [other for other in fresh[c] if other is not ink or c == read]
                units = len(writer.reader.learner.adapter.module.radii)
                run.append((without.text != word, reading.text != word, units, samples))
        runs.append(run)
    return np.array(runs), np.argsort(hardness)[::-1].tolist()


def run() -> None:
    with ProcessPoolExecutor() as pool:
        results = dict(zip(("mlp", "latin"), pool.map(play, ("mlp", "latin")), strict=True))
    rows = []
    for base, (runs, order) in results.items():
        for who, chosen in (
            (f"all {len(runs)}", runs),
            (f"hardest {HARDEST}", runs[order[:HARDEST]]),
        ):
            without, adapted = 100 * chosen[..., :2].mean(axis=(0, 1))
            cut, units = f"{1 - adapted / without:.0%}", chosen[:, -1, 2]
            rows.append(
                [f"`{base}`", who, without, adapted, cut, f"{units.min()} to {units.max()}"]
            )
    put_table("platt", ["base", "writers", "word error", "with `oam`", "cut", "units"], rows)

    start_without_a_screen()
    runs, order = results["mlp"]
    mean = runs[order[:HARDEST]].mean(axis=0)
    errors, units = Chart("Word errors so far", "words"), Chart("Units", "samples")
    errors.line("mlp+oam", mean[:, 1].cumsum().tolist())
    errors.line("mlp", mean[:, 0].cumsum().tolist(), baseline=True)
    units.line("", mean[:, 2].tolist(), across=mean[:, 3].tolist())
    save_charts(DOCS / "images/oam.png", errors, units)
