"""The line network in numpy, with its gradients: tuning to a writer needs them, and has no torch.

Each layer returns its output and a function that takes the output's gradient to the input's.
Arrays are (time, sample, channel).
"""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np

from recognizer.features.line import FRAME_POINTS, PATH_FEATURES, POINT_FEATURES, Indices
from recognizer.writing.ink import Array

POINT_WINDOW, POINT_STRIDE = 6, 2
NORM_EPSILON = 1e-5
TUNABLE = "norms.", "merge.", "convolutions.", "output."

Weights = Mapping[str, Array]
Backward = Callable[[Array], Array]


def is_tunable(name: str) -> bool:
    return name.startswith(TUNABLE)


def point_windows() -> Indices:
    """For each window of the first convolution, its places among three frames' path features."""
    margin = (POINT_WINDOW - POINT_STRIDE) // 2
    firsts = np.arange(0, FRAME_POINTS, POINT_STRIDE) + FRAME_POINTS - margin
    return firsts[:, None] * POINT_FEATURES + np.arange(POINT_WINDOW * POINT_FEATURES)


def _times(x: Array, matrix: Array) -> Array:
    return (x.reshape(-1, x.shape[-1]) @ matrix).reshape(*x.shape[:-1], -1)


def _neighbours(x: Array) -> Array:
    padded = np.pad(x, ((1, 1), (0, 0), (0, 0)))
    return np.concatenate([padded[:-2], x, padded[2:]], axis=2)


def _from_neighbours(gradient: Array) -> Array:
    before, own, after = np.split(gradient, 3, axis=2)
    own[:-1] += before[1:]
    own[1:] += after[:-1]
    return own


def _recurrence(x: Array, weights: Weights, name: str) -> tuple[Array, Backward]:
    """A bidirectional LSTM. Both directions take each step together, the second with time reversed.

    The gates are in ONNX's order: input, output, forget, cell.
    """
    inputs, memory, bias = (weights[f"{name}.{part}"] for part in ("input", "memory", "bias"))
    (steps, samples, _), size = x.shape, memory.shape[2]
    driven = [_times(x, inputs[way].T) + bias[way].reshape(2, -1).sum(axis=0) for way in (0, 1)]
    gates = np.stack([driven[0], driven[1][::-1]], axis=1)
    opened, shown, kept, new = np.split(gates, 4, axis=3)
    cells = np.zeros((steps + 1, 2, samples, size), np.float32)
    hidden, recurrent = np.zeros_like(cells), memory.transpose(0, 2, 1).copy()
    half = np.array([0.5, 0.5, 0.5, 1], np.float32).repeat(size)  # a sigmoid is a scaled tanh
    for step, gate in enumerate(gates):
        gate += hidden[step] @ recurrent
        gate *= half
        np.tanh(gate, out=gate)
        gate *= half
        gate += 1 - half
        cells[step + 1] = kept[step] * cells[step] + opened[step] * new[step]
        hidden[step + 1] = shown[step] * np.tanh(cells[step + 1])

    def backward(gradient: Array) -> Array:
        of_hidden = np.stack([gradient[..., :size], gradient[::-1, :, size:]], axis=1)
        squashed = np.tanh(cells[1:])
        to_cell = shown * (1 - squashed**2)
        slopes = [new * opened * (1 - opened), squashed * shown * (1 - shown)]
        slopes += [cells[:-1] * kept * (1 - kept), opened * (1 - new**2)]
        of_gates = np.concatenate(slopes, axis=3)
        of_cell, from_later = np.zeros((2, 2, samples, size), np.float32)
        for step in reversed(range(steps)):
            total = of_hidden[step] + from_later
            of_cell += total * to_cell[step]
            of_gates[step] *= np.concatenate([of_cell, total, of_cell, of_cell], axis=2)
            of_cell *= kept[step]
            from_later = of_gates[step] @ memory
        return _times(of_gates[:, 0], inputs[0]) + _times(of_gates[::-1, 1], inputs[1])

    return np.concatenate([hidden[1:, 0], hidden[:0:-1, 1]], axis=2), backward


