"""Brief trainings of the two networks that part text from the rest of a page."""

from pathlib import Path

import numpy as np
import pytest

from recognizer.errors import OwnhandError
from recognizer.models.drawings import drawing_odds
from recognizer.models.hand_finder import find_hand
from recognizer.training.drawings import train as drawings
from recognizer.training.hand_finder import train as hand_finder
from recognizer.training.hand_finder.printing import Printer
from recognizer.training.loop import Recipe
from recognizer.writing.sample import Sample
from tests.letters import letter
from tests.line_ink import lines_of_writer

FONTS = Path("/usr/share/fonts/truetype/dejavu")


@pytest.fixture(scope="module")
def samples():
    return [Sample(letter(c, seed), c, f"w{seed}") for c in "HTLAe427" for seed in range(4)]


@pytest.mark.skipif(not FONTS.exists(), reason="the DejaVu fonts are not installed")
def test_the_hand_finder_learns_and_takes_a_page_of_any_size(samples, tmp_path):
    losses = []
    hand_finder.train(samples, [], [FONTS], Recipe(1), tmp_path, lambda *p: losses.append(p[2]), 20)
    assert np.mean(losses[-4:]) < 0.8 * losses[0]
    assert find_hand(np.zeros((701, 45, 3), np.uint8), tmp_path).writing.shape == (701, 45)


def test_a_folder_without_fonts_is_named(tmp_path):
    with pytest.raises(OwnhandError, match="holds no fonts"):
        Printer(tmp_path)


def test_the_drawings_network_learns_and_takes_any_number_of_strokes(samples, tmp_path):
    losses, lines = [], lines_of_writer(2)
    drawings.train(samples, lines, Recipe(1), tmp_path, lambda *p: losses.append(p[2]), 20)
    assert np.mean(losses[-4:]) < 0.8 * losses[0]
    for strokes in lines[0].ink.strokes[:1], lines[0].ink.strokes:
        assert drawing_odds(strokes, tmp_path).shape == (len(strokes),)
