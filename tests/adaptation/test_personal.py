"""The default method's gains, held on a few seeded writers."""

from functools import partial

import pytest

from adaptation import Reader
from adaptation.evaluation.protocols import PROTOCOLS
from adaptation.evaluation.summary import summarise
from adaptation.evaluation.trials import Setup, reader_with
from adaptation.exemplars import CAP
from adaptation.learner import Learner
from adaptation.lesson import Kind, Lesson
from profiles import ProfileStore
from profiles.folder import ProfileFolder
from recognizer.sample import by_writer
from tests.corpus import corpus, data_file
from tests.letters import letter

pytestmark = pytest.mark.filterwarnings("ignore:.*cannot learn new labels")


def some(name, count, fewest=1):
    """Writers from the half that no design was chosen on."""
    held_out = [own for own in list(by_writer(corpus(name)).values())[1::2] if len(own) >= fewest]
    return [sample for own in held_out[:count] for sample in own]


def errors(protocol, samples, method="personal", **options):
    trials = PROTOCOLS[protocol](samples, Setup(partial(reader_with, method), **options))
    return {stage.name: stage.error for stage in summarise(list(trials))}


@pytest.fixture
def prose():
    return data_file("english/prose-1998.txt").read_text()


def test_it_learns_fast_and_does_no_harm_at_first():
    ours, none = (errors("rounds", some("digilets-dev", 8), m) for m in ("personal", "none"))
    assert ours["round 1"] <= min(12.5, none["round 1"])
    assert ours["round 2"] <= 4
    assert ours["round 5"] <= 2


@pytest.mark.parametrize(
    ("slips", "most"), [({"unnoticed": 0.3}, 2.8), ({"mislabelled": 0.05}, 2.5)]
)
def test_it_survives_wrong_lessons(slips, most):
    assert errors("rounds", some("digilets-dev", 8), **slips)["round 5"] <= most


def test_it_learns_writers_whose_samples_were_not_written_in_a_row():
    ours, none = (errors("shuffled", some("unipen-test", 6, 250), m) for m in ("personal", "none"))
    assert ours["second half"] <= 0.6 * none["second half"]


def test_frequent_letters_do_not_hurt_untaught_ones(prose):
    ours, none = (
        errors("prose", some("digilets-dev", 10), m, text=prose) for m in ("personal", "none")
    )
    assert ours["untaught classes"] <= none["untaught classes"]


def test_a_change_of_form_is_followed_and_the_old_form_kept():
    result = errors("change", some("digilets-dev", 6))
    assert result["new form, after two"] <= 15
    assert result["old form"] <= 15


def test_words(prose):
    result = errors("words", some("digilets-dev", 3), text=prose)
    assert result["untaught"] <= 6
    assert result["after 2 rounds"] <= 2


def test_the_dictionary_costs_random_strings_little():
    result = errors("strings", some("digilets-dev", 3))
    for stage in "untaught", "after 2 rounds":
        assert result[stage] <= result[f"{stage}, no dictionary"] + 2


def test_new_symbols():
    result = errors("symbols", corpus("omniglot-test"), second=some("digilets-dev", 4))
    assert result["symbols, after 1"] <= 20
    assert result["symbols, after 3"] <= 8
    assert result["Latin, after 3"] <= result["Latin, before"] + 1


def test_composed_accents_read_untaught_and_cost_ascii_little():
    result = errors("accents", some("digilets-dev", 3), second=corpus("unipen-dev"))
    for language in "de", "es", "fi", "fr", "pt", "sv":
        assert result[f"{language}: accented"] <= 25
        assert result[f"{language}: ASCII"] <= result["en: ASCII"] + 2


def test_two_corrections_overturn_a_long_habit():
    reader = Reader()
    for seed in range(8):
        reader.correct(reader.read(letter("O", seed)), "O")
    for seed in range(2):
        reader.correct(reader.read(letter("→", seed)), "O")
    assert [reader.read(letter(form, 20)).text for form in "→O"] == ["O", "O"]


def test_the_cap_keeps_a_rare_allograph_and_every_lesson():
    learner = ProfileFolder().open("Ada").learner()
    reader = Reader._over(learner)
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
