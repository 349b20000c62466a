"""What every registered method must do."""

import numpy as np
import pytest

from adaptation import Reader
from adaptation.learner import Learner
from adaptation.lesson import Kind
from adaptation.reading import lesson_from
from profiles import ProfileStore
from profiles.preferences import OFFERED_METHODS
from recognizer import Box, Ink
from tests.letters import STROKES, letter

pytestmark = [
    pytest.mark.parametrize("method", OFFERED_METHODS),
    pytest.mark.filterwarnings("ignore:.*cannot learn new labels"),
]


def teach(reader):
    for seed, (written, meant) in enumerate(["O0", "l1", "HH", "→→", "O0", "cc", "TT"]):
        reading = reader.read(letter(written, seed))
        if reading.text == meant:
            reader.confirm(reading)
        else:
            reader.correct(reading, meant)
    return reader


def state(reader):
    return [reader.read(letter(label, 99)).candidates for label in "OlH→c."]


def test_candidates_are_ranked_probabilities(method):
    reader = teach(Reader(method=method))
    for label in STROKES:
        for field in None, "digits", "upper", "lower":
            candidates = reader.read(letter(label), field).candidates
            confidences = [candidate.confidence for candidate in candidates]
            assert len({candidate.label for candidate in candidates}) == len(candidates) >= 10
            assert confidences == sorted(confidences, reverse=True)
            assert min(confidences) >= 0
            assert 0 < sum(confidences) <= 1 + 1e-9


def test_reading_changes_nothing(method):
    reader = teach(Reader(method=method))
    assert state(reader) == state(reader)


def test_inputs_are_untouched(method):
    points = np.array(STROKES["L"][0])
    reader, ink = Reader(method=method), Ink([points], Box(0, 0, 72, 100))
    reader.correct(reader.read(ink), "1")
    assert np.array_equal(points, STROKES["L"][0])
    assert np.array_equal(ink.strokes[0], points)


def test_two_runs_agree(method):
    assert state(teach(Reader(method=method))) == state(teach(Reader(method=method)))


def test_replaying_the_lessons_rebuilds_the_same_state(method):
    live = state(teach(ProfileStore().open("A").reader(method=method)))
    replayed = state(ProfileStore().open("A").reader(method=method))
    for one, other in zip(live, replayed, strict=True):
        assert one[0].label == other[0].label
        assert np.allclose([c.confidence for c in one], [c.confidence for c in other], atol=1e-4)


@pytest.mark.parametrize("snapshot_every", [3, 200])
def test_undo_restores_the_previous_state(method, snapshot_every, monkeypatch):
    monkeypatch.setattr("adaptation.pupil.SNAPSHOT_EVERY", snapshot_every)
    learner = Learner(method=method)
    before = state(teach(Reader._over(learner)))
    lesson = lesson_from(learner.read(letter("O", 99)), "Q", Kind.CORRECTED)
    for _ in range(2):
        learner.revise([lesson])
        learner.revise([], [lesson.id])
        assert state(learner) == before


def test_a_new_label_is_learnt_or_else_the_method_says_so(method, recwarn):
    reader = Reader(method=method)
    reader.correct(reader.read(letter("→")), "→")
    assert ("→" in reader._learner.adapter.labels) == (not recwarn.list)
    assert [lesson.label for lesson in reader._learner.lessons] == ["→"]
