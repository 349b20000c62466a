"""The rules of `knn` and `hyperplane`."""

import numpy as np
import pytest

from adaptation.engine.learner import Learner
from adaptation.methods.matic.hyperplane import optimal_plane
from adaptation.methods.matic.patterns import pattern_of
from tests.adaptation.methods.teaching import teach
from tests.letters import letter


def test_knn_stores_only_errors_beside_one_prototype_a_class():
    learner = Learner(method="knn")
    teach(learner, "H", "H")
    assert len(learner.adapter.patterns) == len(learner.base.labels)
    teach(learner, "→", "→")
    assert len(learner.adapter.patterns) == len(learner.base.labels) + 1
    assert learner.read(letter("→", 1)).text == "→"


def test_the_optimal_hyperplane_rests_on_its_supporting_patterns():
    patterns = np.array([[2.0, 0], [5, 1], [-2, 0], [-6, 3]])
    plane = optimal_plane(patterns, np.arange(4), patterns[:, 0] > 0, np.ones(4), polynomial=False)
    assert sorted(plane.support) == [0, 2]
    assert np.allclose(
        [*plane.multipliers @ patterns[plane.support], plane.bias], [1, 0, 0], atol=1e-3
    )


@pytest.mark.parametrize("scheme", "1234")
def test_each_scheme_retrains_its_own_hyperplanes(scheme):
    learner = Learner(method=f"hyperplane:{scheme}")
    adapter, before = learner.adapter, list(learner.adapter.planes)
    distances = adapter.distances(pattern_of(learner.base, learner.observe([letter("H")])[0]))
    ranked = (-distances).argsort().tolist()
    teach(learner, "H", adapter.labels[ranked[3]])
    changed = {i for i, plane in enumerate(adapter.planes) if plane is not before[i]}
    assert changed == {ranked[3], *ranked[: {"1": 0, "3": 3}.get(scheme, 1)]}


@pytest.mark.parametrize("scheme", "234")
def test_an_error_moves_its_own_plane_toward_it_and_the_rivals_away(scheme):
    learner = Learner(method=f"hyperplane:{scheme}")
    adapter, pattern = learner.adapter, pattern_of(learner.base, learner.observe([letter("H")])[0])
    before, rival, meant = adapter.distances(pattern), *map(adapter.labels.index, "HN")
    assert before.argmax() == rival
    teach(learner, "H", "N")
    after = adapter.distances(pattern)
    assert after[meant] > 0 > before[meant]
    assert after[rival] < 0 < before[rival]


def test_knn_discounts_a_stored_character_so_that_it_does_not_take_its_look_alikes():
    learner = Learner(method="knn")
    teach(learner, "→", "→")
    assert 0.3 < np.linalg.norm(learner.adapter.patterns[-1]) < 0.95


@pytest.mark.parametrize(("scheme", "recalls"), [("2", False), ("4", True)])
def test_only_scheme_four_retrains_on_all_of_a_classs_earlier_errors(scheme, recalls, monkeypatch):
    learner, retrained = Learner(method=f"hyperplane:{scheme}"), []
    monkeypatch.setattr(learner.adapter, "_retrain", lambda _, rows, own: retrained.append(rows))
    teach(learner, "H", "N")
    teach(learner, "T", "N")
    assert retrained[2] == retrained[0] * recalls + retrained[3]
