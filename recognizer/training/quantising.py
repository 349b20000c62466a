"""Stores a network's convolutions and its widest layer in eight bits, to make it small and fast."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from pathlib import Path

import onnx
from onnxruntime.quantization import CalibrationDataReader, QuantFormat, QuantType, quantize_static

from recognizer.ink import Array
from recognizer.sample import Sample
from recognizer.trajectory import Paths, trajectories

CALIBRATION_SAMPLES, BATCH = 2048, 256


class _Batches(CalibrationDataReader):  # type: ignore[misc]
    def __init__(self, samples: Sequence[Sample]) -> None:
        inks = [
            sample.ink.strokes for sample in samples[:: 1 + len(samples) // CALIBRATION_SAMPLES]
        ]
        self._waiting = [inks[start : start + BATCH] for start in range(0, len(inks), BATCH)]

    def get_next(self) -> dict[str, Array] | None:
        return (
            {"trajectory": trajectories(Paths.of(self._waiting.pop()))} if self._waiting else None
        )


def quantise(path: Path, samples: Sequence[Sample]) -> None:
    """In place. The samples show how large each layer's values get."""
    model = onnx.load(path)
    kinds = [node.op_type for node in model.graph.node]
    layers = model.graph.node[kinds.index("Conv") : kinds.index("Gemm") + 2]
    logging.disable(logging.WARNING)  # it advises a step that the exporter has taken
    try:
        quantize_static(
            model,
            path,
            _Batches(samples),
            QuantFormat.QOperator,
            per_channel=True,
            reduce_range=True,  # or sums overflow on processors without VNNI
            activation_type=QuantType.QUInt8,
            nodes_to_quantize=[n.name for n in layers if n.op_type in ("Conv", "Relu", "Gemm")],
        )
    finally:
        logging.disable(logging.NOTSET)
