import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.published import dtw
from tests.letters import STROKES


def plain(one, other):
    """The recurrence as it is written, summed over strokes."""
    total = 0
    for a, b in zip(one, other, strict=True):
        table = np.full((len(a) + 1, len(b) + 1), np.inf)
        table[0, 0] = 0
        for i, j in np.ndindex(len(a), len(b)):
            before = min(table[i, j], table[i, j + 1], table[i + 1, j])
            table[i + 1, j + 1] = ((a[i] - b[j]) ** 2).sum() + before
        total += table[-1, -1]
    return total


@given(st.integers(0, 1000), st.integers(1, 3), st.integers(1, 4))
@settings(derandomize=True, deadline=None, max_examples=15)
def test_the_vectorised_and_pruned_forms_agree_with_the_plain_recurrence(seed, strokes, k):
    character, *prototypes = (
        np.random.default_rng(seed).normal(size=(61, strokes, 7, 2)).cumsum(axis=2)
    )
    expected, prototypes = np.array([plain(character, p) for p in prototypes]), np.array(prototypes)
    assert np.allclose(dtw.dissimilarities(character, prototypes), expected)
    pruned = dtw.pruned(character, prototypes, k)
    assert pruned.argsort()[:k].tolist() == expected.argsort()[:k].tolist()
    assert np.allclose(np.sort(pruned)[:k], np.sort(expected)[:k])
    assert (pruned <= expected + 1e-9).all()


def test_normalisation_centres_the_mass_and_keeps_the_aspect():
    (stroke,) = dtw.normalised([STROKES["L"][0] * 1000 + 5])
    assert np.allclose(stroke.mean(axis=0), 0, atol=1e-6)
    assert np.allclose(np.ptp(stroke, axis=0), [28 / 45, 1], atol=0.02)
    assert not dtw.normalised(STROKES["."]).any()


def test_matched_means_follow_the_warping_path():
    prototype = np.array([[[0.0, 0], [1, 0], [2, 0]]])
    character = np.array([[[0.0, 1], [0.2, 1], [2, 1]]])
    assert np.allclose(dtw.matched_means(character, prototype), [[[0, 1], [0.2, 1], [2, 1]]])
