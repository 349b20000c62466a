"""The default method's rules, on synthetic ink."""

import pytest

from adaptation import Reader
from adaptation.engine.learner import Learner
from adaptation.lesson import Kind, Lesson
from adaptation.methods.personal.exemplars import CAP
from profiles import ProfileStore
from profiles.folder import ProfileFolder
from recognizer import Ink
from tests.letters import hanzi, letter


def test_two_corrections_overturn_a_long_habit():
    reader = Reader()
    for seed in range(8):
        reader.correct(reader.read(letter("O", seed)), "O")
    for seed in range(2):
        reader.correct(reader.read(letter("→", seed)), "O")
    assert [reader.read(letter(form, 20)).text for form in "→O"] == ["O", "O"]


def test_the_cap_keeps_a_rare_allograph_and_every_lesson():
    learner = ProfileFolder().open("Ada").learner()
    reader = Reader.from_learner(learner)
    reader.correct(reader.read(letter("→")), "a")
    for seed in range(2 * CAP):
        reader.confirm(reader.read(letter("a", seed)))
    assert len(learner.adapter.in_use()) == CAP
    assert reader.read(letter("→", 1)).text == "a"
    assert len(ProfileFolder().get("Ada").lessons()) == 2 * CAP + 1


def test_a_misleading_sample_is_retired():
    learner = Learner()
    misleading = Lesson(letter("H"), "o", "H", Kind.CORRECTED)
    learner.revise([misleading, Lesson(letter("o"), "o", "o", Kind.CONFIRMED)])
    for seed in range(3):
        assert misleading.id in learner.adapter.in_use()
        learner.revise([Lesson(letter("H", seed), "H", "o", Kind.CORRECTED)])
    assert misleading.id not in learner.adapter.in_use()
    assert misleading in learner.lessons


def test_a_paused_reader_stores_nothing():
    reader = ProfileStore().open("Ada").reader()
    reader.paused = True
    reader.correct(reader.read(letter("H")), "x")
    reader.confirm(reader.read_word([letter("H"), letter("i")]))
    assert reader.read(letter("H")).text == "H"
    assert ProfileFolder().get("Ada").lessons() == []


def test_a_corrected_word_is_remembered_and_never_changed_back():
    reader, inks = ProfileStore().open("Ada").reader(), [letter(c) for c in "Hello"]
    word = reader.read_word(inks)
    assert word.text == "Hello"
    with pytest.raises(ValueError, match="3 characters, for 5 inks"):
        reader.correct(word, "Hel")
    reader.correct(word, "Hell0")
    assert ProfileStore().open("Ada").reader().read_word(inks).text == "Hell0"
    assert [x.word for x in ProfileFolder().get("Ada").lessons()] == [None] * 4 + ["Hell0"]


def test_the_last_sample_of_a_class_stays_however_it_misleads():
    learner, only = Learner(), Lesson(letter("H"), "o", "H", Kind.CORRECTED)
    learner.revise([only, *(Lesson(letter("H", n), "H", "o", Kind.CORRECTED) for n in range(5))])
    assert only.id in learner.adapter.in_use()


def test_a_confirmation_never_displaces_a_correction_of_the_same_ink():
    learner, correction = Learner(), Lesson(letter("H"), "x", "H", Kind.CORRECTED)
    learner.revise([correction, Lesson(letter("H"), "H", "H", Kind.CONFIRMED)])
    assert correction.id in learner.adapter.in_use()


def test_in_a_full_class_confirmed_samples_give_way_before_corrected_ones():
    kinds = [Kind.CORRECTED, Kind.CONFIRMED] * (CAP // 2) + [Kind.CONFIRMED] * (CAP // 2)
    lessons = [Lesson(letter("H", seed), "H", "H", kind) for seed, kind in enumerate(kinds)]
    (learner := Learner()).revise(lessons)
    assert {x.id for x in lessons if x.kind is Kind.CORRECTED} <= learner.adapter.in_use()


@pytest.mark.parametrize(("kind", "stays"), [(Kind.CONFIRMED, False), (Kind.CORRECTED, True)])
def test_a_chinese_sample_that_misleads_is_retired_unless_it_was_a_correction(kind, stays):
    ink = hanzi("王")
    similar = Ink([stroke * (1.1, 1) + (-5, 0) for stroke in ink.strokes[::-1]], ink.box)
    learner, wrong = Learner("chinese"), Lesson(ink, "玉", "玉", kind, script="chinese")
    learner.revise([wrong, Lesson(similar, "王", "玉", Kind.CORRECTED, script="chinese")])
    assert (wrong.id in learner.adapter.in_use()) == stays
