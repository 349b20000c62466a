import numpy as np
import pytest

from app.model.grid import Grid
from app.model.settings import Settings, SettingsFile
from profiles.file import ProfileFile
from recognizer.errors import OwnhandError
from tests.app.inline import saved, write
from tests.letters import STROKES


def test_an_empty_box_between_characters_is_a_space(desk):
    write(desk, " H 42")
    assert desk.text == "H 42"


def test_a_box_is_read_when_the_pen_moves_on_and_again_after_a_late_stroke(desk):
    stem, dot = STROKES["i"]
    desk.add_stroke(0, stem)
    desk.pen_down(0)
    assert desk.text == ""
    desk.pen_down(1)
    assert desk.text not in ("", "i")
    desk.add_stroke(0, dot)
    desk.pause()
    assert desk.text == "i"


def test_undoing_a_correction_removes_its_lesson(desk):
    write(desk, "H")
    desk.choose("x")
    desk.choose("→")
    assert (desk.text, saved(desk)) == ("→", [("→", "H", "corrected")])
    desk.undo()
    assert (desk.text, saved(desk)) == ("x", [("x", "H", "corrected")])
    desk.undo()
    assert (desk.text, saved(desk)) == ("H", [])
    desk.redo()
    assert (desk.text, saved(desk)) == ("x", [("x", "H", "corrected")])


def test_a_correction_reaches_every_word_of_a_long_page(desk):
    write(desk, " ".join("H" * 30))
    desk.choose("→")
    assert desk.text == " ".join("→" * 30)


def test_accepting_confirms_what_was_left_unchanged_once(desk):
    write(desk, "H 4")
    desk.choose("9")
    texts = []
    desk.accept(texts.append, keep=True)
    desk.accept(texts.append)
    assert (texts, desk.text) == (["H 9", "H 9"], "")
    assert saved(desk) == [("9", "4", "corrected"), ("H", "H", "confirmed")]
    desk.undo()
    desk.undo()
    assert (desk.text, len(saved(desk))) == ("H 9", 1)


def test_ink_that_was_never_shown_is_delivered_but_not_confirmed(desk):
    desk.add_stroke(0, STROKES["L"][0])
    texts = []
    desk.accept(texts.append)
    assert (texts, saved(desk)) == (["L"], [])


def test_erasing_and_clearing_can_be_undone_and_teach_nothing(desk):
    write(desk, "4 2 7")
    desk.erase([2])
    assert desk.text == "4   7"
    desk.clear()
    assert desk.text == ""
    desk.undo()
    desk.undo()
    assert (desk.text, saved(desk)) == ("4 2 7", [])


def test_the_field_applies_to_what_is_written(desk):
    write(desk, "O")
    for field, text in ("digits", "0"), ("lower", "o"), ("upper", "O"):
        desk.set_field(field)
        assert desk.text == text


def test_a_lesson_that_cannot_be_saved_is_held_until_it_can(desk, monkeypatch):
    def full(*_):
        raise OwnhandError("disk is full")

    problems = []
    desk.on_problem.append(problems.append)
    write(desk, "H 4")
    with monkeypatch.context() as patch:
        patch.setattr(ProfileFile, "record", full)
        desk.choose("9")
    assert "disk is full" in problems[0]
    assert (desk.text, saved(desk)) == ("H 9", [])
    desk.accept(lambda text: None)
    assert [label for label, *_ in saved(desk)] == ["9", "H"]


def test_a_stroke_belongs_to_the_box_that_holds_most_of_it():
    grid = Grid(720, 100)
    lingering = np.array([[60, 80]] * 30 + [[130, 80]], float)
    assert grid.home(lingering, rows=2) == 1


def test_rows_grow_as_they_fill():
    assert [Grid(720, 100).rows(cells, 100) for cells in (0, 8, 9, 19)] == [1, 1, 2, 3]


@pytest.mark.parametrize("stored", ["{", "[]", '{"candidates": 999, "box_size": "big", "x": 1}'])
def test_unusable_settings_take_their_defaults(tmp_path, stored):
    (tmp_path / "settings.json").write_text(stored)
    assert SettingsFile(tmp_path).now == Settings()
