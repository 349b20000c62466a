"""An adapter's state on disk, so that opening a profile need not replay its lessons.

It is only ever a shortcut: one that is damaged, or from other lessons or models, is ignored.
"""

from __future__ import annotations

import hashlib
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import numpy as np

from adaptation.adapter import Adapter, State
from adaptation.lesson import Lesson
from recognizer.base import BaseModel
from recognizer.errors import OwnhandError
from recognizer.saving import replacing

REVISION = 1  # raise it when the same lessons and model files would give another state


class StateCache:
    def __init__(self, path: Path, base: BaseModel, method: str) -> None:
        self._path, self._base, self._method = path, base, method

    @cached_property
    def _setting(self) -> str:
        return f"{REVISION} {self._method} {self._base.identity()}"

    def _key(self, lessons: Sequence[Lesson]) -> str:
        told = (f"{x.id}\0{x.label}\0{x.shown}\0{x.kind}" for x in lessons)
        return hashlib.blake2b("\0".join([self._setting, *told]).encode()).hexdigest()

    def load(self, lessons: Sequence[Lesson]) -> tuple[int, State] | None:
        """How many of the first lessons the state stands for, and the state."""
        damage = (
            OSError,
            ValueError,
            KeyError,
            TypeError,
            EOFError,
            RuntimeError,
            zipfile.BadZipFile,
        )
        with suppress(*damage, zlib.error), self._path.open("rb") as raw:
            with zipfile.ZipFile(raw) as archive:
                if archive.testzip():  # before numpy takes an array's size on trust
                    return None
            raw.seek(0)
            with np.load(raw) as file:
                if str(file["key"]) == self._key(lessons[: (count := int(file["count"]))]):
                    return count, dict(file)
        return None

    def save(self, adapter: Adapter, lessons: Sequence[Lesson]) -> None:
        if state := adapter.state():
            with (
                suppress(OwnhandError),
                replacing(self._path, private=True, durable=False) as unfinished,
                unfinished.open("wb") as file,
            ):
                np.savez(
                    file, allow_pickle=False, key=self._key(lessons), count=len(lessons), **state
                )
