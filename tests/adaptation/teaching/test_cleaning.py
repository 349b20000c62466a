import pytest

from adaptation.teaching.cleaning import MODES, Cleaner
from benchmarks.cleaning import known_faults, with_wrong_labels
from recognizer.writing.sample import Sample
from tests.corpus import corpus, design_half
from tests.letters import letter

SAMPLES = [Sample(letter(c, seed), c) for seed in range(6) for c in "H4e→"]
SAMPLES += [Sample(letter("H", 9), "4"), Sample(letter("e", 9), "→")]


def in_the_top_tenth(samples, faults):
    ranking = Cleaner(samples).ranking()
    return sum(suspect.index in faults for suspect in ranking[: len(ranking) // 10]) / len(faults)


def test_changed_labels_rise_to_the_top():
    assert in_the_top_tenth(*with_wrong_labels(design_half("digilets-dev")[:3100], 0.05)) >= 0.9


def test_real_wrong_characters_rise_to_the_top():
    samples = corpus("digilets-noisy")
    wrong = [index for index, fault in known_faults(samples).items() if fault.startswith("is ")]
    assert in_the_top_tenth(samples, wrong) >= 0.7


@pytest.mark.parametrize("mode", MODES)
def test_each_mode_asks_about_the_wrong_labels(mode):
    cleaner, asked = Cleaner(SAMPLES, mode), []
    while suspects := cleaner.next_suspects():
        asked += [suspect.index for suspect in suspects]
    assert 24 in asked
    assert not {index for index in asked if index < 24 and SAMPLES[index].label != "→"}
    if mode != "bootstrap":  # whose first chunk has only the network, which knows no arrows
        assert 25 in asked
