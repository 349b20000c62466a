from dataclasses import replace

from recognizer import Ink
from recognizer.models.latin import LatinModel
from recognizer.models.rewrites import find_attempts
from recognizer.training import rewrites
from tests.corpus import corpus
from tests.letters import letter


def test_a_short_training_tells_a_rewrite_from_a_slow_letter(tmp_path):
    recipe = replace(rewrites.LATIN, boxes=1200, samples_measured=2, shape_axes=2, hidden=16)
    rewrites.train_latin(corpus("uji-train"), tmp_path, 0, recipe)
    model = LatinModel()
    model.folder = tmp_path
    assert (tmp_path / "latin-rewrites.npz").is_file()
    old, new = letter("H").strokes, letter("o").strokes
    assert find_attempts(model, Ink(old), [1, 2]).starts == (0,)
    assert find_attempts(model, Ink([*old, *new]), [1, 2, 3]).starts == (0, 3)