class Pass:
    """One pass through the network, which remembers enough to go back."""

    def __init__(self, weights: Weights, frames: Array) -> None:
        self._weights = weights
        self._gradients: dict[str, Array] = {}
        self._steps_back: list[Backward] = []
        self._norms = iter(name.removesuffix(".scale") for name in weights if ".scale" in name)
        windows = _neighbours(frames[..., :PATH_FEATURES])[..., point_windows()]
        points = np.maximum(_times(windows, weights["points.matrix"]) + weights["points.bias"], 0)
        x = np.concatenate([points.reshape(*frames.shape[:2], -1), frames[..., PATH_FEATURES:]], 2)
        x = self._through(self._rectified(x, "merge"))
        for name in self._layers("convolutions."):
            x = self._block(x, self._convolution, name, residual=True)
        for number, name in enumerate(self._layers("recurrences.")):
            x = self._block(x, self._recurrence, name, residual=number > 0)
        self.logits = self._block(x, self._linear, "output", residual=False)

    def gradients(self, of_logits: Array) -> dict[str, Array]:
        """Of each tunable weight. It can be asked once."""
        while self._steps_back:
            of_logits = self._steps_back.pop()(of_logits)
        return self._gradients

    def _layers(self, kind: str) -> list[str]:
        return sorted({name.rpartition(".")[0] for name in self._weights if name.startswith(kind)})

    def _through(self, layer: tuple[Array, Backward]) -> Array:
        self._steps_back.append(layer[1])
        return layer[0]

    def _block(
        self,
        x: Array,
        layer: Callable[[Array, str], tuple[Array, Backward]],
        name: str,
        residual: bool,
    ) -> Array:
        normed, norm_back = self._norm(x, next(self._norms))
        y, layer_back = layer(normed, name)
        if residual:
            return self._through(
                (x + y, lambda gradient: gradient + norm_back(layer_back(gradient)))
            )
        return self._through((y, lambda gradient: norm_back(layer_back(gradient))))

    def _norm(self, x: Array, name: str) -> tuple[Array, Backward]:
        centred, scale = x - x.mean(axis=2, keepdims=True), self._weights[f"{name}.scale"]
        spread = np.sqrt((centred**2).mean(axis=2, keepdims=True) + NORM_EPSILON)
        standard = centred / spread

        def backward(gradient: Array) -> Array:
            self._gradients[f"{name}.scale"] = (gradient * standard).sum(axis=(0, 1))
            self._gradients[f"{name}.bias"] = gradient.sum(axis=(0, 1))
            scaled = gradient * scale
            along = (scaled * standard).mean(axis=2, keepdims=True)
            return (scaled - scaled.mean(axis=2, keepdims=True) - standard * along) / spread

        return standard * scale + self._weights[f"{name}.bias"], backward

    def _linear(self, x: Array, name: str) -> tuple[Array, Backward]:
        matrix = self._weights[f"{name}.matrix"]

        def backward(gradient: Array) -> Array:
            rows = gradient.reshape(-1, gradient.shape[2])
            self._gradients[f"{name}.matrix"] = x.reshape(len(rows), -1).T @ rows
            self._gradients[f"{name}.bias"] = rows.sum(axis=0)
            return _times(gradient, matrix.T)

        return _times(x, matrix) + self._weights[f"{name}.bias"], backward

    def _rectified(self, x: Array, name: str) -> tuple[Array, Backward]:
        y, backward = self._linear(x, name)
        return np.maximum(y, 0), lambda gradient: backward(gradient * (y > 0))

    def _convolution(self, x: Array, name: str) -> tuple[Array, Backward]:
        y, backward = self._rectified(_neighbours(x), name)
        return y, lambda gradient: _from_neighbours(backward(gradient))

    def _recurrence(self, x: Array, name: str) -> tuple[Array, Backward]:
        return _recurrence(x, self._weights, name)
