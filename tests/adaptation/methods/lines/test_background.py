from queue import Queue
from threading import Event

import pytest

from adaptation.methods.lines import tuning
from adaptation.methods.lines.background import BackgroundTuner
from adaptation.methods.lines.learner import LineLearner
from profiles.folder import ProfileFolder
from tests.line_ink import printed

TEXT = "the little cat ate tea"


@pytest.fixture
def lines(brief_tuning):
    learner = LineLearner(journal=ProfileFolder().open("Ada"))
    learner.teach([(printed(TEXT), TEXT)])
    return learner


@pytest.fixture
def go_on(monkeypatch):
    """Tuning stands still until this is set."""
    event, real = Event(), tuning._gradients
    monkeypatch.setattr(tuning, "_gradients", lambda *given: event.wait(60) and real(*given))
    return event


@pytest.fixture
def tuner(lines, go_on):
    ended = Queue()
    made = BackgroundTuner(lines, ended.put)
    made.outcome = lambda: ended.get(timeout=60)
    yield made
    go_on.set()
    made.close()


def test_reading_goes_on_while_the_network_is_tuned(lines, tuner, go_on):
    tuner.update()
    before = lines.read(printed("Ollo"), wait=False)
    assert tuner.busy
    go_on.set()
    assert tuner.outcome() is None
    assert not lines.tuning_due()
    assert lines.read(printed("Ollo"), wait=False).candidates != before.candidates


def test_a_job_with_a_forgotten_lesson_is_cancelled_and_leaves_no_cache(lines, tuner, go_on, home):
    tuner.update()
    lines.revise([], {lines.lessons[0].id})
    tuner.update()
    go_on.set()
    assert tuner.outcome() is None
    assert lines.tuning_due()
    assert not list(home.rglob("*.cache"))


def test_a_failure_is_told_once(tuner, monkeypatch):
    monkeypatch.setattr(tuning, "_gradients", lambda *_: 1 / 0)
    tuner.update()
    assert "could not be learnt" in tuner.outcome()
    tuner.update()
    assert not tuner.busy
