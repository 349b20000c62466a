"""The base recognizer for Latin script: the network's opinion of the shape, and the geometry."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import onnxruntime

import assets
from recognizer.alphabet import ASCII
from recognizer.errors import OwnhandError
from recognizer.geometry import SIZE, ClassGeometry, Frame, GeometryModel, measure
from recognizer.ink import Array, Ink
from recognizer.trajectory import Paths, trajectories

NETWORK_FILE, STATISTICS_FILE = "latin.onnx", "latin.json"
SHAPE_SIZE, STYLE_SIZE = 128, 96
COSINE_SCALE = 16.0  # a logit is this times the cosine of the shape with a class
BATCH = 128
GEOMETRY_WEIGHTS = np.array([1.0, 1.0, 0.0])  # the network has seen the aspect already
SHAPELESS_BELOW = 0.18  # of a capital's height: the outline of a dot is an accident
COMMON_PUNCTUATION = ".,'-!?:;\"()"


@dataclass(frozen=True, slots=True)
class Observation:
    """All that the base model makes of one ink. It depends on no writer."""

    ink: Ink
    scores: Array  # log probability of each of the model's labels, from the shape alone
    shape: Array  # a unit vector, alike for one character in any hand
    style: Array  # a unit vector, alike for one character in one hand
    familiarity: float  # the cosine of the shape with the nearest class
    measures: Array
    frame: Frame


def softmax(scores: Array) -> Array:
    odds = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return odds / odds.sum(axis=-1, keepdims=True)


def label_prior(label: str) -> float:
    if label in ASCII and label.isalnum():
        return 1.0
    return 0.3 if label in COMMON_PUNCTUATION else 0.02 if label in "|`" else 0.1


@cache
def _session(path: Path) -> onnxruntime.InferenceSession:
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # one character is too little work to share
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])


class LatinModel:
    """Reads ASCII, and those `extra` letters that the network knows."""

    def __init__(self, extra: str = "", folder: Path = assets.FOLDER) -> None:
        for name in NETWORK_FILE, STATISTICS_FILE:
            if not (folder / name).is_file():
                raise OwnhandError(f"{folder} holds no model: {name} is missing")
        statistics = json.loads((folder / STATISTICS_FILE).read_text(encoding="utf-8"))
        known = statistics["labels"]
        self.labels: tuple[str, ...] = tuple(c for c in known if c in ASCII or c in extra)
        self.class_geometry = {c: ClassGeometry(*statistics["geometry"][c]) for c in self.labels}
        self.folder = folder
        self._columns = np.array([known.index(label) for label in self.labels])
        self._temperature = statistics["temperature"]
        self.log_prior = np.log([label_prior(label) for label in self.labels])
        self._session = _session(folder / NETWORK_FILE)
        geometry = GeometryModel(self.labels, self.class_geometry)
        self._stranger = [geometry.stranger(frame) for frame in Frame]

    def observe(self, inks: Sequence[Ink]) -> list[Observation]:
        observations: list[Observation] = []
        for start in range(0, len(inks), BATCH):
            batch = inks[start : start + BATCH]
            paths = Paths.of([ink.strokes for ink in batch])
            logits, shapes, styles = self._session.run(None, {"trajectory": trajectories(paths)})
            measures, frames = measure(*paths.bounds(), [ink.box for ink in batch])
            clarity = [
                1.0 if frame is Frame.FREE else min(1.0, 0.3 + np.exp(size) / SHAPELESS_BELOW * 0.7)
                for size, frame in zip(measures[:, SIZE], frames, strict=True)
            ]
            logits = logits[:, self._columns]
            familiar = (logits.max(axis=1) / COSINE_SCALE).tolist()
            scores = logits * np.divide(clarity, self._temperature)[:, None]
            scores += self.log_prior
            scores -= np.log(np.exp(scores).sum(axis=1, keepdims=True))
            observations += map(
                Observation, batch, scores, shapes, styles, familiar, measures, frames
            )
        return observations

    def confidences(self, seen: Observation) -> Array:
        """The probability of each label, for a writer about whom nothing is known."""
        fit = self._stranger[seen.frame].log_likelihood(seen.measures)
        return softmax(seen.scores + GEOMETRY_WEIGHTS @ fit)
