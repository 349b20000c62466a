"""The profile format (docs/profiles.md): its tables, and lessons as rows."""

from __future__ import annotations

import re
import secrets
import sqlite3
import struct
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from adaptation.lesson import Kind, Lesson, source_name
from profiles.database import Damage, transaction
from profiles.ink_json import SOURCES, to_json
from recognizer.errors import OwnhandError
from recognizer.saving import replacing
from recognizer.writing.glyph import Glyph

APPLICATION_ID = 0x4F776E68  # "Ownh"
VERSION = 1
PAGE_SIZE = 4096

TABLES = f"""
PRAGMA page_size = {PAGE_SIZE};
BEGIN;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {VERSION};
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE lessons (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    shown TEXT NOT NULL,
    field TEXT,
    word TEXT,
    script TEXT NOT NULL,
    source TEXT NOT NULL,
    time REAL NOT NULL,
    checksum INTEGER NOT NULL,
    ink TEXT NOT NULL
);
"""
_COLUMNS = "id, kind, label, shown, field, word, script, source, time, checksum"
SELECT_LESSONS = f"SELECT {_COLUMNS}, CAST(ink AS BLOB) FROM lessons ORDER BY position"
INSERT_LESSON = f"INSERT OR IGNORE INTO lessons (position, {_COLUMNS}, ink) VALUES ({'?, ' * 11}?)"
KINDS = {kind.value: kind for kind in Kind}


def _checksum(texts: Sequence[str | None], time: float, ink: bytes) -> int:
    joined = "\0".join([text or "" for text in texts]).encode()
    return zlib.crc32(ink, zlib.crc32(joined + struct.pack(">d", time)))


def to_row(x: Lesson) -> tuple[object, ...]:
    source, ink = source_name(isinstance(x.ink, Glyph)), to_json(x.ink)
    texts = x.id, x.kind.value, x.label, x.shown, x.field, x.word, x.script, source
    # SQLite numbers the other rows itself, upward from the greatest.
    position = secrets.randbits(61) - (1 << 62) if x.unordered else None
    return position, *texts, x.time, _checksum(texts, x.time, ink.encode()), ink


def from_row(row: Sequence[Any]) -> Lesson | None:
    """None if the row is damaged."""
    try:
        identity, kind, label, shown, field, word, script, source, time, checksum, ink = row
        if checksum == _checksum(row[:8], time, ink):
            writing = SOURCES[source](ink)
            return Lesson(
                writing, label, shown, KINDS[kind], field, word, float(time), identity, script
            )
    except (ValueError, TypeError, KeyError, struct.error):
        pass
    return None


def check_format(database: sqlite3.Connection, path: Path) -> None:
    """The version is read first, since a newer file may differ in everything else."""
    if database.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise Damage(f"{path} is not an Ownhand profile")
    refuse_if_newer(database.execute("PRAGMA user_version").fetchone()[0], path)
    # A profile is only data: a view, a trigger or a computed column would be a program.
    found = database.execute("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL").fetchall()
    if sorted(f"{sql};" for (sql,) in found) != sorted(re.findall("CREATE [^;]*;", TABLES)):
        raise Damage(
            f"{path} is not an Ownhand profile: it holds other tables, or more than tables"
        )


def refuse_if_newer(version: int, path: Path) -> None:
    if version > VERSION:
        raise OwnhandError(f"{path} is from a newer Ownhand (format {version}); upgrade to open it")


def read_meta(database: sqlite3.Connection, path: Path) -> dict[str, str]:
    meta = dict(database.execute("SELECT key, value FROM meta"))
    if not meta.get("name") or not all(isinstance(x, str) for x in (*meta, *meta.values())):
        raise Damage(f"{path} is damaged: its name or its settings cannot be read")
    return meta


def read_lessons(database: sqlite3.Connection, path: Path) -> list[Lesson]:
    """Oldest first."""
    rows = list(map(from_row, database.execute(SELECT_LESSONS)))
    lessons = list(filter(None, rows))
    # The count comes from the index, so it shows rows that have gone from the table.
    (count,) = database.execute("SELECT count(*) FROM lessons").fetchone()
    if not len(lessons) == len(rows) == count:
        raise Damage(f"{path} holds a damaged lesson")
    return sorted(lessons, key=lambda lesson: lesson.time)


def write_profile(path: Path, lessons: Sequence[Lesson], meta: Mapping[str, str]) -> None:
    """Whole or not at all."""
    with replacing(path, private=True) as unfinished, transaction(unfinished) as database:
        database.executescript(TABLES)
        database.executemany("INSERT INTO meta VALUES (?, ?)", meta.items())
        database.executemany(INSERT_LESSON, map(to_row, lessons))
