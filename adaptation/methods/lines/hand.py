"""A hand: the network's weights as tuned on certain lessons; which lessons; and its cache."""

from __future__ import annotations

import hashlib
import inspect
import zipfile
import zlib
from collections.abc import Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from threading import Event

import numpy as np

from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines import tuning
from recognizer.errors import OwnhandError
from recognizer.features import line, line_distortion, line_pieces
from recognizer.models.line import ctc, layers
from recognizer.models.line.layers import Weights, is_tunable
from recognizer.models.line.model import LineModel, line_model
from recognizer.saving import replacing

FEWEST_LESSONS = 4
MOST_OF_A_KIND = 300  # corrections, and confirmations, that are tuned on

_DAMAGE = OSError, ValueError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error


@dataclass(frozen=True)
class Hand:
    """The tunable weights, and the lessons that they come from."""

    lessons: tuple[Lesson, ...]
    weights: Weights  # empty if there are no lessons


UNTUNED = Hand((), {})


def lessons_to_tune_on(lessons: Sequence[Lesson]) -> tuple[Lesson, ...]:
    """The latest of each kind, and among equally old ones a fixed sample, whatever their order."""
    ranked = sorted(lessons, key=lambda lesson: (-lesson.time, lesson.id))
    chosen = [x for kind in Kind for x in [x for x in ranked if x.kind is kind][:MOST_OF_A_KIND]]
    usable = sorted(filter(tuning.can_tune_on, chosen), key=lambda lesson: lesson.id)
    return tuple(usable) if len(usable) >= FEWEST_LESSONS else ()


@cache
def _code_checksum() -> int:
    modules = tuning, layers, ctc, line, line_distortion, line_pieces
    files = (Path(inspect.getfile(module)) for module in modules)
    return zlib.crc32(b"".join(file.read_bytes() for file in files if file.is_file()))


def what_is_taught(lessons: Sequence[Lesson]) -> list[str]:
    """Equal for two lists of lessons that make the same hand."""
    return [f"{x.id}\0{x.label}\0{x.kind}" for x in lessons]


def _key(model: LineModel, lessons: Sequence[Lesson]) -> str:
    setting = f"{_code_checksum()} {model.identity}"
    return hashlib.blake2b("\0".join([setting, *what_is_taught(lessons)]).encode()).hexdigest()


def _load(path: Path, key: str, model: LineModel) -> Weights | None:
    with suppress(*_DAMAGE):
        with zipfile.ZipFile(path) as archive:
            if archive.testzip():  # before numpy takes an array's size on trust
                return None
        with np.load(path) as file:
            if str(file["key"]) == key:
                return {name: file[name] for name in model.weights if is_tunable(name)}
    return None


def _save(path: Path, key: str, weights: Weights) -> None:
    with (
        suppress(OwnhandError),
        replacing(path, private=True, durable=False) as unfinished,
        unfinished.open("wb") as file,
    ):
        np.savez(file, allow_pickle=False, key=key, **weights)


class TuningJob:
    """Makes the hand of certain lessons. Any thread may run it, and any other cancel it."""

    def __init__(
        self, lessons: tuple[Lesson, ...], folder: Path | None, cache_file: Path | None
    ) -> None:
        self.lessons, self._folder, self._cache_file = lessons, folder, cache_file
        self._cancelled = Event()

    def cancel(self) -> None:
        """`run` then raises `CancelledError` at its next step, and leaves no cache."""
        self._cancelled.set()

    def _check(self) -> None:
        if self._cancelled.is_set():
            raise CancelledError

    def run(self) -> Hand:
        """Takes seconds, unless the cache is for these very lessons."""
        model = line_model(self._folder)
        key = _key(model, self.lessons)
        if self._cache_file and (weights := _load(self._cache_file, key, model)):
            return Hand(self.lessons, weights)
        weights = tuning.tuned_weights(model.weights, self.lessons, self._check)
        self._check()
        if self._cache_file:
            _save(self._cache_file, key, weights)
        return Hand(self.lessons, weights)
