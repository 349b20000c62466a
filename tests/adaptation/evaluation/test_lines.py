from dataclasses import replace

import pytest

from adaptation.evaluation import lines as protocols
from adaptation.evaluation.line_scores import LineTrial, figures, summarise_lines
from adaptation.evaluation.lines import LineSetup, lines, lines_learning
from adaptation.methods.lines import tuning
from recognizer.documents.line_samples import LineSample
from tests.line_ink import printed


def sample(written, label=None, **more):
    return LineSample(printed(written), label or written, **more)


def test_the_figures_of_a_trial():
    trial = LineTrial("w", "", "", "see Qorvat", (True, False), ("see", "Corvat"), (1.0, 0.5))
    found = figures("", [trial.beside(replace(trial, words=("sea", "Corvat")))])
    assert (found.character_error, found.word_error) == (10, 50)
    assert (found.listed_words_missed, found.unlisted_words_missed) == (0, 100)
    assert (found.calibration_error, found.doubtful, found.errors_doubtful) == (25, 50, 100)
    assert (found.reduction, found.writers_worse) == (50, 0)


def test_case_counts_unless_no_label_has_any_and_styles_are_apart():
    hat = sample("HAT", "hat", style="printed")
    assert figures("", list(lines([hat], LineSetup()))).character_error == 0
    groups = summarise_lines(list(lines([hat, sample("HALL", style="mixed")], LineSetup())))
    errors = {group.name: group.word_error for group in groups}
    assert errors == {"untaught": 50, "mixed": 0, "printed": 100}


@pytest.mark.parametrize(("unnoticed", "error"), [(0, 0), (1, 100)])
def test_learning_is_measured_on_other_texts_and_only_noticed_errors_teach(
    monkeypatch, unnoticed, error
):
    monkeypatch.setattr(protocols, "FEWEST_LINES", 3)
    monkeypatch.setattr(tuning, "MOST_STEPS", 1)
    own = [sample(f"cat {word}", f"dog {word}", writer="a") for word in ("hole", "hole", "tea")]
    setup = LineSetup(unnoticed=unnoticed, lines_taught=(1,))
    trials = list(lines_learning([*own, sample("hello", writer="few")], setup))
    assert len({trial.truth for trial in trials}) == 1
    assert {trial.untaught.words[0] for trial in trials} == {"cat"}
    assert figures("", trials).word_error == error / 2
