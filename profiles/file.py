"""One person's profile: one SQLite file."""

from __future__ import annotations

import sqlite3
import zlib
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from adaptation.learner import Learner
from adaptation.lesson import Journal, Lesson
from adaptation.methods import or_default
from profiles import schema
from profiles.preferences import Preferences
from recognizer.errors import OwnhandError

WAIT_FOR_WRITER = 30.0  # seconds


@contextmanager
def transaction(path: Path, mode: str = "DEFERRED") -> Iterator[sqlite3.Connection]:
    """Commits if the block ends well. The file must exist: a deleted profile stays deleted."""
    try:
        uri = f"{path.absolute().as_uri()}?mode=rw"
        with closing(sqlite3.connect(uri, timeout=WAIT_FOR_WRITER, uri=True)) as database, database:
            database.execute("PRAGMA synchronous = FULL")
            database.execute("PRAGMA secure_delete = ON")
            database.execute("PRAGMA trusted_schema = OFF")
            database.execute(f"BEGIN {mode}")
            yield database
    except sqlite3.Error as error:
        cause = error if path.exists() else "the profile has been deleted"
        raise OwnhandError(f"cannot use {path}: {cause}") from None


class ProfileFile:
    """Holds no connection between calls, so any thread or process may use it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with transaction(path) as database:
            if database.execute("PRAGMA application_id").fetchone()[0] != schema.APPLICATION_ID:
                raise OwnhandError(f"{path} is not an Ownhand profile")
            # An imported file is only data: a view or a trigger would be a program.
            if database.execute(
                "SELECT 1 FROM sqlite_master WHERE type IN ('view', 'trigger')"
            ).fetchone():
                raise OwnhandError(f"{path} is not an Ownhand profile: it holds more than tables")
            row = database.execute("SELECT value FROM meta WHERE key = 'name'").fetchone()
        if row is None or not isinstance(row[0], str):
            raise OwnhandError(f"{path} is damaged: it has no name")
        self.name: str = row[0]

    @classmethod
    def create(
        cls, path: Path, name: str, lessons: Sequence[Lesson], meta: Mapping[str, str]
    ) -> ProfileFile:
        unfinished = path.with_suffix(".part")
        unfinished.touch(mode=0o600)
        try:
            with transaction(unfinished) as database:
                database.executescript(schema.TABLES)
                database.executemany(
                    "INSERT INTO meta VALUES (?, ?)", {**meta, "name": name}.items()
                )
                database.executemany(schema.INSERT_LESSON, map(schema.to_row, lessons))
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
        return cls(path)

    @contextmanager
    def _open(self, mode: str = "DEFERRED") -> Iterator[sqlite3.Connection]:
        with transaction(self.path, mode) as database:
            version = database.execute("PRAGMA user_version").fetchone()[0]
            if version > schema.VERSION:
                raise OwnhandError(
                    f"profile {self.name!r} is from a newer Ownhand (format {version}); "
                    "upgrade to open it"
                )
            yield database

    def lessons(self) -> list[Lesson]:
        with self._open() as database:
            rows = database.execute(schema.SELECT_LESSONS).fetchall()
        try:
            return [schema.from_row(row) for row in rows]
        except (ValueError, TypeError, KeyError, RecursionError, zlib.error) as error:
            raise OwnhandError(f"{self.path} holds a damaged lesson: {error}") from None

    def preferences(self) -> Preferences:
        with transaction(self.path) as database:
            return Preferences.from_meta(dict(database.execute("SELECT key, value FROM meta")))

    def prefer(self, **changes: str) -> None:
        with self._open("IMMEDIATE") as database:
            database.executemany("INSERT OR REPLACE INTO meta VALUES (?, ?)", changes.items())

    def learner(
        self,
        script: str = "latin",
        method: str | None = None,
        language: str | None = None,
        pages: bool = False,
        journal: Journal | None = None,
    ) -> Learner:
        """With the profile's own method and language, unless others are given."""
        usual = self.preferences()
        method = or_default(usual.method, script, pages) if method is None else method
        return Learner(script, method, journal or self, language or usual.language, pages=pages)

    def record(self, added: Sequence[Lesson], removed: Collection[str]) -> None:
        with self._open("IMMEDIATE") as database:
            database.executemany("DELETE FROM lessons WHERE id = ?", [(i,) for i in removed])
            database.executemany(schema.INSERT_LESSON, map(schema.to_row, added))

    def rename(self, name: str) -> None:
        self.prefer(name=name)
        self.name = name
