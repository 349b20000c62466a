"""SQLite as profiles use it: transactions, locks between processes, and errors in plain words."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote_from_bytes

from recognizer.errors import OwnhandError

WAIT_FOR_WRITER = 30.0  # seconds
CAUSES = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_READONLY: "the file, its folder or the disk is read-only",
    sqlite3.SQLITE_CANTOPEN: "the disk is read-only or full, or permission is denied",
    sqlite3.SQLITE_IOERR: "the disk is full or failing",
    sqlite3.SQLITE_BUSY: "another program keeps it locked",
}
# Every statement is fixed, so a plain error means that a table or a column has gone.
DAMAGE = sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR


class Damage(OwnhandError):
    """The file is not as Ownhand wrote it."""


def sqlite_uri(path: PurePath) -> str:
    """SQLite refuses a host's name in a URI, so that of a Windows share goes into the path."""
    quoted = quote_from_bytes(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{quoted}" if quoted.startswith("/") else f"file:///{quoted}"


@contextmanager
def connection(path: Path, access: str = "rw") -> Iterator[sqlite3.Connection]:
    """The file must exist: a deleted profile stays deleted."""
    try:
        uri = f"{sqlite_uri(path.absolute())}?mode={access}"
        with closing(sqlite3.connect(uri, timeout=WAIT_FOR_WRITER, uri=True)) as database:
            database.execute("PRAGMA trusted_schema = OFF")
            database.execute("PRAGMA synchronous = EXTRA")
            database.execute("PRAGMA secure_delete = ON")
            database.execute("PRAGMA temp_store = MEMORY")
            yield database
    except (sqlite3.Error, UnicodeDecodeError) as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        garbled = not code and isinstance(error, sqlite3.OperationalError | UnicodeDecodeError)
        if garbled or code in DAMAGE:
            raise Damage(f"{path} is damaged, or is not an Ownhand profile") from None
        cause = CAUSES.get(code, error) if path.exists() else "the profile has been deleted"
        raise OwnhandError(f"cannot use {path}: {cause}") from None


@contextmanager
def transaction(
    path: Path, mode: str = "DEFERRED", access: str = "rw"
) -> Iterator[sqlite3.Connection]:
    """Commits if the block ends well."""
    with connection(path, access) as database, database:
        database.execute(f"BEGIN {mode}")
        yield database


@contextmanager
def locked(lock: Path) -> Iterator[None]:
    """One holder at a time, in any process. The lock ends with a process that is killed."""
    try:
        lock.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not lock.exists():
            lock.touch(mode=0o600)
        elif lock.stat().st_size:
            os.truncate(lock, 0)  # it is never written to, so this is damage
        with connection(lock) as database:
            database.execute("PRAGMA journal_mode = OFF")
            database.execute("BEGIN EXCLUSIVE")
            yield
    except OSError as error:
        raise OwnhandError(f"cannot write in {lock.parent}: {error.strerror}") from None
