"""Each rule of the paper, on three classes, with the numbers worked out by hand."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from adaptation import Reader
from adaptation.methods.platt.adapter import OutputAdaptationModule, distance, kernel, target
from tests.letters import letter

V = np.array([0.6, 0.5, 0.0])  # clipped: .6 .5 .1, which is 0.5 from the phantom .9 .1 .1


@pytest.fixture
def module():
    module = OutputAdaptationModule(3)
    module.correct(V, 1)
    return module


def test_kernel():
    assert_allclose(kernel(np.array([0, 0.5, 1, 3])), [1, 0.5625, 0, 0])


def test_targets():
    assert target(1, 3).tolist() == [0.1, 0.9, 0.1]


def test_distance_clips_both_vectors():
    assert distance(np.array([1, 0, 0.05]), np.array([0.95, 0.1, 0])) == 0
    assert_allclose(distance(V, np.array([1.0, 0, 0])), 0.5)


def test_with_no_memories_the_output_is_the_input():
    assert OutputAdaptationModule(3).output(V).tolist() == V.tolist()


def test_a_novel_error_allocates_a_unit(module):
    assert_allclose(module.memories, [V])
    assert_allclose(module.radii, [0.5])
    # 0.25 (T − O); the third output is already below its target, so it has no error.
    assert_allclose(module.corrections, [[-0.125, 0.1, 0]])
    assert_allclose(module.output(V), [0.475, 0.6, 0])


def test_a_correction_fades_with_distance_and_ends_at_the_radius(module):
    halfway = np.array([0.75, 0.3, 0])
    assert_allclose(module.output(halfway), halfway + 0.5625 * np.array([-0.125, 0.1, 0]))
    assert_allclose(module.output(np.array([1.0, 0, 0])), [1, 0, 0], atol=1e-12)


def test_a_familiar_error_adjusts_the_nearest_unit(module):
    module.correct(np.array([0.65, 0.5, 0]), 1)
    phi = 0.9801  # (1 − 0.1²)²
    error = np.array([0.1 - (0.65 - 0.125 * phi), 0.9 - (0.5 + 0.1 * phi), 0])
    assert_allclose(module.corrections, [np.array([-0.125, 0.1, 0]) + 0.2 * error * phi])


@pytest.mark.parametrize(("away", "radii"), [(0.099, [0.5]), (0.101, [0.5, 0.101])])
def test_delta_decides_between_adjusting_and_allocating(module, away, radii):
    module.correct(V - [0, away, 0], 1)
    assert_allclose(module.radii, radii)


def test_the_phantom_protects_neat_writing(module):
    before = module.corrections.copy()
    module.correct(np.array([0.85, 0.15, 0]), 1)
    assert_allclose(module.corrections, before)


def test_a_memory_within_delta_is_left_alone_if_the_phantom_is_nearer():
    module = OutputAdaptationModule(3)
    module.correct(np.array([0.78, 0, 0]), 1)
    before = module.corrections.copy()
    module.correct(np.array([0.85, 0, 0]), 1)  # 0.07 from the memory, 0.05 from the phantom
    assert_allclose(module.corrections, before)
    module.correct(np.array([0.82, 0, 0]), 1)
    assert module.corrections[0, 1] > before[0, 1]


def test_through_the_reader_it_learns_from_errors_alone():
    reader, ink = Reader(method="oam"), letter("O")
    first = reader.read(ink)
    reader.confirm(first)
    assert reader.read(ink) == first
    for _ in range(4):
        reader.correct(reader.read(ink), first.candidates[1].label)
    assert reader.read(ink).text == first.candidates[1].label
