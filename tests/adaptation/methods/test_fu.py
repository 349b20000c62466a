"""The incremental learning of `spdnn`."""

import numpy as np

from adaptation.engine.learner import Learner
from tests.adaptation.methods.teaching import teach
from tests.letters import letter


def test_an_error_reinforces_the_right_subnet_and_antireinforces_the_one_that_won():
    learner = Learner(method="spdnn")
    subnets, x = learner.adapter.stages.subnets, learner.observe([letter("H")])[0].shape
    winner, meant = map(learner.adapter.labels.index, (learner.read(letter("H")).text, "N"))
    owners = subnets.owners.copy()

    def distances():
        apart = np.linalg.norm(subnets.means[: len(owners)] - x, axis=1)
        return apart[owners == meant].sum(), apart[owners == winner].sum()

    before = distances()
    teach(learner, "H", "N")
    assert (distances()[0] < before[0], distances()[1] > before[1]) == (True, True)
