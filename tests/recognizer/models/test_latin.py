import numpy as np
import pytest

import assets
from adaptation import Reader
from recognizer import Ink
from recognizer.models.latin import LatinModel
from recognizer.scripts.alphabet import ASCII, FIELDS
from recognizer.writing.ink import bounds
from tests.corpus import design_half
from tests.letters import letter


def read_all(samples, field=None):
    """The confidence of each best label, and whether it was right."""
    model = LatinModel()
    allowed = np.array([field is None or FIELDS[field](label) for label in model.labels])
    samples = [s for s in samples if allowed[model.labels.index(s[1])]]
    scores = np.array([model.confidences(o) for o in model.observe([s[0] for s in samples])])
    best = (scores * allowed).argmax(axis=1)
    return scores.max(axis=1), np.array(model.labels)[best] == [s[1] for s in samples]


def pairs(name):
    return [(sample.ink, sample.label) for sample in design_half(name)]


def test_the_model_is_small_and_knows_all_of_ascii():
    assert (assets.shipped_model("latin.onnx")).stat().st_size < 5_000_000
    assert "".join(LatinModel().labels) == ASCII


@pytest.mark.parametrize("label", "cC,'-_.i")
def test_size_and_place_separate_twins(label):
    assert Reader().read(letter(label)).text == label


@pytest.mark.parametrize("label", "HTA42e")
def test_ink_without_a_box_reads_in_any_unit(label):
    for unit in 1e-4, 1, 1e4:
        assert Reader().read(Ink([s * unit for s in letter(label).strokes])).text == label


@pytest.mark.parametrize(
    ("name", "field", "most"),
    [
        ("unipen-dev", "digits", 0.6),
        ("unipen-dev", "upper", 4.0),
        ("unipen-dev", "lower", 7.2),
        ("digilets-dev", "digits", 0.1),
        ("digilets-dev", "upper", 1.1),
        ("digilets-dev", "lower", 3.2),
    ],
)
def test_error_on_unseen_writers(name, field, most):
    assert 100 * (1 - read_all(pairs(name), field)[1].mean()) <= most


def test_confidences_are_calibrated():
    confidence, right = read_all(pairs("digilets-dev")[::3])
    for low, high in (0, 0.6), (0.6, 0.9), (0.9, 1):
        band = (confidence > low) & (confidence <= high)
        assert abs(confidence[band].mean() - right[band].mean()) < 0.12


def as_mouse(strokes, rng):
    pixel = np.subtract(*bounds(strokes)[::-1]).max() / 30
    return [np.round(s / pixel + rng.normal(0, 0.3, s.shape)) * pixel for s in strokes]


def hooked(strokes, rng):
    size = np.subtract(*bounds(strokes)[::-1]).max()
    return [np.vstack([s[0] + rng.normal(0, 0.05 * size, 2), s]) for s in strokes]


def reordered(strokes, rng):
    return strokes[::-1]


def backwards(strokes, rng):
    return [stroke[::-1] for stroke in strokes]


@pytest.mark.parametrize("spoil", [as_mouse, hooked, reordered, backwards])
def test_rough_or_unusual_ink_reads_nearly_as_well(spoil):
    rng, samples = np.random.default_rng(0), pairs("digilets-dev")[::7]
    spoilt = [(Ink(spoil([s[:, :2] for s in i.strokes], rng), i.box), c) for i, c in samples]
    for field in "upper", "lower":
        assert read_all(spoilt, field)[1].mean() > read_all(samples, field)[1].mean() - 0.04
