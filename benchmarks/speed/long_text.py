"""A correction in Chinese, in a long text beside a short one."""

import itertools
import time

import numpy as np

from app.model.editor import CellEditor
from benchmarks.speed.ratios import HEADER, in_turn, row
from benchmarks.tables import corpus, put_table
from profiles.folder import ProfileFolder
from recognizer.writing.ink import bounds
from tests.app.model.inline import InlineWorker

SHORT, LONG, CORRECTIONS = 20, 400, 10


def corrections_in(length: int):
    """A function that gives a correction's milliseconds: until it is shown, and in all."""
    folder = ProfileFolder()
    editor = CellEditor(folder.open(folder.unused("Chinese")), InlineWorker())
    editor.prefer(script="chinese")
    for index, sample in enumerate(corpus("mcyph-dev")[::3][:length]):
        low, high = bounds(sample.ink.strokes)
        for stroke in sample.ink.strokes:
            editor.add_stroke(index, 15 + 70 * (stroke[:, :2] - low) / (high - low).max())
    editor.finish_character()
    boxes = itertools.cycle(range(0, length, length // CORRECTIONS))

    changes = []
    editor.on_change.append(lambda: changes.append((time.perf_counter(), editor.shown)))

    def correct(index: int) -> tuple[float, float]:
        editor.select(index)
        changes.clear()
        before, start = editor.shown, time.perf_counter()
        editor.choose(before[editor.current.serial].candidates[1].label)
        shown_at = next(when for when, shown in changes if shown is not before)
        return 1000 * (shown_at - start), 1000 * (time.perf_counter() - start)

    return lambda: np.mean(list(map(correct, itertools.islice(boxes, CORRECTIONS))), axis=0)


def run() -> None:
    pairs = np.array(in_turn(corrections_in(LONG), corrections_in(SHORT)))
    titles = f"A correction among {LONG} characters, beside {SHORT}", "– with all that follows"
    rows = [row(title, "ms", pairs[..., i].tolist(), 1.5) for i, title in enumerate(titles)]
    put_table("long text", HEADER, rows)
