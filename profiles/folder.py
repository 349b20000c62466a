"""The folder of profiles. Files have random names, so a person's name may be any text."""

from __future__ import annotations

import glob
import itertools
import os
import time
import uuid
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path

import platformdirs

from adaptation.lesson import Lesson
from profiles.database import locked
from profiles.file import ProfileFile, Say, note_name, warn
from profiles.schema import write_profile
from recognizer.errors import OwnhandError
from recognizer.writing.sample import checked_text

SUFFIX = ".ownhand"
REMOVAL_TRIES, REMOVAL_PAUSE = 40, 0.05  # the second in seconds


def default_home() -> Path:
    chosen = os.environ.get("OWNHAND_HOME")
    return Path(chosen).expanduser() if chosen else platformdirs.user_data_path("ownhand", False)


def _checked_name(name: str) -> str:
    name = checked_text(name, "a profile's name")
    if name.isspace():
        raise OwnhandError("a profile's name cannot be blank")
    return name


def _remove(path: Path) -> None:
    """Windows refuses while anyone has the file open, which a reader of profiles does briefly."""
    for tries_left in reversed(range(REMOVAL_TRIES)):
        try:
            path.unlink(missing_ok=True)
            return
        except PermissionError:
            if not tries_left:
                raise OwnhandError(
                    f"cannot delete {path}: another program has it open, or permission is denied"
                ) from None
            time.sleep(REMOVAL_PAUSE)


class ProfileFolder:
    """Lists, creates, renames and deletes the profiles in one home."""

    def __init__(self, home: Path | None = None, say: Say = warn) -> None:
        self.home, self._say = home or default_home(), say
        self.path = self.home / "profiles"

    def scan(self) -> tuple[list[ProfileFile], list[str]]:
        """The profiles by name, and a message for each file that cannot be read."""
        found, problems = [], []
        for path in self.path.glob(f"*{SUFFIX}"):
            try:
                found.append(ProfileFile(path, self._say))
            except OwnhandError as error:
                problems.append(str(error))
        return sorted(found, key=lambda file: (file.name.casefold(), file.name)), problems

    def names(self) -> list[str]:
        return [file.name for file in self.scan()[0]]

    def unused(self, name: str) -> str:
        """The name, with a number if it is taken."""
        taken, numbered = self.names(), (f"{name} {number}" for number in itertools.count(2))
        return next(n for n in itertools.chain([name], numbered) if n not in taken)

    def find(self, name: str) -> ProfileFile | None:
        name = _checked_name(name)
        return next((file for file in self.scan()[0] if file.name == name), None)

    def get(self, name: str) -> ProfileFile:
        if file := self.find(name):
            return file
        found, problems = self.scan()
        known = ", ".join(repr(file.name) for file in found) or "none"
        raise OwnhandError(
            "; ".join([f"no profile named {name!r} (there are: {known})", *problems])
        )

    def _names_locked(self) -> AbstractContextManager[None]:
        """Keeps two processes from taking one name."""
        return locked(self.path / "names.lock")

    def _free(self, name: str) -> str:
        if self.find(name):
            raise OwnhandError(f"there is already a profile named {name!r}")
        return _checked_name(name)

    def _new_file(
        self, name: str, lessons: Sequence[Lesson], meta: Mapping[str, str]
    ) -> ProfileFile:
        path = self.path / f"{uuid.uuid4().hex}{SUFFIX}"
        write_profile(path, lessons, {**meta, "name": (name := self._free(name))})
        note_name(path, name)
        return ProfileFile(path, self._say)

    def create(
        self, name: str, lessons: Sequence[Lesson] = (), meta: Mapping[str, str] | None = None
    ) -> ProfileFile:
        with self._names_locked():
            return self._new_file(name, lessons, meta or {})

    def open(self, name: str) -> ProfileFile:
        """The profile of that name, which is created if there is none."""
        if file := self.find(name):
            return file
        with self._names_locked():
            return self.find(name) or self._new_file(name, (), {})

    def rename(self, name: str, new_name: str) -> ProfileFile:
        with self._names_locked():
            file = self.get(name)
            if _checked_name(new_name) != file.name:
                file.rename(self._free(new_name))
            return file

    def delete(self, name: str) -> None:
        with self._names_locked():
            path = self.get(name).path
            _remove(path)
            for beside in self.path.glob(f"{glob.escape(path.stem)}.*"):
                _remove(beside)
