"""Export and import. An exported profile is a file in the profile format, and only ever data."""

from __future__ import annotations

import itertools
import tempfile
from dataclasses import asdict
from pathlib import Path

from profiles.file import ProfileFile
from profiles.folder import ProfileFolder
from recognizer.errors import OwnhandError


def export_profile(profile: ProfileFile, path: Path) -> None:
    """Writes the file whole or not at all."""
    lessons, preferences = profile.lessons(), asdict(profile.preferences())
    if path.resolve().parent == profile.path.resolve().parent:
        raise OwnhandError("choose a place outside Ownhand's own profile folder")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            copy = ProfileFile.create(Path(scratch, "export"), profile.name, lessons, preferences)
            copy.path.replace(path)
    except OSError as error:
        raise OwnhandError(f"cannot write {path}: {error.strerror}") from None


def import_profile(folder: ProfileFolder, path: Path, name: str | None = None) -> ProfileFile:
    """Copies a file's lessons into a new profile. With no `name`, a taken one gets a number."""
    if not path.is_file():
        raise OwnhandError(f"{path}: no such file")
    source = ProfileFile(path)
    lessons, preferences = source.lessons(), asdict(source.preferences())
    if name is None:
        taken = folder.names()
        numbered = (f"{source.name} {number}" for number in itertools.count(2))
        name = next(n for n in itertools.chain([source.name], numbered) if n not in taken)
    return folder.create(name, lessons, preferences)
