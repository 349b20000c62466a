import pytest

from app.model.settings import Settings, SettingsFile
from profiles.file import ProfileFile
from recognizer.errors import OwnhandError
from tests.app.model.inline import saved, write
from tests.letters import STROKES


def test_an_empty_box_between_characters_is_a_space(editor):
    write(editor, " H 42")
    assert editor.text == "H 42"


def test_a_box_is_read_when_the_pen_moves_on_and_again_after_a_late_stroke(editor):
    stem, dot = STROKES["i"]
    editor.add_stroke(0, stem)
    editor.pen_down(0)
    assert editor.text == ""
    editor.pen_down(1)
    assert editor.text not in ("", "i")
    editor.add_stroke(0, dot)
    editor.finish_character()
    assert editor.text == "i"


def test_undoing_a_correction_removes_its_lesson(editor):
    write(editor, "H")
    editor.choose("x")
    editor.choose("→")
    assert (editor.text, saved(editor)) == ("→", [("→", "H", "corrected")])
    editor.undo()
    assert (editor.text, saved(editor)) == ("x", [("x", "H", "corrected")])
    editor.undo()
    assert (editor.text, saved(editor)) == ("H", [])
    editor.redo()
    assert (editor.text, saved(editor)) == ("x", [("x", "H", "corrected")])


def test_a_correction_reaches_every_word_of_a_long_page(editor):
    write(editor, " ".join("H" * 30))
    editor.choose("→")
    assert editor.text == " ".join("→" * 30)


def test_accepting_confirms_what_was_left_unchanged_once(editor):
    write(editor, "H 4")
    editor.choose("9")
    texts = []
    editor.accept(texts.append, keep=True)
    editor.accept(texts.append)
    assert (texts, editor.text) == (["H 9", "H 9"], "")
    assert sorted(saved(editor)) == [("9", "4", "corrected"), ("H", "H", "confirmed")]
    editor.undo()
    editor.undo()
    assert (editor.text, len(saved(editor))) == ("H 9", 1)


def test_ink_that_was_never_shown_is_delivered_but_not_confirmed(editor):
    editor.add_stroke(0, STROKES["L"][0])
    texts = []
    editor.accept(texts.append)
    assert (texts, saved(editor)) == (["L"], [])


def test_erasing_and_clearing_can_be_undone_and_teach_nothing(editor):
    write(editor, "4 2 7")
    editor.erase([2])
    assert editor.text == "4 7"
    editor.clear()
    assert editor.text == ""
    editor.undo()
    editor.undo()
    assert (editor.text, saved(editor)) == ("4 2 7", [])


def test_the_field_applies_to_what_is_written(editor):
    write(editor, "O")
    for field, text in ("digits", "0"), ("lower", "o"), ("upper", "O"):
        editor.set_field(field)
        assert editor.text == text


def test_a_lesson_that_cannot_be_saved_is_held_until_it_can(editor, monkeypatch):
    def full(*_):
        raise OwnhandError("disk is full")

    problems = []
    editor.on_problem.append(problems.append)
    write(editor, "H 4")
    with monkeypatch.context() as patch:
        patch.setattr(ProfileFile, "record", full)
        editor.choose("9")
    assert "disk is full" in problems[0]
    assert (editor.text, saved(editor)) == ("H 9", [])
    editor.accept(lambda text: None)
    assert sorted(label for label, *_ in saved(editor)) == ["9", "H"]


@pytest.mark.parametrize("stored", ["{", "[]", '{"candidates": 999, "box_size": "big", "x": 1}'])
def test_unusable_settings_take_their_defaults(tmp_path, stored):
    (tmp_path / "settings.json").write_text(stored)
    assert SettingsFile(tmp_path).now == Settings()
