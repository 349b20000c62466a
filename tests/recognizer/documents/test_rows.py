import numpy as np

from recognizer import Ink
from recognizer.documents.notes.rows import line_inks
from recognizer.scripts.latin import LATIN_SCRIPT
from tests.line_ink import lines_of_writer, printed


def test_real_lines_on_a_page_are_found_stroke_for_stroke():
    right = []
    for writer in 2, 12, 14, 38:
        rows = [sample.ink.strokes for sample in lines_of_writer(writer)[:8]]
        height = np.median([np.ptp(np.vstack(row)[:, 1]) for row in rows])
        tops = [np.vstack(row)[:, 1].mean() - 1.1 * height * n for n, row in enumerate(rows)]
        inks = [Ink(s[:, :2] - (0, top) for s in row) for row, top in zip(rows, tops, strict=True)]
        found = line_inks(Ink(stroke for ink in inks for stroke in ink.strokes), LATIN_SCRIPT)
        right += (ink in found for ink in inks)
    assert np.mean(right) > 0.9


def test_a_heading_and_a_stray_dot_are_not_dropped():
    heading = Ink(stroke * 6 - (0, 500) for stroke in printed("HAT").strokes)
    body = [printed("the little cat ate all the tea", down=100 * n) for n in range(4)]
    inks = [heading, *body, Ink([[[0, 900]]])]
    assert line_inks(Ink(s for ink in inks for s in ink.strokes), LATIN_SCRIPT) == inks
