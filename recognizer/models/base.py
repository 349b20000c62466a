"""What every base model is: a recognizer that knows no writer."""

from __future__ import annotations

import math
import zlib
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import ClassVar

import numpy as np
import onnxruntime

import assets
from recognizer.errors import OwnhandError
from recognizer.features.geometry import Expectation, Frame
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array, Ink

BATCH = 128


@dataclass(frozen=True, slots=True)
class Observation:
    """All that a base model makes of one character. It depends on no writer."""

    ink: Writing
    scores: Array  # log probability of each of the model's labels, from the shape alone
    shape: Array  # what the last layer sees: alike for one character in any hand
    style: Array  # a unit vector, alike for one character in one hand
    familiarity: float  # the best class's logit
    measures: Array
    frame: Frame


def softmax(scores: Array) -> Array:
    if scores.ndim == 1:  # the same, at half the cost
        odds = np.exp(scores - scores[scores.argmax()])
        return odds / np.add.reduce(odds)
    odds = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return odds / odds.sum(axis=-1, keepdims=True)


def log_softmax(scores: Array) -> Array:
    if scores.size == scores.shape[-1]:  # one row: the same, at half the cost
        scores = scores - scores.item(scores.argmax())
        return scores - math.log(np.add.reduce(np.exp(scores), axis=None))
    scores = scores - scores.max(axis=-1, keepdims=True)
    return scores - np.log(np.exp(scores).sum(axis=-1, keepdims=True))


def model_file(name: str, folder: Path | None, or_shipped: bool = False) -> Path:
    """A file in a folder that `ownhand train` wrote; with no folder, the shipped one.

    With `or_shipped`, the shipped file also stands in for one that the folder lacks.
    """
    if folder is not None and (folder / name).is_file():
        return folder / name
    if folder is None or or_shipped:
        return assets.shipped_model(name)
    raise OwnhandError(f"{folder} holds no such model: {name} is missing")


@cache
def session_of(path: Path) -> onnxruntime.InferenceSession:
    """The ONNX session for a model file, loaded once."""
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # one character is too little work to share
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])


class BaseModel(ABC):
    """Turns ink or glyphs into `Observation`s. Adapters build on it."""

    name: ClassVar[str]  # also of its files
    title: ClassVar[str]
    paper: ClassVar[str] = ""  # that it comes from, if it is not our own
    reads_glyphs: ClassVar[bool] = False  # as well as ink
    uses_geometry = (
        False  # that of `recognizer.features.geometry`; then there is a `stranger` a frame
    )
    stranger: Sequence[Expectation] = ()
    labels: tuple[str, ...]

    def __init__(self, extra: str = "", folder: Path | None = None) -> None:
        """`extra` are the letters beyond ASCII to read, if the model has them."""
        self.folder = folder
        self._files: list[Path] = []

    @property
    def network_name(self) -> str:
        """Its own name, unless it shares its network and that network's files with another."""
        return self.name

    def _file(self, name: str, or_shipped: bool = False) -> Path:
        """As `model_file`, and counts the file in the model's `identity`."""
        self._files.append(model_file(name, self.folder, or_shipped))
        return self._files[-1]

    @abstractmethod
    def _observe(self, batch: Sequence[Writing]) -> list[Observation]: ...

    def observe(self, inks: Sequence[Writing]) -> list[Observation]:
        starts = range(0, len(inks), BATCH)
        return [seen for start in starts for seen in self._observe(inks[start : start + BATCH])]

    def identity(self) -> str:
        """Changes whenever the model's labels or its files do."""
        checksums = (str(zlib.crc32(file.read_bytes())) for file in self._files)
        return " ".join([*self.labels, *checksums])

    def confidences(self, seen: Observation) -> Array:
        """The probability of each label, for a writer about whom nothing is known."""
        return np.exp(seen.scores)

    def all_confidences(self, batch: Sequence[Observation]) -> Array:
        return np.array(list(map(self.confidences, batch)))

    def odds_from_neighbours(self, run: Sequence[Observation]) -> Array | None:
        """Characters × labels: what the sizes of a run add to `confidences`, if anything."""
        return None


class DefaultModel(BaseModel):
    """A script's own model, which also helps to cut loose writing into characters."""

    strange_below: ClassVar[float]  # the familiarity that few real characters fall under
    most_strokes: ClassVar[int]  # that a real character has

    @abstractmethod
    def single_character_scores(self, writings: Sequence[Writing], allowed: Array) -> Array:
        """For each, the log odds that it is one allowed character, and not a part or a pair."""

    def finds_strange(self, seen: Observation) -> bool:
        """Whether the ink is unlike every character that the model knows."""
        strokes = len(seen.ink.strokes) if isinstance(seen.ink, Ink) else 0
        return seen.familiarity < self.strange_below or strokes > self.most_strokes


def plain_observations(
    batch: Sequence[Writing], logits: Array, features: Array
) -> list[Observation]:
    """For a model that takes no account of size or place."""
    styles = features / np.maximum(np.linalg.norm(features, axis=1, keepdims=True), 1e-9)
    rows = zip(batch, log_softmax(logits), features, styles, logits.max(axis=1), strict=True)
    return [Observation(*row, np.zeros(3), Frame.FREE) for row in rows]
