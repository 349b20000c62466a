"""Writes the line network as ONNX.

Every weight is also an output, so that tuning can read it with ONNX Runtime alone, and those that
tuning changes are also optional inputs.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper
from torch import Tensor, nn

from recognizer.features.line import FRAME_FEATURES, PATH_FEATURES
from recognizer.models.line.layers import is_tunable, point_windows
from recognizer.models.line.tokens import TOKENS
from recognizer.training.line.network import MEMORY, LineNetwork
from recognizer.writing.ink import Array

GATE_ORDER = [0, 3, 1, 2]  # ONNX has input, output, forget, cell; torch input, forget, cell, output
OPSET, IR_VERSION = 18, 9


def _values(tensor: Tensor) -> Array:
    return tensor.detach().numpy()


def _gates(recurrence: nn.Module, name: str) -> Array:
    both = [_values(getattr(recurrence, f"{name}_l0{way}")) for way in ("", "_reverse")]
    return np.stack([w.reshape(4, MEMORY, -1)[GATE_ORDER].reshape(w.shape) for w in both])


def weights_of(network: LineNetwork) -> dict[str, Array]:
    """By the names and in the shapes that `recognizer.models.line.layers` uses."""
    weights = {}
    for name, layer in network.named_modules():
        if isinstance(layer, nn.Linear):
            weights[f"{name}.matrix"] = _values(layer.weight).T.copy()
            weights[f"{name}.bias"] = _values(layer.bias)
        elif isinstance(layer, nn.LayerNorm):
            weights[f"{name}.scale"] = _values(layer.weight)
            weights[f"{name}.bias"] = _values(layer.bias)
        elif isinstance(layer, nn.LSTM):
            weights[f"{name}.input"] = _gates(layer, "weight_ih")
            weights[f"{name}.memory"] = _gates(layer, "weight_hh")
            weights[f"{name}.bias"] = np.hstack([_gates(layer, b) for b in ("bias_ih", "bias_hh")])
    return weights


class _Graph:
    def __init__(self) -> None:
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[TensorProto] = []

    def add(self, operator: str, *inputs: Any, **attributes: Any) -> str:
        """An input is a name, or whole numbers. Returns the output's name."""
        names = [given if isinstance(given, str) else self._constant(given) for given in inputs]
        output = f"{operator}{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, names, [output], **attributes))
        return output

    def _constant(self, numbers: Any) -> str:
        name = f"constant{len(self.constants)}"
        self.constants.append(numpy_helper.from_array(np.array(numbers, np.int64), name))
        return name

    def linear(self, x: str, name: str) -> str:
        return self.add("Gemm", x, f"{name}.matrix", f"{name}.bias")

    def norm(self, x: str, number: int) -> str:
        return self.add("LayerNormalization", x, f"norms.{number}.scale", f"norms.{number}.bias")

    def neighbours(self, x: str) -> str:
        padded = self.add("Pad", x, [1, 0, 1, 0])
        before, after = (
            self.add("Slice", padded, [0], [-2]),
            self.add("Slice", padded, [2], [2**40]),
        )
        return self.add("Concat", before, x, after, axis=1)

    def recurrence(self, x: str, name: str) -> str:
        weights = (f"{name}.{part}" for part in ("input", "memory", "bias"))
        one_line = self.add("Unsqueeze", x, [1])
        both = self.add("LSTM", one_line, *weights, direction="bidirectional", hidden_size=MEMORY)
        return self.add("Reshape", both, [0, -1])


def _graph_of(network: LineNetwork) -> _Graph:
    graph, windows = _Graph(), point_windows()
    path = graph.neighbours(graph.add("Slice", "frames", [0], [PATH_FEATURES], [1]))
    x = graph.add("Reshape", graph.add("Gather", path, windows, axis=1), [-1, windows.shape[1]])
    x = graph.add("Relu", graph.linear(x, "points"))
    x = graph.add("Reshape", x, [-1, len(windows) * network.points.out_features])
    patches = graph.add("Slice", "frames", [PATH_FEATURES], [FRAME_FEATURES], [1])
    x = graph.add("Relu", graph.linear(graph.add("Concat", x, patches, axis=1), "merge"))
    norms = iter(range(len(network.norms)))
    for number in range(len(network.convolutions)):
        seen = graph.linear(graph.neighbours(graph.norm(x, next(norms))), f"convolutions.{number}")
        x = graph.add("Add", x, graph.add("Relu", seen))
    for number in range(len(network.recurrences)):
        remembered = graph.recurrence(graph.norm(x, next(norms)), f"recurrences.{number}")
        x = graph.add("Add", x, remembered) if number else remembered
    logits = graph.linear(graph.norm(x, next(norms)), "output")
    graph.nodes.append(helper.make_node("Softmax", [logits], ["probabilities"]))
    return graph


def export(network: LineNetwork, path: Path) -> None:
    graph, weights = _graph_of(network), weights_of(network)

    def described(name: str, *shape: int | str) -> onnx.ValueInfoProto:
        return helper.make_tensor_value_info(name, TensorProto.FLOAT, shape)

    listed = [described(name, *values.shape) for name, values in weights.items()]
    whole = helper.make_graph(
        graph.nodes,
        "line",
        [described("frames", "time", FRAME_FEATURES), *(w for w in listed if is_tunable(w.name))],
        [described("probabilities", "time", len(TOKENS)), *listed],
        graph.constants + [numpy_helper.from_array(v, name) for name, v in weights.items()],
    )
    opsets = [helper.make_opsetid("", OPSET)]
    onnx.save(helper.make_model(whole, opset_imports=opsets, ir_version=IR_VERSION), path)
