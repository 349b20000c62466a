"""What the networks for Latin script share: their labels, and the geometry of each."""

from __future__ import annotations

import json
from abc import abstractmethod
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from recognizer.features.geometry import ClassGeometry, Frame, GeometryModel, measure
from recognizer.features.trajectory import Paths
from recognizer.models.base import (
    BaseModel,
    Observation,
    log_softmax,
    session_of,
    softmax,
)
from recognizer.scripts.alphabet import ASCII
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array, Ink

STATISTICS_FILE = "latin.json"
GEOMETRY_WEIGHTS = np.array([1.0, 1.0, 0.0])  # a network has seen the aspect already

Outputs = tuple[Array, Array, Array]  # logits, the last hidden layer, and style vectors


class LatinBase(BaseModel):
    """A Latin network, limited to its ASCII outputs and the `extra` letters."""

    outputs = ""  # by default, those in the statistics
    uses_geometry = True
    has_unit_shapes = False

    def __init__(self, extra: str = "", folder: Path | None = None) -> None:
        super().__init__(extra, folder)
        self.session = session_of(self._file(f"{self.name}.onnx"))
        self.statistics = json.loads(self._file(STATISTICS_FILE, or_shipped=True).read_bytes())
        outputs = self._output_labels()
        self.labels = tuple(c for c in outputs if c in ASCII or c in extra)
        self._columns = np.array([outputs.index(label) for label in self.labels])
        self.class_geometry = {
            c: ClassGeometry(*self.statistics["geometry"][c]) for c in self.labels
        }
        geometry = GeometryModel(self.labels, self.class_geometry)
        self.stranger = [geometry.stranger(frame) for frame in Frame]

    def _output_labels(self) -> str:
        return self.outputs or str(self.statistics["labels"])

    @abstractmethod
    def run(self, paths: Paths) -> Outputs: ...

    @abstractmethod
    def _scores(self, logits: Array, measures: Array, frames: Sequence[Frame]) -> Array:
        """Log probabilities, up to a constant for each character."""

    def _look(self, batch: Sequence[Writing]) -> tuple[Outputs, tuple[Array, Array]]:
        """The network's outputs, and each character's corners."""
        paths = Paths.of([ink.strokes for ink in batch if isinstance(ink, Ink)])
        return self.run(paths), paths.bounds

    def _observe(self, batch: Sequence[Writing]) -> list[Observation]:
        (logits, shapes, styles), corners = self._look(batch)
        logits = logits.take(self._columns, axis=1)
        measures, frames = measure(*corners, [ink.box for ink in batch])
        scores = log_softmax(self._scores(logits, measures, frames))
        if not self.has_unit_shapes:
            shapes = shapes / np.sqrt(np.vecdot(shapes, shapes))[:, None]
        best = np.maximum.reduce(logits, axis=1).tolist()
        return list(map(Observation, batch, scores, shapes, styles, best, measures, frames))

    def confidences(self, seen: Observation) -> Array:
        if seen.frame is Frame.FREE or not self.uses_geometry:
            return np.exp(seen.scores)
        fit = self.stranger[seen.frame].log_likelihood(seen.measures)
        return softmax(seen.scores + GEOMETRY_WEIGHTS @ fit)

    def all_confidences(self, batch: Sequence[Observation]) -> Array:
        (frame, *others) = {seen.frame for seen in batch}
        if others or frame is Frame.FREE or not self.uses_geometry:
            return super().all_confidences(batch)
        fits = self.stranger[frame].log_likelihood(np.array([seen.measures for seen in batch]))
        return softmax(np.array([seen.scores for seen in batch]) + GEOMETRY_WEIGHTS @ fits)
