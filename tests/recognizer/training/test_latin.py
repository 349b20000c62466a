import numpy as np
import pytest
import torch

import assets
from recognizer import Ink
from recognizer.documents.line_samples import LineSample
from recognizer.features.trajectory import Paths, trajectories
from recognizer.models.latin import LatinModel
from recognizer.training import loop
from recognizer.training.latin.batches import LatinBatches
from recognizer.training.latin.network import LatinNetwork
from recognizer.training.latin.objective import LatinLoss
from recognizer.training.latin.teacher import Teacher
from recognizer.training.latin.train import is_greek, train
from recognizer.training.latin.word_letters import letters_in
from recognizer.training.loop import Recipe
from recognizer.writing.sample import Sample
from tests.letters import letter

LABELS = "HTLAe427"


def samples(seeds):
    return [Sample(letter(c, seed), c, f"w{seed % 3}") for c in LABELS for seed in seeds]


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    folder, losses = tmp_path_factory.mktemp("model"), []
    recipe = Recipe(epochs=8, batch_size=32)
    network = train(
        samples(range(32)), samples([40]), recipe, folder, lambda *p: losses.append(p[2])
    )
    return network, LatinModel(folder=folder), losses


def test_a_brief_training_learns(trained):
    _, model, losses = trained
    assert np.mean(losses[-5:]) < 0.6 * losses[0]
    unseen = samples([50, 51])
    read = [model.labels[o.scores.argmax()] for o in model.observe([s.ink for s in unseen])]
    assert read == [s.label for s in unseen]


def test_torch_and_onnx_runtime_agree(trained):
    network, model, _ = trained
    inks = [letter(label) for label in "H.-ai"]
    with torch.no_grad():
        expected = network(torch.from_numpy(trajectories(Paths.of([i.strokes for i in inks]))))
    inputs = {"trajectory": trajectories(Paths.of([ink.strokes for ink in inks]))}
    for ours, theirs in zip(expected, model.session.run(None, inputs), strict=True):
        assert np.allclose(ours.numpy(), theirs, atol=1e-3)


def fit(curriculum, recipe, *rest):
    torch.manual_seed(0)
    network = LatinNetwork(curriculum.classes)
    return loop.fit(network, curriculum, LatinLoss(curriculum), recipe, *rest)


def test_an_interrupted_run_resumes_to_the_same_weights(tmp_path):
    curriculum, recipe = LatinBatches(samples(range(4))), Recipe(epochs=2, batch_size=16)
    whole = fit(curriculum, recipe, tmp_path / "whole.pt", lambda *_: None)

    def interrupt(step, total, loss):
        if step == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fit(curriculum, recipe, tmp_path / "cut.pt", interrupt)
    steps = []
    resumed = fit(curriculum, recipe, tmp_path / "cut.pt", lambda *p: steps.append(p[0]))
    assert steps == [3, 4]
    assert all(map(torch.equal, whole.parameters(), resumed.parameters()))
    with pytest.raises(ValueError, match="other data or settings"):
        fit(curriculum, Recipe(epochs=2, seed=1, batch_size=16), tmp_path / "cut.pt", interrupt)


def test_a_pupil_comes_to_see_as_its_teacher_does(trained, tmp_path):
    teacher, inks = LatinModel(), [letter(c, 60) for c in LABELS]

    def agreement(model):
        pairs = zip(model.observe(inks), teacher.observe(inks), strict=True)
        return np.mean([own.shape @ taught.shape for own, taught in pairs])

    folder = assets.shipped_model("latin.onnx").parent
    recipe = Recipe(epochs=8, batch_size=32)
    train(samples(range(32)), [], recipe, tmp_path, lambda *_: None, Teacher(folder))
    assert agreement(LatinModel(folder=tmp_path)) > agreement(trained[1]) + 0.1


def test_letters_are_cut_from_words_at_their_spans_and_pen_lifts():
    strokes = np.arange(12.0).reshape(2, 3, 2)
    word = LineSample(Ink(strokes), "ab", "w", characters=(("a", ((0, 3),)), ("b", ((4, 5),))))
    assert [[len(s) for s in x.ink.strokes] for x in letters_in([word])] == [[3, 1], [2]]


def test_greek_is_known_so_that_it_can_be_left_out():
    assert [is_greek(label) for label in "αΩϕ∑ßø"] == [True] * 4 + [False] * 2
