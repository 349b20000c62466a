import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.features.trajectory import POINTS, Paths, trajectories
from tests.letters import STROKES


def trajectory(strokes):
    return trajectories(Paths.of([[np.array(stroke, float) for stroke in strokes]]))[0]


def test_unit_origin_rate_and_repeated_points_do_not_matter():
    plain = trajectory([[[0, 0], [0, 10], [6, 10]]])
    other = [[0, 0], [0, 0], [0, 1], [0, 9], [0, 10], [0, 10], [3, 10], [6, 10]]
    for unit in 1e-6, 1e6:
        assert np.allclose(trajectory([(np.array(other) + 77) * unit]), plain, atol=1e-5)


def test_a_dot_gets_points_of_its_own():
    _, y, up = trajectory(STROKES["i"]).T
    assert ((up == 0) & (y < -0.49)).sum() >= 3
    assert up.any()
    assert not trajectory([[[5, 5]]]).any()


point = st.tuples(*[st.integers(-50, 50)] * 2)
character = st.lists(st.lists(point, min_size=1, max_size=6), min_size=1, max_size=4)


@given(st.lists(character, min_size=1, max_size=4))
@settings(derandomize=True, deadline=None)
def test_a_batch_gives_what_each_character_gives_alone(characters):
    batch = trajectories(Paths.of([[np.array(s, float) for s in c] for c in characters]))
    assert batch.shape == (len(characters), POINTS, 3)
    assert np.abs(batch[..., :2]).max() <= 0.5001
    for together, strokes in zip(batch, characters, strict=True):
        assert np.allclose(together[:, :2], trajectory(strokes)[:, :2], atol=1e-4)
