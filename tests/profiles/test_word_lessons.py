"""Word lessons in a profile: kept, cached, exported and forgotten as characters are."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from adaptation.methods.lines import tuning
from adaptation.methods.lines.lessons import WORDS
from profiles import ProfileStore
from profiles.folder import ProfileFolder
from profiles.transfer import export_profile, import_profile
from recognizer import Box, Ink
from tests.line_ink import printed

INK = printed("the little cat ate all")
MEANT = "the little Qat ate all"


@pytest.fixture(autouse=True)
def brief_tuning(monkeypatch):
    monkeypatch.setattr(tuning, "MOST_STEPS", 2)


def reader(name="Ada"):
    return ProfileStore().open(name).reader()


def corrected(name="Ada"):
    own = reader(name)
    own.correct(own.read_line(INK), MEANT)
    return own


def test_a_correction_outlives_a_restart_and_an_export(tmp_path):
    expected, folder = corrected().read_line(INK).candidates, ProfileFolder()
    export_profile(folder.get("Ada"), tmp_path / "file")
    import_profile(folder, tmp_path / "file", "Bo")
    assert expected[0].label == MEANT
    assert reader().read_line(INK).candidates == reader("Bo").read_line(INK).candidates == expected


def test_tuning_is_cached_until_a_lesson_is_forgotten(home, monkeypatch):
    own = corrected()
    expected = own.read_line(INK).candidates
    (cache,) = home.rglob(f"*.{WORDS}-pen.cache")
    cache.write_bytes(cache.read_bytes()[:-100])
    assert reader().read_line(INK).candidates == expected
    monkeypatch.delattr(tuning, "tuned_weights")
    assert reader().read_line(INK).candidates == expected
    own.lines.revise([], {x.id for x in own.lines.lessons if x.label == "Qat"})
    assert not cache.exists()
    assert b"Qat" not in ProfileFolder().get("Ada").path.read_bytes()


def test_a_confirmed_line_leaves_no_order_no_time_no_place_and_no_number():
    text = "the little cat ate 4272"
    timed = [np.c_[s + 900, np.full(len(s), 50 * n)] for n, s in enumerate(printed(text).strokes)]
    orders = set()
    for name in "ABCDEF":
        own = reader(name)
        line = own.read_line(Ink(timed, Box(0, 0, 2000, 1000)))
        own.confirm(line)
        lessons = ProfileFolder().get(name).lessons()
        orders.add(tuple(x.label for x in lessons if x.script == WORDS))
    assert line.text == text
    assert len(orders) > 1
    assert {frozenset(order) for order in orders} == {frozenset(text.split()[:-1])}
    for lesson in lessons:
        assert (lesson.time, lesson.word, lesson.ink.box) == (0, None, None)
        assert np.vstack(lesson.ink.strokes).min(axis=0).tolist() == [0, 0]
        assert lesson.label not in "427"


def test_the_writers_added_words_count():
    ink = printed("thelat", seed=2)
    assert reader().read_line(ink).text != "thelat"
    ProfileFolder().get("Ada").change_words(["thelat"])
    assert reader().read_line(ink).text == "thelat"


def test_a_profile_of_format_1_stays_whole_when_it_learns_words():
    folder = ProfileFolder()
    folder.path.mkdir(parents=True)
    shutil.copy(Path(__file__).parent / "formats" / "1.ownhand", folder.path)
    profile = folder.get("Synthetic")
    lessons, meta = profile.lessons(), profile.meta()
    corrected("Synthetic")
    assert reader("Synthetic").read_line(INK).text == MEANT
    assert ([x for x in profile.lessons() if x in lessons], profile.meta()) == (lessons, meta)
    assert len(lessons) == 4
