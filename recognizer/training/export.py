"""Writes a trained network as ONNX."""

from __future__ import annotations

import copy
import logging
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from torch import nn

from recognizer.features.trajectory import POINTS
from recognizer.training.convnet import ConvNetwork
from recognizer.training.latin.network import LatinNetwork


def export(network: LatinNetwork, classes: int, path: Path) -> None:
    """Keeps the first `classes` outputs; the others served in training alone."""
    shipped = copy.deepcopy(network).eval()
    shipped.to(memory_format=torch.contiguous_format)  # type: ignore[call-overload]
    shipped.prototypes = nn.Parameter(network.prototypes[:classes].detach().clone())
    save_onnx(shipped, torch.zeros(2, POINTS, 3), ["trajectory", "logits", "shape", "style"], path)


def export_convnet(
    network: ConvNetwork, classes: int, channels: int, path: Path, with_prototypes: bool = False
) -> None:
    """Keeps the first `classes` outputs, and stores the weights at half precision.

    `with_prototypes` makes the classes' vectors one more output.
    """
    shipped = copy.deepcopy(network).eval()
    shipped.prototypes = nn.Parameter(nn.functional.normalize(network.prototypes[:classes].data))
    names = ["squares", "logits", "shape", "style"][: 3 + bool(network.sizes[1])]
    save_onnx(shipped, torch.zeros(2, 32, 32, channels), names, path)
    model = onnx.load(path)
    for weights in model.graph.initializer:
        values, name = onnx.numpy_helper.to_array(weights), weights.name
        if values.dtype == np.float32 and values.size > 1000:
            weights.CopyFrom(onnx.numpy_helper.from_array(values.astype(np.float16), f"{name}.16"))
            cast = onnx.helper.make_node("Cast", [weights.name], [name], to=onnx.TensorProto.FLOAT)
            model.graph.node.insert(0, cast)
    if with_prototypes:
        shape = list(shipped.prototypes.shape)
        output = onnx.helper.make_tensor_value_info("prototypes", onnx.TensorProto.FLOAT, shape)
        model.graph.output.append(output)  # the weights already have that name
    onnx.save(model, path)


def save_onnx(
    network: nn.Module,
    example: torch.Tensor | tuple[torch.Tensor, ...],
    names: list[str],
    path: Path,
    free_axes: dict[int, Any] | None = None,
) -> None:
    """`names` are of the inputs and then the outputs. By default the batch may be any size."""
    inputs = example if isinstance(example, tuple) else (example,)
    logging.getLogger("torch.onnx").setLevel(
        logging.ERROR
    )  # it misses torchvision, which is unused
    with warnings.catch_warnings(action="ignore", category=Warning):
        program = torch.onnx.export(
            network.eval(),
            inputs,
            input_names=names[: len(inputs)],
            output_names=names[len(inputs) :],
            dynamic_shapes=(free_axes or {0: torch.export.Dim("batch")},) * len(inputs),
            opset_version=18,
            verbose=False,
        )
    assert program is not None
    model = program.model_proto
    # The exporter's notes hold stack traces, with the paths of the machine that trained it.
    graph = model.graph
    for part in (
        graph,
        *graph.node,
        *graph.value_info,
        *graph.input,
        *graph.output,
        *graph.initializer,
    ):
        del part.metadata_props[:]
    onnx.save(model, path)
