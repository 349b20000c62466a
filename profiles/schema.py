"""The profile format (docs/profiles.md): its tables, and lessons as rows."""

from __future__ import annotations

import base64
import json
import zlib
from typing import Any

import numpy as np

from adaptation.lesson import Kind, Lesson
from recognizer.alphabet import FIELDS
from recognizer.errors import check_choice
from recognizer.formats.jsonl import box_from_record, box_to_record, ink_from_record, ink_to_record
from recognizer.glyph import Glyph, Writing
from recognizer.ink import Ink
from recognizer.sample import checked_text

APPLICATION_ID = 0x4F776E68  # "Ownh"
VERSION = 1
MOST_PIXELS = 1 << 23  # of one glyph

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
    script TEXT NOT NULL,
    ink TEXT NOT NULL
);
"""
_COLUMNS = "id, time, kind, label, shown, field, word, script, ink"
SELECT_LESSONS = f"SELECT {_COLUMNS} FROM lessons ORDER BY time, position"
INSERT_LESSON = f"INSERT OR IGNORE INTO lessons ({_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"


def _to_record(writing: Writing) -> dict[str, Any]:
    if isinstance(writing, Ink):
        return ink_to_record(writing)
    pixels = base64.b64encode(zlib.compress(writing.pixels.tobytes())).decode()
    return {**box_to_record(writing.box), "shape": writing.pixels.shape, "pixels": pixels}


def _from_record(record: dict[str, Any]) -> Writing:
    if "pixels" not in record:
        return ink_from_record(record)
    data = zlib.decompressobj().decompress(base64.b64decode(record["pixels"]), MOST_PIXELS)
    return Glyph(np.frombuffer(data, np.uint8).reshape(record["shape"]), box_from_record(record))


def to_row(lesson: Lesson) -> tuple[object, ...]:
    ink = json.dumps(_to_record(lesson.ink), separators=(",", ":"))
    return (
        lesson.id,
        lesson.time,
        lesson.kind.value,
        lesson.label,
        lesson.shown,
        lesson.field,
        lesson.word,
        lesson.script,
        ink,
    )


def from_row(row: tuple[Any, ...]) -> Lesson:
    identity, time, kind, label, shown, field, word, script, ink = row
    if field is not None:
        check_choice(field, FIELDS, "field")
    return Lesson(
        _from_record(dict(json.loads(ink))),
        checked_text(label, "its label"),
        checked_text(shown, "its reading"),
        Kind(kind),
        field,
        None if word is None else checked_text(word, "its word"),
        float(time),
        str(identity),
        str(script),
    )
