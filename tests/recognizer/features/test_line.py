import numpy as np
import pytest

from recognizer import Box, Ink
from recognizer.features.line import line_features, path_of, upright
from recognizer.features.line_distortion import distorted_frames
from recognizer.features.line_rows import unwrapped
from recognizer.models.line.model import features_of
from tests.line_ink import printed

PATH = path_of(printed("the little cat ate").strokes)


def test_frames_depend_on_neither_unit_nor_place():
    moved = PATH * (1e-3, 1e-3, 1) + (500, -20, 0)
    assert np.allclose(line_features(PATH).frames, line_features(moved).frames, atol=0.01)


def test_skew_and_slant_are_mostly_taken_out():
    x, y, starts = PATH.T
    straight, crooked = upright(PATH), upright(np.column_stack([x - 0.4 * y, y + 0.15 * x, starts]))
    assert np.abs(straight[1] - crooked[1]).mean() < 0.25  # of the spread in height
    stem = slice(0, 8)  # of the first t
    assert abs(np.ptp(crooked[0][stem]) - np.ptp(straight[0][stem])) < 0.3


def test_a_delayed_bar_is_read_where_it_lies():
    stem, bar, *rest = printed("tool late").strokes
    times = line_features(path_of([stem, *rest, bar])).point_times
    assert times[-len(bar) :].max() < times.max() / 4


@pytest.mark.parametrize(
    "strokes", [[[[5, 5]]], [[[5, 5]], [[5, 5]]], [[[0, 0], [1e9, 0]]], [[[0, 0], [0, 1e-200]]]]
)
def test_degenerate_ink_has_a_few_finite_frames(strokes):
    frames = features_of(Ink(strokes)).frames
    assert np.isfinite(frames).all()
    assert len(frames) < 50


def test_guides_keep_a_lone_dash_short():
    dash = [[[0, 55], [20, 55]]]
    ruled = Ink(dash, Box(0, 0, 500, 100, (42, 69)))
    assert len(features_of(ruled).frames) < len(features_of(Ink(dash)).frames) / 3


def test_a_second_row_is_laid_after_the_first_and_an_underline_is_not():
    first, second = printed("the little cat").strokes, printed("ate the tea", down=110).strokes
    path = unwrapped(path_of(first + second))
    count = sum(map(len, first))
    assert path[count:, 0].min() > path[:count, 0].max()
    assert abs(path[count:, 1].mean() - path[:count, 1].mean()) < 5
    underlined = path_of([*first, np.array([[0, 110], [300, 111]])])
    assert np.array_equal(unwrapped(underlined), underlined)


def test_a_distortion_follows_its_seed():
    one, same, other = (distorted_frames(PATH, 1, np.random.default_rng(n)) for n in (0, 0, 1))
    assert np.array_equal(one, same)
    assert not np.array_equal(one, other)
