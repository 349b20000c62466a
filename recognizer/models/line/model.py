"""The line network at run time."""

from __future__ import annotations

import zlib
from functools import cache, cached_property
from pathlib import Path

import numpy as np
import onnxruntime

from recognizer.features.line import FRAME_FEATURES, LineFeatures, line_features, path_of
from recognizer.features.line_rows import unwrapped
from recognizer.models.base import model_file
from recognizer.models.line.layers import Weights
from recognizer.writing.ink import Array, Ink

FILE = "line.onnx"
LEAST_SPREAD = 0.2  # in x-heights, where guides give one
ERRORS_ONLY = 3  # ONNX Runtime would warn of each weight that is also an input


def features_of(ink: Ink) -> LineFeatures:
    """Guides only keep a lone dot or dash small: people write far larger or smaller than them."""
    x_line, baseline = (ink.box and ink.box.guides) or (0, 0)
    return line_features(unwrapped(path_of(ink.strokes)), LEAST_SPREAD * (baseline - x_line))


class LineModel:
    """From the frames of a line to the chance of each token in each. It knows no writer."""

    def __init__(self, path: Path) -> None:
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = 1, ERRORS_ONLY
        self._session = onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])
        self._path = path

    def probabilities(self, frames: Array, tuned: Weights | None = None) -> Array:
        """`tuned` stand in for the model's own weights of the same names."""
        return self._session.run(["probabilities"], {"frames": frames, **(tuned or {})})[0]

    @cached_property
    def weights(self) -> Weights:
        """All of them, in the order of the layers."""
        names = [output.name for output in self._session.get_outputs()[1:]]
        values = self._session.run(names, {"frames": np.zeros((1, FRAME_FEATURES), np.float32)})
        return dict(zip(names, values, strict=True))

    @cached_property
    def identity(self) -> int:
        """Changes whenever the model's file does."""
        return zlib.crc32(self._path.read_bytes())


@cache
def line_model(folder: Path | None = None) -> LineModel:
    """The one in a folder that `ownhand train` wrote, or else the shipped one. Loaded once."""
    return LineModel(model_file(FILE, folder))
