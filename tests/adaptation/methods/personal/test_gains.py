"""The default method's gains, held on a few seeded writers."""

import pytest

from recognizer.scripts.languages import LANGUAGES
from recognizer.writing.sample import by_writer
from tests.adaptation.measuring import errors, some
from tests.corpus import corpus, data_file

pytestmark = pytest.mark.filterwarnings("ignore:.*cannot learn new labels")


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
    writers = by_writer(corpus("unipen-dev")).values()
    samples = [sample for own in writers for sample in own[:: 1 + len(own) // 600]]
    ours, none = (errors("shuffled", samples, m) for m in ("personal", "none"))
    assert ours["second half"] <= 0.7 * none["second half"]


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
    for language in LANGUAGES.keys() - {"en"}:
        assert result[f"{language}: accented"] <= 25
        assert result[f"{language}: ASCII"] <= result["en: ASCII"] + 2


def test_real_letters_beyond_ascii_read_untaught():
    assert errors("real-letters", corpus("detexify-symbols-dev"))["letters"] <= 4
    assert errors("real-letters", corpus("uji-accents-dev"))["all"] <= 8


def test_symbols_in_boxes_take_few_letters():
    """On all the writers, since the rise differs too much between them for a few to show it."""
    result = errors("boxed-symbols", corpus("omniglot-test"), second=corpus("digilets-dev"))
    assert result["Latin, after 3, twins aside"] < result["Latin, before"] + 3
    assert result["symbols, after 3"] < 20
