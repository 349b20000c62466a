"""Real lines, with what people draw on them and around them."""

from itertools import pairwise

import numpy as np
import pytest

from recognizer.writing.ink import bounds
from tests.corpus import data_file
from tests.forms import character_errors
from tests.ink_files import xournal
from tests.line_ink import lines_of_writer

WRITERS = 2, 12, 14, 38


def placed(writer, number, x, y, size=30):
    """A real line's strokes, about `size` high in all, with its corner at that place."""
    strokes = lines_of_writer(writer)[number].ink.strokes
    low, high = bounds(strokes)
    return [(s[:, :2] - low) * size / (high - low)[1] + (x, y) for s in strokes]


def through(*corners):
    path = np.concatenate([np.linspace(a, b, 9) for a, b in pairwise(corners)])
    return path + np.random.default_rng(0).normal(0, 0.3, path.shape)


def oval(low, high):
    angles = np.linspace(0, 6.5, 40)
    return (low + high) / 2 + (high - low) / 2 * np.column_stack([np.cos(angles), np.sin(angles)])


def box(low, high):
    return through(low, (high[0], low[1]), high, (low[0], high[1]), low)


def arrow(start, end):
    back = 12 * (start - end) / np.hypot(*(start - end))
    side = 0.5 * back[::-1] * (1, -1)
    return [through(start, end), through(end + back + side, end, end + back - side)]


MARKS = {
    "underline": lambda low, high: [through((low[0], high[1] + 2), (high[0], high[1] + 4))],
    "ring": lambda low, high: [oval(low - np.array([40, 16]), high + np.array([40, 16]))],
    "box": lambda low, high: [box(low - 8, high + 8)],
    "arrow": lambda low, high: arrow(high + np.array([15, -15]), high + np.array([130, 10])),
    "drawing": lambda low, high: [
        box(low + np.array([0, 200]), low + np.array([120, 290])),
        oval(low + np.array([260, 200]), low + np.array([350, 290])),
        *arrow(low + np.array([125, 245]), low + np.array([255, 245])),
    ],
}


@pytest.fixture
def read(ownhand, tmp_path):
    def text_of(strokes):
        (tmp_path / "note.xopp").write_text(xournal(strokes))
        return ownhand("read", tmp_path / "note.xopp")

    return text_of


@pytest.mark.parametrize("mark", MARKS)
def test_a_mark_changes_no_word_and_is_counted(mark, read, ownhand):
    for writer in WRITERS:
        first, second = placed(writer, 0, 60, 60), placed(writer, 1, 60, 130)
        plain = read(first + second)
        assert "drawing" not in ownhand.remarks
        assert read(first + MARKS[mark](*bounds(first)) + second) == plain
        assert "drawing" in ownhand.remarks


def test_a_page_of_drawings_gives_no_words(read, ownhand):
    corners = np.array([[50.0, 50], [300, 90]])
    assert read([*MARKS["drawing"](*corners), *MARKS["box"](*corners)]) == ""
    assert "no handwriting was found" in ownhand.remarks
    assert ownhand("read", data_file("notes/xournalpp_drawings.xopp")) == ""


@pytest.mark.parametrize("writer", WRITERS)
def test_a_heading_four_times_as_large_is_read(writer, read):
    heading = placed(writer, 2, 40, 20, size=120)
    body = [stroke for n in (0, 1, 3) for stroke in placed(writer, n, 40, 180 + 50 * n)]
    assert character_errors(read(heading) + read(body), text := read(heading + body)) <= 2
    assert len(text.splitlines()) == 4


@pytest.mark.parametrize(
    ("name", "most"), [("rnote_list_v0.15.rnote", 0.08), ("xournalpp_corner_marks.xopp", 0.06)]
)
def test_real_notes(name, most, ownhand):
    truth = (path := data_file(f"notes/{name}")).with_suffix(".txt").read_text()
    assert character_errors(truth, ownhand("read", path)) <= most * len("".join(truth.split()))
