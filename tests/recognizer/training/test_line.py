"""Training the line network, and its three forms: torch, ONNX and numpy."""

from functools import partial

import numpy as np
import pytest
import torch

from recognizer.documents.line_samples import LineSample
from recognizer.features.line import line_features, path_of
from recognizer.models.base import softmax
from recognizer.models.line.ctc import loss_gradient
from recognizer.models.line.layers import Pass, is_tunable
from recognizer.models.line.model import LineModel
from recognizer.models.line.tokens import DIAERESIS, token_numbers
from recognizer.training.line import course, loop, texts, train
from recognizer.training.line.corpus import writing_of
from recognizer.training.line.english import convert_trigrams
from recognizer.training.line.export import export, weights_of
from recognizer.training.line.marks import marked
from recognizer.training.line.network import LineNetwork
from recognizer.training.line.spelling import Manner, Speller
from recognizer.writing.sample import Sample
from tests.corpus import write_jsonl
from tests.letters import STROKES, letter
from tests.line_ink import printed

TEXTS = "hello", "the cat", "late tea", "HAT 42"
CHARACTERS = [Sample(letter(c), c) for c in STROKES if c.isascii()]
FRAMES = line_features(path_of(printed("hello").strokes)).frames


@pytest.fixture(autouse=True)
def short_rounds(monkeypatch):
    whole = course.LineCourse.round
    monkeypatch.setattr(course.LineCourse, "round", lambda *given: whole(*given, samples=6))
    monkeypatch.setattr(texts, "LANGUAGES", ["en", "de", "fr"])
    monkeypatch.setattr(texts, "WORDS_EACH", 200)


@pytest.fixture(scope="module")
def network():
    torch.manual_seed(0)
    return LineNetwork().eval()


def test_torch_onnx_and_numpy_agree(network, tmp_path):
    export(network, tmp_path / "line.onnx")
    model = LineModel(tmp_path / "line.onnx")
    expected = network(torch.from_numpy(FRAMES[:, None])).softmax(2).detach().numpy()
    assert np.allclose(model.probabilities(FRAMES), expected[:, 0], rtol=1e-3)
    assert np.allclose(softmax(Pass(model.weights, FRAMES[:, None]).logits), expected, rtol=1e-3)


def test_the_gradients_in_numpy_are_torchs(network):
    frames, targets = np.stack([FRAMES, FRAMES[::-1]], 1), list(map(token_numbers, ["hello", "a"]))
    through = Pass(weights_of(network), frames)
    ours = through.gradients(loss_gradient(softmax(through.logits), targets))
    loop._loss(network, course.Batch(frames, targets)).backward()
    of_gradients = LineNetwork()
    for holder, weights in zip(of_gradients.parameters(), network.parameters(), strict=True):
        holder.data = weights.grad
    theirs = {name: g for name, g in weights_of(of_gradients).items() if is_tunable(name)}
    assert ours.keys() == theirs.keys()
    for name, gradient in theirs.items():
        assert np.allclose(ours[name], gradient, atol=1e-3 * np.abs(gradient).max()), name


def test_an_interrupted_run_resumes_to_the_same_weights(tmp_path):
    writings = [writing_of(LineSample(printed(text), text)) for text in TEXTS]
    fit, losses = partial(loop.fit, course.LineCourse(writings, CHARACTERS), 4), []
    whole = fit(0, tmp_path / "whole.pt", lambda *progress: losses.append(progress[2]))
    assert losses[-1] < losses[0]

    def interrupt(done, total, loss):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fit(0, tmp_path / "cut.pt", interrupt)
    resumed = fit(0, tmp_path / "cut.pt", interrupt)
    assert all(map(torch.equal, whole.parameters(), resumed.parameters()))
    with pytest.raises(ValueError, match="other data or settings"):
        fit(1, tmp_path / "cut.pt", interrupt)


def test_the_command_trains_a_model_that_evaluate_takes(ownhand, tmp_path, monkeypatch):
    monkeypatch.setattr(train, "ROUNDS_AN_EPOCH", 1)
    words = write_jsonl(tmp_path / "words.jsonl", [(text, printed(text)) for text in TEXTS])
    letters = write_jsonl(tmp_path / "letters.jsonl", [(s.label, s.ink) for s in CHARACTERS])
    options = "--part", "line", "--epochs", 1, "--out", tmp_path
    assert "needs labelled words or lines" in ownhand("train", letters, *options, fails=True)
    ownhand("train", words, letters, *options)
    measure = partial(ownhand, "evaluate", words, "--protocol", "lines", "--json")
    assert measure("--model", tmp_path) != measure()


def test_a_mark_goes_above_its_letter_and_takes_the_place_of_a_dot():
    rng = np.random.default_rng(0)
    speller = Speller(CHARACTERS, rng)
    word = speller.word("lio", Manner("", 0.3, 0, 0), rng)
    with_marks = marked(word, {1: DIAERESIS}, speller, rng)
    assert with_marks.text == f"li{DIAERESIS}o"
    assert with_marks.path[:, 2].sum() == word.path[:, 2].sum() + 1
    new = with_marks.path[~np.isin(with_marks.path[:, 0], word.path[:, 0])]
    assert new[:, 1].max() < -0.9


def test_another_file_is_not_taken_for_trigrams(tmp_path):
    (tmp_path / "model").write_text("\\data\\")
    with pytest.raises(ValueError, match="not a CMU Sphinx trigram model"):
        convert_trigrams(tmp_path / "model", tmp_path / "out")
