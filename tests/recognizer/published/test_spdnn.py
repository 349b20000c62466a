"""Fu et al., piece by piece. The conformance test covers the whole."""

import numpy as np
import pytest

from adaptation import Reader
from adaptation.methods.fu.adapter import LAMBDA, ZETA_MU, Increments
from recognizer.features.pictures import drawn
from recognizer.published.spdnn import features
from recognizer.published.spdnn.subnets import Subnets
from recognizer.training.published import coarse, spdnn
from recognizer.writing.sample import by_label
from tests.corpus import corpus, hand
from tests.letters import HANZI, hanzi, letter


def two_subnets(size=10):
    means = np.array([np.zeros(size), np.full(size, 3.0)], np.float32)
    return Subnets(np.arange(2), means, np.ones_like(means), np.ones(2, np.float32), np.ones(2))


def test_thinning_leaves_one_unbroken_pixel():
    bar = np.zeros((48, 48), np.uint8)
    bar[20:27, 4:44] = 1
    assert features.thinned(bar).sum(axis=0)[8:40].tolist() == [1] * 32


def test_the_features_count_what_the_paper_says():
    image = np.zeros((48, 48), np.uint8)
    image[5, 2:46] = 1  # one level line, in the top band
    assert features.cct(image).tolist() == [1, 0, 0, 0] * 2 + [10, 12, 12, 10] * 2
    assert features.bspn(image).tolist() == [44, 0, 0, 0, 0, 0, 6, 8, 8, 8, 8, 6]
    assert features.stko(image).reshape(4, 16).sum(axis=1).tolist() == [43, 0, 0, 0]
    assert features.features(drawn(HANZI["文"])).shape == (92,)


def test_a_speck_changes_nothing():
    clean = np.pad(drawn(HANZI["山"]), 20)
    noisy = clean.copy()
    noisy[1, 1] = 255
    assert np.array_equal(features.preprocessed(noisy), features.preprocessed(clean))


def test_the_discriminant_is_the_log_of_a_gaussian_mixture():
    subnets, x = two_subnets(), np.linspace(0, 3, 10, dtype=np.float32)
    subnets.grow(0, np.full(10, 2, np.float32), rival=1)
    alpha, apart = subnets.precisions, x - subnets.means
    each = subnets.priors * np.prod(np.sqrt(alpha / 2 / np.pi) * np.exp(-alpha * apart**2 / 2), 1)
    assert np.allclose(
        subnets.discriminants(x), np.log(np.bincount(subnets.owners, each)), atol=1e-3
    )


def test_a_grown_cluster_wins_at_its_centre_and_spares_its_rival():
    subnets, x = two_subnets(), np.full(10, 2.2, np.float32)
    assert subnets.discriminants(x).argmax() == 1
    subnets.grow(0, x, rival=1)
    assert subnets.discriminants(x).argmax() == 0  # equation 13
    assert subnets.discriminants(subnets.means[1]).argmax() == 1  # equation 14


def test_the_increments_are_the_decayed_mean_of_the_gradients():
    subnets, increments = two_subnets(1), Increments()
    increments.step(subnets, 0, np.array([2.0]), +1)
    first, beta = subnets.means[0, 0], subnets.precisions[0, 0]
    assert first == pytest.approx(ZETA_MU * 2)
    assert beta < 1  # it widens towards a far pattern
    increments.step(subnets, 0, np.array([1.0]), +1)
    mean = (LAMBDA * 2 + beta * (1 - first)) / (LAMBDA + 1)
    assert subnets.means[0, 0] == pytest.approx(first + ZETA_MU * mean)
    increments.step(subnets, 1, np.array([2.0]), -1)
    assert subnets.means[1, 0] > 3


def test_training_grows_clusters_where_one_cannot_serve_and_rejects_errors_first():
    rng = np.random.default_rng(0)
    centres = rng.normal(0, 0.8, (12, 20))
    which = np.arange(12).repeat(35)
    x, classes = (centres[which] + rng.normal(0, 1, (len(which), 20))).astype(np.float32), which % 4
    errors = []
    stages = spdnn.fit(x, classes, 0, lambda *report: errors.append(report[2]))
    assert errors[-1] < 0.85 * errors[0]
    assert len(stages.subnets.owners) > 4
    assert stages.candidates(x)[np.arange(len(x)), classes].all()
    winners, gaps = spdnn.classified(stages.subnets, x)
    accepted = gaps >= stages.subnets.thresholds[winners]
    assert (winners == classes)[accepted].mean() > (winners == classes)[~accepted].mean() + 0.2


def test_the_shipped_networks_read_both_scripts():
    assert Reader("chinese", "spdnn").read(hanzi("王")).text == "王"
    assert Reader("latin", "spdnn").read(letter("A")).text == "A"


def test_it_adapts_to_real_writers():
    def errors(reader, samples):
        wrong = 0
        for label, ink in samples:
            reading = reader.read(ink)
            wrong += reading.text != label
            reader.correct(reading, label)
        return wrong

    rounds = np.zeros(5)
    for inks in map(hand, range(8)):  # one writer's 62 readings are too few to tell
        reader = Reader(method="spdnn")
        rounds += [errors(reader, [(c, own[n]) for c, own in inks.items()]) for n in range(5)]
    assert rounds[-1] < 0.7 * rounds[0]
    reader, samples = Reader("chinese", "spdnn"), by_label(corpus("tegaki-test")[:250])
    rounds = [errors(reader, [(c, own[n].ink) for c, own in samples.items()]) for n in range(5)]
    assert rounds[-1] < 0.7 * rounds[0]


def test_the_coarse_classifier_splits_until_no_class_has_too_many_characters(monkeypatch):
    monkeypatch.setattr(coarse, "MOST_CANDIDATES", 25)
    rng, classes = np.random.default_rng(0), np.arange(600).repeat(5)
    x = (rng.normal(0, 9, (600, 16))[classes] + rng.normal(0, 1, (3000, 16))).astype(np.float32)
    classifier, members = coarse.coarse_classes(x, classes, rng)
    landed = classifier.discriminants(x).argmax(axis=1)
    assert len(members) > coarse.FIRST_CLASSES
    assert max(len(set(classes[landed == number])) for number in set(landed)) <= 25
    assert members[landed, classes].mean() > 0.99


def test_decorrelating_keeps_the_other_features_out_of_the_coarse_stage():
    rng, classes = np.random.default_rng(0), np.arange(10).repeat(200)
    x = rng.normal(0, 1, (2000, 20)) + rng.normal(0, 1, (2000, 1))
    matrix = spdnn.decorrelation(x, classes)
    assert np.allclose(matrix[16:, :16], 0, atol=1e-6)
    assert np.abs(np.corrcoef((x @ matrix).T) - np.eye(20)).max() < 0.2
