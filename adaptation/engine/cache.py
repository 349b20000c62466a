"""An adapter's state on disk, so that opening a profile need not replay its lessons.

It is only ever a shortcut: one that is damaged, or comes from other lessons, models or code, is
ignored.
"""

from __future__ import annotations

import hashlib
import inspect
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path

import numpy as np

import adaptation
import recognizer
from adaptation.adapter import Adapter, State
from adaptation.lesson import Lesson
from adaptation.methods import Method
from recognizer.errors import OwnhandError
from recognizer.models.base import BaseModel
from recognizer.saving import replacing


@cache
def _code_checksum(adapter: type[Adapter]) -> int:
    """Of all the source that could shape an adapter's state, so that any change to it is seen."""
    packages = (Path(inspect.getfile(package)).parent for package in (recognizer, adaptation))
    files = sorted(file for package in packages for file in package.rglob("*.py"))
    with suppress(TypeError, OSError):  # a method may be defined outside the packages
        files.append(Path(inspect.getfile(adapter)))
    return zlib.crc32(b"".join(file.read_bytes() for file in files if file.is_file()))


class StateCache:
    """One cache file, for one base model and one method."""

    def __init__(self, path: Path, base: BaseModel, method: Method) -> None:
        self._path, self._base, self._method = path, base, method

    @cached_property
    def _setting(self) -> str:
        return f"{_code_checksum(self._method.adapter)} {self._method} {self._base.identity()}"

    def _key(self, lessons: Sequence[Lesson]) -> str:
        told = (f"{x.id}\0{x.label}\0{x.shown}\0{x.kind}" for x in lessons)
        return hashlib.blake2b("\0".join([self._setting, *told]).encode()).hexdigest()

    def load(self, lessons: Sequence[Lesson]) -> tuple[int, State] | None:
        """The saved state and how many of `lessons` it covers, if it is for their beginning."""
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
