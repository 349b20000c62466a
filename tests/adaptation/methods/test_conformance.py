"""What every registered method must do."""

import numpy as np
import pytest

from adaptation import Reader
from adaptation.engine.learner import Learner
from adaptation.lesson import Kind
from adaptation.reading import lesson_from
from profiles.folder import ProfileFolder
from profiles.preferences import OFFERED_METHODS
from recognizer import Box, Ink
from recognizer.features.pictures import drawn
from recognizer.writing.glyph import Glyph
from tests.letters import STROKES, letter

# Each is a script, a method, and whether it reads pages.
CASES = [
    *(("latin", method, False) for method in OFFERED_METHODS),
    *(("chinese", method, False) for method in ("personal", "spdnn", "oam")),
    *(("latin", method, True) for method in ("personal", "spdnn", "rbf")),
    *(("japanese", method, False) for method in ("personal", "oam")),
    ("japanese", "personal", True),
    *(("chinese", method, True) for method in ("personal", "spdnn")),
]
pytestmark = pytest.mark.filterwarnings("ignore:.*cannot learn new labels")


@pytest.fixture(params=CASES, ids=lambda case: "-".join(map(str, case)))
def new_reader(request):
    script, method, pages = request.param

    def made(profile=None):
        journal = profile and ProfileFolder().open(profile)
        return Reader.from_learner(Learner(script, method, journal, pages=pages))

    return made


def read(reader, label, seed=None, field=None):
    ink = letter(label, seed)
    return reader.read(Glyph(drawn(ink.strokes)) if reader.learner.pages else ink, field)


def teach(reader):
    for seed, (written, meant) in enumerate(["O0", "l1", "HH", "→→", "O0", "cc", "TT"]):
        reading = read(reader, written, seed)
        if reading.text == meant:
            reader.confirm(reading)
        else:
            reader.correct(reading, meant)
    return reader


def state(reader):
    return [read(reader, label, 99).candidates for label in "OlH→c."]


def test_candidates_are_ranked_probabilities(new_reader):
    reader = teach(new_reader())
    for label in STROKES:
        for field in None, "digits", *["upper", "lower"] * ("a" in reader.learner.base.labels):
            candidates = read(reader, label, field=field).candidates
            confidences = [candidate.confidence for candidate in candidates]
            assert len({candidate.label for candidate in candidates}) == len(candidates) >= 10
            assert confidences == sorted(confidences, reverse=True)
            assert min(confidences) >= 0
            assert 0 < sum(confidences) <= 1 + 1e-9


def test_reading_changes_nothing(new_reader):
    reader = teach(new_reader())
    assert state(reader) == state(reader)


def test_inputs_are_untouched(new_reader):
    points = np.array(STROKES["L"][0])
    reader, ink = new_reader(), Ink([points], Box(0, 0, 72, 100))
    reader.correct(reader.read(ink), "1")
    assert np.array_equal(points, STROKES["L"][0])
    assert np.array_equal(ink.strokes[0], points)


def test_two_runs_agree(new_reader):
    assert state(teach(new_reader())) == state(teach(new_reader()))


def test_replaying_the_lessons_rebuilds_the_same_state(new_reader):
    live = state(teach(new_reader("A")))
    replayed = state(new_reader("A"))
    for one, other in zip(live, replayed, strict=True):
        assert one[0].label == other[0].label
        assert np.allclose([c.confidence for c in one], [c.confidence for c in other], atol=1e-4)


@pytest.mark.parametrize("snapshot_every", [3, 200])
def test_undo_restores_the_previous_state(new_reader, snapshot_every, monkeypatch):
    monkeypatch.setattr("adaptation.engine.replay.SNAPSHOT_EVERY", snapshot_every)
    reader = teach(new_reader())
    learner, before = reader.learner, state(reader)
    lesson = lesson_from(read(reader, "O", 99), "Q", Kind.CORRECTED)
    for _ in range(2):
        learner.revise([lesson])
        learner.revise([], [lesson.id])
        assert state(reader) == before


def test_a_new_label_is_learnt_or_else_the_method_says_so(new_reader, recwarn):
    reader = new_reader()
    reader.correct(read(reader, "→"), "→")
    assert ("→" in reader.learner.adapter.labels) == (not recwarn.list)
    assert [lesson.label for lesson in reader.learner.lessons] == ["→"]
