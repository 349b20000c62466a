"""Each paper's result, under the paper's own conditions, on writers of the design half."""

import numpy as np

from benchmarks import fu, matic_adaptation, platt, vuori
from recognizer.published.spdnn.model import ChineseSpdnn
from recognizer.published.tdnn import Tdnn
from recognizer.writing.sample import by_writer
from tests.adaptation.measuring import errors, some
from tests.corpus import corpus, design_half


def test_output_adaptation_cuts_an_atypical_writer_s_word_errors_and_spares_other_characters():
    sessions = platt.atypical(platt.sessions(design_half("digilets-dev")))
    without, adapted = platt.errors(session.wrong for session in sessions)
    before, after = platt.errors(session.others_wrong for session in sessions)
    assert adapted < 0.58 * without
    assert after < before + 1


def test_the_full_set_network_reads_lower_case_and_every_class_can_win():
    assert errors("fields", some("digilets-dev", 8), "tdnn")["lower"] < 8
    model = Tdnn()
    seen = model.observe([sample.ink for sample in corpus("unipen-dev")])
    assert {model.labels[one.scores.argmax()] for one in seen} == set(model.labels)


def test_hyperplanes_start_as_well_as_the_network_and_then_adapt():
    hands = list(by_writer(design_half("digilets-dev")).values())
    network, untaught, after = matic_adaptation.adaptation(hands)
    assert untaught < network + 1.5
    assert after < min(1.5, 0.7 * untaught)


def test_time_warping_falls_from_a_tenth_to_a_few_per_cent():
    untaught, _, last = vuori.conditions_of_the_paper(some("digilets-dev", 10))
    assert untaught < 12
    assert last < 3


def test_both_stages_of_the_chinese_network_have_grown_and_the_first_keeps_the_answer():
    corpus("mcyph-dev")  # skips if it is absent
    model = ChineseSpdnn()
    _, coarse_classes, candidates, clusters, hit, *_ = fu.stages("mcyph-dev", model)
    assert (coarse_classes > 20, clusters > len(model.labels)) == (True, True)
    assert np.ptp(model.stages.coarse.precisions) > 0
    assert hit >= 95
    assert candidates < len(model.labels) / 3
