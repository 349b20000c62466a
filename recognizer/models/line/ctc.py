"""Connectionist temporal classification (Graves et al., 2006): frames against a known text.

A text of n tokens has 2n + 1 states: a blank before, between and after the tokens.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.features.line import Indices
from recognizer.writing.ink import Array

FAINTEST = 1e-12  # no token is less likely than this in any frame


def _states(targets: Sequence[Sequence[int]]) -> Indices:
    """Each state's token, a row a target, padded with blanks."""
    states = np.zeros((len(targets), 2 * max(map(len, targets)) + 1), np.intp)
    for row, target in zip(states, targets, strict=True):
        row[1 : 2 * len(target) : 2] = target
    return states


def _arrivals(emitted: Array, states: Indices, firsts: Indices) -> Array:
    """For each frame, in proportion, the chance of coming to each state from the state `firsts`."""
    may_skip = states[:, 2:] != states[:, :-2]
    arrivals, mass = np.empty(emitted.shape), np.zeros(states.shape)
    mass[np.arange(len(states)), firsts] = 1
    for arrival, chances in zip(arrivals, emitted, strict=True):
        arrival[:] = mass
        arrival[:, 1:] += mass[:, :-1]
        arrival[:, 2:] += mass[:, :-2] * may_skip
        mass = arrival * chances
        mass /= mass.max(axis=1, keepdims=True)
    return arrivals


def _occupancy(probabilities: Array, targets: Sequence[Sequence[int]]) -> tuple[Array, Indices]:
    """The chance of each state in each frame, given the targets: (time, sample, state)."""
    states, lasts = _states(targets), 2 * np.array(list(map(len, targets)))
    emitted = np.take_along_axis(probabilities, states[None], axis=2).astype(float) + FAINTEST
    emitted *= np.arange(states.shape[1]) <= lasts[:, None]
    forward = _arrivals(emitted, states, 0 * lasts)
    backward = _arrivals(emitted[::-1, :, ::-1], states[:, ::-1], states.shape[1] - 1 - lasts)
    both = forward * emitted * backward[::-1, :, ::-1]
    return both / (both.sum(axis=2, keepdims=True) + 1e-300), states


def loss_gradient(probabilities: Array, targets: Sequence[Sequence[int]]) -> Array:
    """Of minus the log probability of the targets, by the logits (time, sample, token).

    It is zero for a sample with too few frames for its target.
    """
    occupancy, states = _occupancy(probabilities, targets)
    wanted = occupancy.transpose(1, 0, 2) @ np.eye(probabilities.shape[2])[states]
    gradient = probabilities * occupancy.sum(axis=2, keepdims=True) - wanted.transpose(1, 0, 2)
    return gradient.astype(np.float32)


def token_times(probabilities: Array, target: Sequence[int]) -> Array:
    """Where among the frames each token of `target` is read; evenly spread if it cannot be."""
    occupancy = _occupancy(probabilities[:, None], [target])[0][:, 0, 1::2]
    masses = occupancy.sum(axis=0)
    if not (masses > 0.5).all():
        return (np.arange(len(target)) + 0.5) * len(probabilities) / len(target)
    return (np.arange(len(probabilities)) + 0.5) @ occupancy / masses
