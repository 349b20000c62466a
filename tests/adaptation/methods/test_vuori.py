"""The rules of `dtw`."""

import pytest

from adaptation.engine.learner import Learner
from adaptation.methods.vuori.adapter import N_U, _Switch
from adaptation.methods.vuori.prototypes import Prototype
from recognizer.published import dtw
from tests.adaptation.methods.teaching import teach
from tests.letters import letter

ALL, SOME, NONE = [True] * 3, [False, True, False], [False] * 3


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


def test_inactivation_removes_a_confusing_prototype_but_never_the_last_of_a_class():
    learner = Learner(method="dtw:AddAndLvq,IAP")
    adapter = learner.adapter
    teach(learner, "H", "李")
    assert adapter.prototypes.count(adapter.labels.index("H")) == 6
    teach(learner, "H", "H")
    assert adapter.prototypes.count(adapter.labels.index("李")) == 1


@pytest.mark.parametrize(("label", "toward"), [("H", True), ("李", False)])
def test_lvq_draws_the_nearest_prototype_if_it_is_right_and_repels_it_if_not(label, toward):
    learner, character = Learner(method="dtw:PLAddOrLvq"), dtw.normalised(letter("H").strokes)
    adapter = learner.adapter
    index = adapter.add_label_if_new(label)
    while adapter.prototypes.count(index) < N_U:  # a full class is only reshaped
        adapter.prototypes.add(Prototype(dtw.normalised(letter("o").strokes), index))
    (nearest, *_), (before, *_) = adapter.prototypes.ranked(character, adapter.allowed(None), 1)
    assert (nearest.label == index) == toward
    teach(learner, "H", label)
    after = dtw.dissimilarities(character, nearest.points[None])[0]
    assert after < 0.9 * before if toward else after > 1.1 * before
