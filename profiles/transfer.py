"""Export and import. An exported profile is a file in the profile format, and only ever data."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path

from adaptation.lesson import Lesson
from profiles import schema
from profiles.database import transaction
from profiles.file import ProfileFile
from profiles.folder import ProfileFolder
from recognizer.errors import OwnhandError
from recognizer.formats.contents import errors_at
from recognizer.scripts.alphabet import field_test
from recognizer.writing.glyph import fingerprint
from recognizer.writing.sample import checked_text


def export_profile(
    profile: ProfileFile, path: Path, lessons: Sequence[Lesson] | None = None
) -> None:
    """Whole or not at all. `lessons` stand in for the saved ones."""
    if path.resolve().parent == profile.path.resolve().parent:
        raise OwnhandError("choose a place outside Ownhand's own profile folder")
    schema.write_profile(path, profile.lessons() if lessons is None else lessons, profile.meta())


def _check(lesson: Lesson) -> None:
    """A right checksum shows that a row is whole, but not that Ownhand wrote it."""
    for text in lesson.id, lesson.label, lesson.shown, lesson.script, lesson.word or "-":
        checked_text(text, "a lesson's text")
    if lesson.field is not None:
        field_test(lesson.field)
    if not math.isfinite(lesson.time) or not lesson.script.isalpha():
        raise OwnhandError("a lesson has no proper time or script")
    fingerprint(lesson.ink)  # parses it


def import_profile(folder: ProfileFolder, path: Path, name: str | None = None) -> ProfileFile:
    """Copies a file's lessons into a new profile. With no `name`, a taken one gets a number."""
    if not path.is_file():
        raise OwnhandError(f"{path}: no such file")
    with transaction(path, access="ro") as database:
        schema.check_format(database, path)
        lessons, meta = schema.read_lessons(database, path), schema.read_meta(database, path)
    with errors_at(path):
        for lesson in lessons:
            _check(lesson)
    return folder.create(folder.unused(meta["name"]) if name is None else name, lessons, meta)
