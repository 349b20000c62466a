"""A correction in Chinese, in a long text beside a short one."""

import itertools

from app.model.editor import CellEditor
from benchmarks.speed.ratios import HEADER, in_turn, row, seconds
from benchmarks.tables import corpus, put_table
from profiles.folder import ProfileFolder
from recognizer.writing.ink import bounds
from tests.app.model.inline import InlineWorker

SHORT, LONG, CORRECTIONS = 20, 400, 10


def corrections_in(length: int):
    """A function that gives the milliseconds of a correction, with all the reading that follows."""
    folder = ProfileFolder()
    editor = CellEditor(folder.open(folder.unused("Chinese")), InlineWorker())
    editor.prefer(script="chinese")
    for index, sample in enumerate(corpus("mcyph-dev")[::3][:length]):
        low, high = bounds(sample.ink.strokes)
        for stroke in sample.ink.strokes:
            editor.add_stroke(index, 15 + 70 * (stroke[:, :2] - low) / (high - low).max())
    editor.finish_character()
    boxes = itertools.cycle(range(0, length, length // CORRECTIONS))

    def correct() -> None:
        for index in itertools.islice(boxes, CORRECTIONS):
            editor.select(index)
            editor.choose(editor.shown[editor.current.serial].candidates[1].label)

    return lambda: 1000 * seconds(correct) / CORRECTIONS


def run() -> None:
    title = f"A correction among {LONG} characters, beside {SHORT}"
    pairs = in_turn(corrections_in(LONG), corrections_in(SHORT))
    put_table("long text", HEADER, [row(title, "ms", pairs, 1.5)])
