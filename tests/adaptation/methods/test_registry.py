"""How methods are named and switched, and that each paper's adapter gains."""

import pytest

from adaptation import Reader
from profiles import ProfileStore
from tests.adaptation.measuring import errors, some
from tests.letters import letter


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
