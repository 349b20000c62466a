"""What every base model is: a writer-independent network, with or without the geometry."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import ClassVar

import numpy as np
import onnxruntime

import assets
from recognizer.alphabet import ASCII
from recognizer.errors import OwnhandError
from recognizer.geometry import ClassGeometry, Frame, GeometryModel, measure
from recognizer.ink import Array, Ink
from recognizer.trajectory import Paths

STATISTICS_FILE = "latin.json"
BATCH = 128
GEOMETRY_WEIGHTS = np.array([1.0, 1.0, 0.0])  # a network has seen the aspect already


@dataclass(frozen=True, slots=True)
class Observation:
    """All that a base model makes of one ink. It depends on no writer."""

    ink: Ink
    scores: Array  # log probability of each of the model's labels, from the shape alone
    shape: Array  # the last hidden layer, at unit length: alike for one character in any hand
    style: Array  # a unit vector, alike for one character in one hand
    familiarity: float  # the best class's logit
    measures: Array
    frame: Frame


def softmax(scores: Array) -> Array:
    odds = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return odds / odds.sum(axis=-1, keepdims=True)


def model_file(name: str, folder: Path) -> Path:
    """A file of the folder's, or else the shipped one."""
    return next((f / name for f in (folder, assets.FOLDER) if (f / name).is_file()), folder / name)


@cache
def _session(path: Path) -> onnxruntime.InferenceSession:
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # one character is too little work to share
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])


class BaseModel(ABC):
    """Reads those of its network's `outputs` that are ASCII, or among the `extra` letters."""

    name: ClassVar[str]  # also of its files
    title: ClassVar[str]
    outputs = ""  # by default, those in the statistics
    uses_geometry = True

    def __init__(self, extra: str = "", folder: Path = assets.FOLDER) -> None:
        if not (network := folder / f"{self.name}.onnx").is_file():
            raise OwnhandError(f"{folder} holds no such model: {network.name} is missing")
        self.folder, self.session = folder, _session(network)
        self.statistics = json.loads(model_file(STATISTICS_FILE, folder).read_bytes())
        outputs = self.outputs or self.statistics["labels"]
        self.labels: tuple[str, ...] = tuple(c for c in outputs if c in ASCII or c in extra)
        self._columns = np.array([outputs.index(label) for label in self.labels])
        self.class_geometry = {
            c: ClassGeometry(*self.statistics["geometry"][c]) for c in self.labels
        }
        geometry = GeometryModel(self.labels, self.class_geometry)
        self.stranger = [geometry.stranger(frame) for frame in Frame]

    @abstractmethod
    def run(self, paths: Paths) -> tuple[Array, Array, Array]:
        """The network's logits, its last hidden layer, and its style vectors."""

    @abstractmethod
    def _scores(self, logits: Array, measures: Array, frames: Sequence[Frame]) -> Array:
        """Log probabilities, up to a constant for each character."""

    def observe(self, inks: Sequence[Ink]) -> list[Observation]:
        observations: list[Observation] = []
        for start in range(0, len(inks), BATCH):
            batch = inks[start : start + BATCH]
            paths = Paths.of([ink.strokes for ink in batch])
            logits, shapes, styles = self.run(paths)
            logits = logits[:, self._columns]
            measures, frames = measure(*paths.bounds(), [ink.box for ink in batch])
            scores = self._scores(logits, measures, frames)
            scores -= np.log(np.exp(scores).sum(axis=1, keepdims=True))
            shapes = shapes / np.sqrt((shapes * shapes).sum(axis=1, keepdims=True))
            best = logits.max(axis=1).tolist()
            observations += map(Observation, batch, scores, shapes, styles, best, measures, frames)
        return observations

    def confidences(self, seen: Observation) -> Array:
        """The probability of each label, for a writer about whom nothing is known."""
        if seen.frame is Frame.FREE or not self.uses_geometry:
            return np.exp(seen.scores)
        fit = self.stranger[seen.frame].log_likelihood(seen.measures)
        return softmax(seen.scores + GEOMETRY_WEIGHTS @ fit)
