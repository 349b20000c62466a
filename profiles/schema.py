"""The profile format (docs/profiles.md): its tables, and lessons as rows."""

from __future__ import annotations

import json
from typing import Any

from adaptation.lesson import Kind, Lesson
from recognizer.alphabet import FIELDS
from recognizer.errors import check_choice
from recognizer.formats.jsonl import ink_from_record, ink_to_record
from recognizer.sample import checked_text

APPLICATION_ID = 0x4F776E68  # "Ownh"
VERSION = 1

TABLES = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {VERSION};
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE lessons (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    time REAL NOT NULL,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    shown TEXT NOT NULL,
    field TEXT,
    word TEXT,
    ink TEXT NOT NULL
);
"""
SELECT_LESSONS = (
    "SELECT id, time, kind, label, shown, field, word, ink FROM lessons ORDER BY time, position"
)
INSERT_LESSON = (
    "INSERT OR IGNORE INTO lessons (id, time, kind, label, shown, field, word, ink)"
    " VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
)


def to_row(lesson: Lesson) -> tuple[object, ...]:
    ink = json.dumps(ink_to_record(lesson.ink), separators=(",", ":"))
    return (
        lesson.id,
        lesson.time,
        lesson.kind.value,
        lesson.label,
        lesson.shown,
        lesson.field,
        lesson.word,
        ink,
    )


def from_row(row: tuple[Any, ...]) -> Lesson:
    identity, time, kind, label, shown, field, word, ink = row
    if field is not None:
        check_choice(field, FIELDS, "field")
    return Lesson(
        ink_from_record(dict(json.loads(ink))),
        checked_text(label, "its label"),
        checked_text(shown, "its reading"),
        Kind(kind),
        field,
        None if word is None else checked_text(word, "its word"),
        float(time),
        str(identity),
    )
