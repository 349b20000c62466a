"""Hwang and Bang."""

import numpy as np
import pytest

from adaptation import Reader
from recognizer.formats.bitmaps import read_bitmaps
from recognizer.published.rbf.features import contributivity, features
from recognizer.published.rbf.model import Rbf, RbfNetwork, class_centres
from tests.corpus import data_file
from tests.letters import letter


def test_contributivity_is_the_run_in_each_direction():
    image = np.zeros((32, 32), bool)
    image[10:13, 4:16] = True
    assert np.allclose(contributivity(image)[11, 9], np.array([12, 3, 3, 3]) / 171**0.5)
    assert not contributivity(image)[0, 0].any()


def test_only_a_ring_has_a_second_depth():
    ring = np.full((32, 32), 255, np.uint8)
    assert not features(ring).reshape(4, 2, 32)[:, 1].any()
    ring[6:-6, 6:-6] = 0
    assert features(ring).reshape(4, 2, 32).any(axis=2).all()


def test_widths_and_weights_follow_the_paper():
    x, classes = np.array([[0.0], [1], [4], [9]]), np.array([0, 0, 1, 1])
    centres, owners = class_centres(x, classes, 4)
    network = RbfNetwork.fit(x, classes, centres, owners, beta=0.5)
    assert network.widths[centres[:, 0].argsort()].tolist() == [2, 1.5, 1.5, 4]
    assert np.allclose(network.outputs(x)[:, :2], np.eye(2)[classes], atol=1e-6)


def test_the_error_on_optdigits():
    glyphs, labels = zip(*read_bitmaps(data_file("images/optdigits-orig.windep.gz")), strict=True)
    model = Rbf()
    read = [model.labels[seen.scores.argmax()] for seen in model.observe(glyphs)]
    assert (len(labels), len(model.network.centres)) == (1797, 400)
    assert np.mean(np.array(read) != labels) <= 0.015


def test_it_reads_drawn_digits_and_says_that_it_knows_no_letters():
    reader = Reader(method="rbf")
    assert [reader.read(letter(digit)).text for digit in "27"] == ["2", "7"]
    with pytest.raises(ValueError, match="reads nothing in the field 'upper'"):
        reader.read(letter("A"), "upper")
