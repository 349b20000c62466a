"""The papers' own networks, the emphasizing scheme and the guaranteed risk."""

import numpy as np
import pytest
import torch

from recognizer.features.trajectory import Paths
from recognizer.published import mlp, tdnn
from recognizer.training.published import networks
from recognizer.training.published.emphasis import Reservoir, guaranteed_risk
from recognizer.writing.sample import Sample
from tests.letters import STROKES, letter


def test_the_representation_is_equation_3_1():
    (features,) = tdnn.representation(Paths.of([STROKES["T"]]))
    assert features.shape == (7, 90)
    assert np.allclose(features[:, 5], [1, features[1, 5], -0.5, 1, 0, 1, 0], atol=1e-3)
    assert np.allclose(features[:, -5], [1, 0, features[2, -5], 0, 1, 1, 0], atol=1e-3)
    assert set(features[0]) == {0, 1}


def test_the_sizes_are_the_papers():
    perceptron, delay = networks.Network("mlp"), networks.Network("tdnn")
    assert mlp.inputs(Paths.of([STROKES["T"]])).shape == (1, 510)
    assert perceptron.last.weight.shape == (72, 200)
    assert delay.last.weight.shape == (94, 120)
    assert networks._Squash()(torch.tensor(1.0)).item() == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize(("name", "crosses"), [("tdnn", True), ("tdnn-fields", False)])
def test_error_crosses_between_fields_only_for_the_full_set(name, crosses):
    network = networks.Network(name)
    torch.nn.init.zeros_(network.last.bias)  # so that no output is at its target
    patterns = networks.Patterns.of([Sample(letter("O"), "0")], network)
    network.errors(patterns.inputs, patterns.classes)[0].sum().backward()
    assert bool(network.last.bias.grad[network.outputs.index("O")]) == crosses


@pytest.mark.parametrize(("name", "emphasis"), [("mlp", False), ("tdnn", True)])
def test_a_brief_training_learns_and_exports(name, emphasis, tmp_path):
    samples = [Sample(letter(c, seed), c) for c in "HLe4" for seed in range(60)]
    networks.train(name, samples, 15, 0, emphasis, tmp_path, lambda *_: None)
    model = networks.MODELS[name](folder=tmp_path)
    seen = model.observe([letter(c, 99) for c in "HLe4"])
    assert [model.labels[o.scores.argmax()] for o in seen] == list("HLe4")


def test_early_stopping_keeps_the_best_network():
    torch.manual_seed(0)
    network, errors = networks.Network("mlp", "HL"), []
    patterns = networks.Patterns.of([Sample(letter(c), c) for c in "HL"], network)
    contrary = networks.Patterns(patterns.inputs, 1 - patterns.classes)
    best = networks.fit(network, patterns, contrary, 50, progress=lambda *p: errors.append(p[2]))
    assert len(errors) < 50
    assert float(contrary.judged_by(best)[0].mean()) == pytest.approx(min(errors))


def test_the_reservoir_keeps_the_hard_half_and_shows_every_pattern():
    reservoir, shown = Reservoir(20, 6, np.random.default_rng(0)), set()
    for _ in range(8):
        shown.update(reservoir.subset.tolist())
        reservoir.turn_over(reservoir.subset.astype(float))
        assert len(set(reservoir.subset)) == 6
    assert shown == set(range(20))
    assert set(reservoir.subset[:3]) == {17, 18, 19}


def test_the_guaranteed_risk():
    # 0.5 (100 (ln 180 + 1) + 1000 (ln 10 + 1)) / 9000
    assert guaranteed_risk(0.01, p=10_000, m=1000, h=100) == pytest.approx(
        0.01 + 0.217882, abs=1e-5
    )
    # ε = 0.031492, and ε/2 (1 + √(1 + 4 × 0.2/ε)) in its place
    assert guaranteed_risk(0.2, p=10_000, m=0, h=100) == pytest.approx(0.2 + 0.096655, abs=1e-5)


def test_the_second_pass_leaves_out_the_patterns_that_stayed_hard():
    torch.manual_seed(0)
    network = networks.Network("tdnn", "HL")
    samples = [Sample(letter(c, seed), c) for c in "HL" for seed in range(100)]
    patterns = networks.Patterns.of([Sample(letter("H", 777), "L"), *samples], network)
    reservoir = networks.reservoir_of(patterns)
    networks.fit(network, patterns, patterns, 6, reservoir)
    kept = networks.cleaned(patterns, reservoir)
    assert len(patterns) - 10 < len(kept) < len(patterns)
    assert not (kept.inputs == patterns.inputs[0]).all(dim=(1, 2)).any()
