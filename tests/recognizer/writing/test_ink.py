import numpy as np
import pytest

from recognizer import Box, Ink


@pytest.mark.parametrize(
    ("strokes", "cause"),
    [
        ([], "empty"),
        ([[], []], "empty"),
        ([[[0, 0]], [[1, float("nan")]]], "stroke 2 holds a NaN"),
        ([[[0, float("inf")]]], "infinite"),
        ([[[0, 10**400]]], "stroke 1"),
        ([[0, 1]], "not a list of points"),
        ([[["1", "2"]]], "not a list of points"),
        ([[[1, None]]], "not a list of points"),
        ([[[1, 2], 3]], "not a list of points"),
        ([[[1, 2], [3]]], "not a list of points"),
        ("abc", "list of strokes"),
        (None, "list of strokes"),
    ],
)
def test_bad_strokes_name_the_cause(strokes, cause):
    with pytest.raises(ValueError, match=cause):
        Ink(strokes)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((0, 0, 0, 1), "above zero"),
        ((0, float("nan"), 1, 1), "top must be a finite"),
        (("0", 0, 1, 1), "left must be a number"),
        ((0, 0, 1, 1, (0.7, 0.4)), "above the baseline"),
        ((0, 0, 1, 1, (0.7,)), "two numbers"),
    ],
)
def test_bad_boxes_name_the_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        Box(*arguments)


def test_ink_keeps_its_own_copy():
    points = np.array([[0.0, 0.0], [1.0, 1.0]])
    ink = Ink([points])
    points[0] = 9
    assert ink == Ink([[[0, 0], [1, 1]]])
    assert hash(ink) == hash(Ink([[[-0.0, 0], [1, 1]]]))
    assert not ink.strokes[0].flags.writeable


def test_points_of_mixed_length_keep_their_common_channels():
    assert Ink([[[0, 0, 5, 0.5], [1, 1, 9]]]).strokes[0].tolist() == [[0, 0, 5], [1, 1, 9]]
