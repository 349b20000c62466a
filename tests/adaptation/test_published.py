"""The rules of `dtw`, `knn` and `hyperplane`, and how methods are named."""

import numpy as np
import pytest

from adaptation import Reader
from adaptation.learner import Learner
from adaptation.lesson import Kind, Lesson
from adaptation.methods.dtw import N_U, _Switch
from adaptation.methods.hyperplane import optimal_plane
from adaptation.patterns import pattern_of
from adaptation.prototypes import Prototype
from profiles import ProfileStore
from recognizer import dtw
from tests.adaptation.test_personal import errors, some
from tests.letters import letter

ALL, SOME, NONE = [True] * 3, [False, True, False], [False] * 3


def teach(learner, written, label, seed=None):
    learner.revise([Lesson(letter(written, seed), label, "?", Kind.CORRECTED)])


@pytest.mark.parametrize(
    ("strategy", "below", "at_limit"),
    [
        ("Add", [None, "add", "add"], [None, "add", "add"]),
        ("AddAndLvq", ["reshape", "reshape", "add"], ["reshape", "reshape", "add"]),
        ("PLAdd", [None, "add", "add"], [None] * 3),
        ("PLAddAndLvq", ["reshape", "reshape", "add"], ["reshape"] * 3),
        ("PLAddOrLvq", [None, "add", "add"], ["reshape"] * 3),
    ],
)
def test_each_strategy(strategy, below, at_limit):
    adapter = Learner(method=f"dtw:{strategy}").adapter
    label = adapter.labels.index("a")
    assert adapter.prototypes.count(label) == 7
    assert [adapter.action(near, label) for near in (ALL, SOME, NONE)] == below
    for _ in range(N_U - 7):
        adapter.prototypes.add(Prototype(dtw.normalised(letter("a").strokes), label))
    assert [adapter.action(near, label) for near in (ALL, SOME, NONE)] == at_limit


def test_adaptation_goes_off_after_three_successes_and_on_after_two_failures():
    switch, states = _Switch(), []
    for success in 1, 1, 0, 1, 1, 1, 0, 1, 0, 0:
        switch.note(bool(success))
        states.append(int(switch.on))
    assert states == [1, 1, 1, 1, 1, 0, 0, 0, 0, 1]


@pytest.mark.parametrize(("strategy", "adapts"), [("AddAndLvq", 6), ("OFAddAndLvq", 2)])
def test_a_class_that_is_switched_off_is_left_alone(strategy, adapts):
    learner = Learner(method=f"dtw:{strategy}")
    for seed in range(6):
        teach(learner, "H", "H", seed)
    assert len(learner.adapter.in_use()) == adapts


@pytest.mark.parametrize("toward", [True, False])
def test_lvq_moves_the_prototype_toward_or_away(toward):
    adapter, character = Learner(method="dtw").adapter, dtw.normalised(letter("e").strokes)
    (nearest, *_), (before, *_) = adapter.prototypes.ranked(character, adapter.allowed(None), 1)
    adapter._reshape(nearest, character, toward)
    assert (dtw.dissimilarities(character, nearest.points[None])[0] < before) == toward


def test_inactivation_removes_a_confusing_prototype_but_never_the_last_of_a_class():
    learner = Learner(method="dtw:AddAndLvq,IAP")
    adapter = learner.adapter
    teach(learner, "H", "李")
    assert adapter.prototypes.count(adapter.labels.index("H")) == 6
    teach(learner, "H", "H")
    assert adapter.prototypes.count(adapter.labels.index("李")) == 1


def test_knn_stores_only_errors_beside_one_prototype_a_class():
    learner = Learner(method="knn")
    teach(learner, "H", "H")
    assert len(learner.adapter.patterns) == 94
    teach(learner, "→", "→")
    assert (len(learner.adapter.patterns), learner.read(letter("→", 1)).text) == (95, "→")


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


@pytest.mark.parametrize("method", ["oam", "knn", "hyperplane"])
def test_each_adapter_beats_none_in_round_five(method):
    ours, none = (errors("rounds", some("digilets-dev", 8), m) for m in (method, "none"))
    assert ours["round 5"] < none["round 5"]


def test_switching_method_keeps_every_lesson():
    reader = ProfileStore().open("Ada").reader(method="tdnn")
    with pytest.warns(UserWarning, match="cannot learn new labels; the lesson is kept"):
        reader.correct(reader.read(letter("→")), "→")
    for method in "personal", "knn", "hyperplane", "dtw":
        assert ProfileStore().open("Ada").reader(method=method).read(letter("→")).text == "→"


@pytest.mark.parametrize(
    ("method", "cause"),
    [
        ("tdnn+personal", "personal cannot run on tdnn"),
        ("mlp+dtw", "only on latin"),
        ("oam+knn", "unknown base model 'oam'"),
        ("oam:2", "has no options"),
        ("dtw:Lvq", "unknown option of dtw"),
        ("hyperplane:1,3", "only one of 1, 3"),
    ],
)
def test_a_pair_that_makes_no_sense_says_why(method, cause):
    with pytest.raises(ValueError, match=cause):
        Reader(method=method)
