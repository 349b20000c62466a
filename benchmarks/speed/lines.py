"""Reading lines, beside reading characters; and the cost of learning a hand."""

import numpy as np

from adaptation import Reader
from benchmarks.lines.common import line_corpus, lines_by_writer
from benchmarks.speed.ratios import HEADER, in_turn, row, seconds
from benchmarks.speed.reading import ours
from benchmarks.tables import corpus, put_table
from recognizer import Ink
from recognizer.writing.ink import bounds

FRAME_MS = 1000 / 60
USUAL, LINES = range(38, 43), 40  # characters in a line, and how many such lines
TIMES = 10


def end_to_end(inks):
    strokes, left = [], 0.0
    for ink in inks:
        low, high = bounds(ink.strokes)
        level = np.median(np.concatenate([stroke[:, 1] for stroke in ink.strokes]))
        strokes += [stroke[:, :2] - (low[0] - left, level) for stroke in ink.strokes]
        left += 1.05 * (high - low)[0]
    return Ink(strokes)


def run() -> None:
    reader, characters = Reader(), corpus("digilets-dev")[::10]
    lines = [sample for sample in line_corpus("imadoc-dev") if len(sample.label) in USUAL][:LINES]
    length = float(np.mean([len(sample.label) for sample in lines]))
    usual = [sample.ink for sample in lines]
    long = [end_to_end([ink] * TIMES) for ink in usual[:: TIMES // 2]]

    def line_ms(inks):
        return 1000 * seconds(lambda: [reader.read_line(ink) for ink in inks]) / len(inks)

    cases = [
        (
            "A character of a line, beside `Reader.read`",
            in_turn(lambda: line_ms(usual) / length, lambda: ours(reader, characters)),
            1,
        ),
        ("A line of 40, beside a frame", in_turn(lambda: line_ms(usual), lambda: FRAME_MS), 3),
        (
            "A line of 400, beside ten of 40",
            in_turn(lambda: line_ms(long), lambda: TIMES * line_ms(usual[:: TIMES // 2])),
            1.2,
        ),
    ]
    put_table("lines", HEADER, [row(title, "ms", pairs, target) for title, pairs, target in cases])

    rows = []
    own = max(lines_by_writer(line_corpus("imadoc-dev")).values(), key=len)
    for taught in own[:5], own[:20], line_corpus("imadoc-dev"):
        learner = Reader().lines
        learner.teach((sample.ink, sample.label) for sample in taught)
        rows.append([len(taught), len(learner.lessons), seconds(learner.tuning_due().run)])
    put_table("tuning", ["lines taught", "word lessons", "seconds to learn the hand"], rows)
