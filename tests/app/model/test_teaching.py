"""Teach, My handwriting and Progress, without Qt."""

import pytest

from adaptation.teaching.progress import progress_of
from app.model.library import LessonLibrary
from app.model.teaching import LENGTH, TeachingSession
from tests.app.model.inline import saved, write
from tests.letters import hanzi, letter


def sample(teaching, label, seed=None):
    for stroke in letter(label, seed).strokes:
        teaching.add_stroke(stroke)
    teaching.submit()


def test_the_session_asks_for_untaught_twins_and_then_the_retraining_list(editor):
    assert TeachingSession(editor).wanted[:3] == ["o", "O", "0"]
    write(editor, "O 7")
    editor.choose("T")
    editor.select(0)
    editor.choose("0")
    wanted = TeachingSession(editor).wanted
    assert len(set(wanted)) == len(wanted) == LENGTH
    assert {"T", "7"} <= set(wanted[:8])


def test_a_slip_is_questioned_before_it_is_taught(editor):
    teaching = TeachingSession(editor)
    sample(teaching, "o")
    assert (teaching.label, len(saved(editor))) == ("O", 1)
    sample(teaching, "H")
    assert (teaching.doubted.text, teaching.label, len(saved(editor))) == ("H", "O", 1)
    sample(teaching, "O")
    sample(teaching, "T")
    teaching.keep()
    assert [label for label, *_ in saved(editor)] == ["o", "O", "0"]


def test_a_text_shortcut_is_taught_in_three_samples(editor):
    teaching = TeachingSession(editor)
    teaching.add_label("ada@example.org")
    for seed in range(3):
        sample(teaching, "→", seed)
        teaching.keep()
    assert teaching.label == "o"
    write(editor, [letter("→", 9)])
    assert editor.text == "ada@example.org"


def test_relabelling_and_forgetting_take_effect_and_can_be_undone(editor):
    write(editor, "H 4 4")
    editor.accept(lambda text: None)
    before, library = editor.cell_reader.profile.lessons(), LessonLibrary(editor)
    assert {label: len(own) for label, own in library.by_label.items()} == {"H": 1, "4": 2}
    assert library.in_use(library.by_label["H"][0])
    library.relabel(library.by_label["H"], "李")
    library.forget(library.by_label["4"])
    write(editor, "H")
    assert (editor.text, saved(editor)) == ("李", [("李", "H", "corrected")])
    library.undo()
    library.undo()
    assert editor.text == "H"
    reader = editor.cell_reader
    assert set(reader.profile.lessons()) == set(reader.learner.lessons) == set(before)


def test_the_draft_never_brings_a_forgotten_lesson_back(editor):
    write(editor, "42")
    editor.choose("z")
    library = LessonLibrary(editor)
    library.forget(library.by_label["z"])
    editor.accept(lambda text: None)
    assert [label for label, *_ in saved(editor)] == ["4"]


def test_progress_comes_from_the_real_history(editor):
    for seed in range(60):
        write(editor, [letter("→", seed % 4)])
        if editor.text != "→":
            editor.choose("→")
        editor.accept(lambda text: None)
    cell_reader = editor.cell_reader
    progress = progress_of(cell_reader.learner, cell_reader.profile.history("latin"))
    assert progress.characters == progress.untaught_errors == [0, 20, 40, 60]
    assert progress.errors == [0, 1, 1, 1]
    assert progress.recent_rates == {60: pytest.approx(100 / 60)}
    assert [(meant, count) for meant, _, count in progress.confusions] == [("→", 1)]


@pytest.mark.parametrize("label", "tiH4")
def test_a_pause_inside_a_sample_loses_none_of_its_strokes(editor, label):
    teaching = TeachingSession(editor)
    teaching.wanted = [label, "e"]
    for stroke in letter(label).strokes:
        teaching.add_stroke(stroke)
        teaching.submit()
    (lesson,) = editor.cell_reader.profile.lessons()
    assert (lesson.label, lesson.ink, teaching.label) == (label, letter(label), "e")


def test_nothing_is_taught_in_private(editor):
    editor.set_private(True)
    sample(TeachingSession(editor), "o")
    assert saved(editor) == []


def test_a_sign_that_looks_like_a_letter_is_followed_by_that_letter(editor):
    teaching = TeachingSession(editor)
    teaching.add_label("τ")
    for seed in range(3):
        sample(teaching, "T", seed)
        teaching.keep()
        assert teaching.lookalikes == ("τ", "T")
    assert teaching.wanted[:6] == ["τ", "τ", "τ", "T", "T", "o"]
    assert teaching.label == "T"


def test_a_sign_like_no_letter_asks_for_none(editor):
    teaching = TeachingSession(editor)
    teaching.add_label("中")
    for stroke in hanzi("文").strokes + hanzi("中").strokes:
        teaching.add_stroke(stroke * 0.6)
    teaching.submit()
    teaching.keep()
    assert (teaching.taught, teaching.lookalikes, teaching.wanted[3]) == (1, None, "o")
