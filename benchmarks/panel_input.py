"""Real ink through the panel's whole input path: at any pace, with slipping taps and rewrites."""

import tempfile
from collections import deque
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from adaptation import Reader
from app.model.editor import CellEditor
from app.model.readings import label_of
from benchmarks.tables import corpus, put_table
from profiles.folder import ProfileFolder
from recognizer import Ink
from recognizer.writing.sample import by_label, by_writer
from tests.app.model.inline import InlineWorker
from tests.app.model.input.simulated_pen import SimulatedPen
from tests.letters import in_box

GAPS = 0.1, 1, 2.5, 5  # seconds between strokes
REACTION = 1.2  # seconds, at least, before a rewrite
ROW = 8  # characters that are written side by side
SLIP = 12  # pixels that a tap slides, at most
REWRITTEN = {"latin": 6, "chinese": 2, "japanese": 2}  # one sample in so many


class LateWorker(InlineWorker):
    """Keeps its jobs until `catch_up`, so ink is read once and not after every stroke."""

    def __init__(self):
        super().__init__()
        self._jobs = deque()

    def submit(self, *job):
        self._jobs.append(job)

    def catch_up(self):
        while self._jobs:
            super().submit(*self._jobs.popleft())


@contextmanager
def new_editor(script="latin", dictionary=False, worker=InlineWorker):
    with tempfile.TemporaryDirectory() as home:
        editor = CellEditor(ProfileFolder(Path(home)).open("Writer"), worker(), dictionary)
        editor.prefer(script=script)
        yield editor


def reader_error(samples, script):
    with new_editor(script) as editor:
        reader, box = Reader(script), editor.box
    return 100 * np.mean(
        [reader.read(Ink(in_box(s.ink, box), box)).text != s.label for s in samples]
    )


def panel_error(samples, script, gap, seed=0):
    """After every other character, the writer taps above a written box, and the tap slides."""
    rng, wrong = np.random.default_rng(seed), 0
    samples = [samples[i] for i in rng.permutation(len(samples))]
    with new_editor(script, worker=LateWorker) as editor:
        pen = SimulatedPen(editor)
        for row in (samples[start : start + ROW] for start in range(0, len(samples), ROW)):
            for index, sample in enumerate(row):
                pen.write([sample.ink], index, 1000 * gap)
                if index % 2:
                    slip = rng.uniform(0, SLIP) * np.exp(2j * np.pi * rng.random())
                    pen.tap_above(
                        rng.integers(index + 1), (slip.real, slip.imag), rng.uniform(3, 27)
                    )
            pen.wait(1000)
            editor.worker.catch_up()
            wrong += sum(
                label_of(editor.draft[i], editor.shown) != s.label for i, s in enumerate(row)
            )
            editor.clear()
    return 100 * wrong / len(samples)


def rewrites_that_replace(samples, script, gap, seed=0):
    """Per cent after which exactly the old strokes are left out of the reading.

    Half are written over another sample of the same character, and half over any other.
    """
    rng, replaced = np.random.default_rng(seed), []
    with new_editor(script, worker=LateWorker) as editor:
        pen = SimulatedPen(editor)
        for own in by_writer(samples).values():
            alike = by_label(own)
            for new in own[:: REWRITTEN[script]]:
                others = [s for s in alike[new.label] if s is not new]
                others = others if others and rng.random() < 0.5 else own
                pen.write([others[rng.integers(len(others))].ink], 0, 1000 * gap)
                pen.wait(1000 * max(REACTION - gap, 0))
                old = editor.draft[0].ink
                pen.write([new.ink], 0, 1000 * gap)
                pen.wait(1000)
                editor.worker.catch_up()
                shown = editor.shown.get(editor.draft[0].serial)
                replaced.append(bool(old and shown) and shown.replaced == len(old.strokes))
                editor.clear()
    return 100 * np.mean(replaced)


def run():
    rows = []
    for name, script in (
        ("digilets-dev", "latin"),
        ("mcyph-dev", "chinese"),
        ("tegaki-test", "chinese"),
        ("omniglot-hiragana-test", "japanese"),
    ):
        known = set(Reader(script).learner.base.labels)
        samples = [sample for sample in corpus(name) if sample.label in known]
        errors = [reader_error(samples, script), *(panel_error(samples, script, g) for g in GAPS)]
        rows.append([f"`{name}`: error %", *(f"{error:.2f}" for error in errors)])
        rows.append(
            [
                "– rewrites that replace, %",
                "",
                *(rewrites_that_replace(samples, script, g) for g in GAPS),
            ]
        )
    put_table("panel input", ["", "`Reader`", *(f"{gap} s" for gap in GAPS)], rows)
