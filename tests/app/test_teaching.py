"""Teach, My handwriting and Progress, without Qt."""

from adaptation.progress import progress_of
from app.model.drill import LENGTH, Drill
from app.model.library import Library
from tests.app.inline import saved, write
from tests.letters import letter


def sample(drill, label, seed=None):
    for stroke in letter(label, seed).strokes:
        drill.add_stroke(stroke)
    drill.submit()


def test_the_session_asks_for_untaught_twins_and_then_the_retraining_list(desk):
    assert Drill(desk).wanted[:3] == ["o", "O", "0"]
    write(desk, "O 7")
    desk.choose("T")
    desk.select(0)
    desk.choose("0")
    wanted = Drill(desk).wanted
    assert len(set(wanted)) == len(wanted) == LENGTH
    assert {"T", "7"} <= set(wanted[:8])


def test_a_slip_is_questioned_before_it_is_taught(desk):
    drill = Drill(desk)
    sample(drill, "o")
    assert (drill.label, len(saved(desk))) == ("O", 1)
    sample(drill, "H")
    assert (drill.doubted.text, drill.label, len(saved(desk))) == ("H", "O", 1)
    sample(drill, "O")
    sample(drill, "T")
    drill.keep()
    assert [label for label, *_ in saved(desk)] == ["o", "O", "0"]


def test_a_text_shortcut_is_taught_in_three_samples(desk):
    drill = Drill(desk)
    drill.add_label("ada@example.org")
    for seed in range(3):
        sample(drill, "→", seed)
        drill.keep()
    assert drill.label == "o"
    write(desk, [letter("→", 9)])
    assert desk.text == "ada@example.org"


def test_relabelling_and_forgetting_take_effect_and_can_be_undone(desk):
    write(desk, "H 4 4")
    desk.accept(lambda text: None)
    before, library = desk.interpreter.profile.lessons(), Library(desk)
    assert {label: len(own) for label, own in library.by_label.items()} == {"H": 1, "4": 2}
    assert [library.in_use(lesson) for lesson in library.by_label["4"]] == [True, False]
    library.relabel(library.by_label["H"], "李")
    library.forget(library.by_label["4"])
    write(desk, "H")
    assert (desk.text, saved(desk)) == ("李", [("李", "H", "corrected")])
    library.undo()
    library.undo()
    assert desk.text == "H"
    assert desk.interpreter.profile.lessons() == desk.interpreter.learner.lessons == before


def test_the_sheet_never_brings_a_forgotten_lesson_back(desk):
    write(desk, "42")
    desk.choose("z")
    library = Library(desk)
    library.forget(library.by_label["z"])
    desk.accept(lambda text: None)
    assert [label for label, *_ in saved(desk)] == ["4"]


def test_progress_comes_from_the_real_history(desk):
    for seed in range(4):
        write(desk, [letter("→", seed)])
        if desk.text != "→":
            desk.choose("→")
        desk.accept(lambda text: None)
    progress = progress_of(desk.interpreter.learner)
    assert (progress.errors, progress.untaught_errors) == ([1, 1, 1, 1], [1, 2, 3, 4])
    assert progress.recent_rate[-1] == 25
    assert [(meant, count) for meant, _, count in progress.confusions] == [("→", 1)]
