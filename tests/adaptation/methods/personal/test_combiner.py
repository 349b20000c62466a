import shutil

import numpy as np
import pytest
import torch

import assets
from adaptation.evaluation.trials import reader_with
from adaptation.methods.personal.combiner import UNNAMED_COLUMNS, load_combiner
from adaptation.methods.personal.evidence import COLUMNS
from adaptation.methods.personal.training.network import _Network, fit_combiner
from adaptation.methods.personal.training.train import train_combiner
from recognizer.writing.sample import Sample
from tests.letters import STROKES, letter


def test_the_shipped_form_agrees_with_torch():
    evidence = torch.randn(1, 7, 5, generator=torch.Generator().manual_seed(0))
    network = _Network(torch.full((5,), 0.3), torch.full((5,), 2.0))
    expected = network(evidence)[1][0].detach().numpy()
    assert np.allclose(
        network.shipped(tuple("abcde")).scores(evidence[0].numpy()), expected, atol=1e-5
    )


def test_it_finds_the_column_that_matters():
    evidence = np.random.default_rng(0).normal(size=(3000, 6, 4)).astype(np.float32)
    evidence[:, 0, 2] += 4
    combiner = fit_combiner(evidence[:2800], np.ones((2800, 6), bool), tuple("abcd"))
    assert np.mean([combiner.scores(reading).argmax() == 0 for reading in evidence[2800:]]) > 0.9


def test_sessions_train_a_usable_combiner(tmp_path):
    for name in "latin.onnx", "latin.json":
        shutil.copy(assets.shipped_model(name), tmp_path)
    samples = [Sample(letter(c, n), c, f"w{n % 2}") for c in STROKES for n in range(8)]
    train_combiner(samples, tmp_path, sessions=6, seed=0, progress=lambda _: None)
    assert (tmp_path / "combiner.npz").exists()
    reader = reader_with("personal", tmp_path)
    reader.confirm(reader.read(letter("T")))
    assert reader.read(letter("H", 20)).text == "H"


def test_the_file_names_its_columns_so_their_order_is_free():
    evidence = np.random.default_rng(0).normal(size=(9, len(COLUMNS)))
    order = [0, *range(len(COLUMNS) - 1, 0, -1)]
    backwards = load_combiner(None, tuple(COLUMNS[i] for i in order))
    expected = load_combiner(None, COLUMNS).scores(evidence)
    assert np.allclose(backwards.scores(evidence[:, order]), expected)
    with pytest.raises(ValueError, match="trained on other evidence"):
        load_combiner(None, (*COLUMNS[:-1], "something new"))


def test_a_file_from_the_first_release_still_loads(tmp_path):
    shipped = load_combiner(None, UNNAMED_COLUMNS)
    weights = {"context" if k == "leaders" else k: v for k, v in vars(shipped).items()}
    del weights["columns"]
    np.savez(tmp_path / "combiner.npz", **weights)
    assert np.array_equal(load_combiner(tmp_path, UNNAMED_COLUMNS).leaders, shipped.leaders)
