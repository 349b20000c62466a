"""One person's profile: one SQLite file, with its name and its caches beside it."""

from __future__ import annotations

import sqlite3
import time
import warnings
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from adaptation.engine.learner import Learner
from adaptation.lesson import DAY, Journal, Lesson
from adaptation.methods import or_default
from adaptation.teaching.history import Block, Tally, extended
from adaptation.teaching.privacy import stripped
from adaptation.teaching.progress import whole_history
from profiles import lists, schema
from profiles.database import Damage, connection, locked, transaction
from profiles.ink_json import SOURCES
from profiles.preferences import Preferences
from profiles.recovery import recover
from recognizer.errors import OwnhandError
from recognizer.saving import write_whole
from recognizer.scripts.registry import SCRIPTS, script_named

SET_META = "INSERT OR REPLACE INTO meta VALUES (?, ?)"

T = TypeVar("T")
Say = Callable[[str], None]  # is told of a recovery, on whichever thread made it
Work = Callable[[sqlite3.Connection, Path], T]


def warn(message: str) -> None:
    warnings.warn(message, stacklevel=2)


def note_name(path: Path, name: str) -> None:
    """Writes the person's name beside the profile, for when the file is too damaged to say."""
    write_whole(path.with_suffix(".name"), name.encode(), private=True)


class ProfileFile:
    """Reads and writes one profile, and recovers it if it is damaged.

    It keeps no connection between calls, so any thread or process may use it.
    """

    def __init__(self, path: Path, say: Say = warn) -> None:
        self.path, self._say = path, say
        self._lock = path.with_name("writes.lock")  # keeps a write from a file being replaced
        try:
            self.name = self.meta()["name"]
        except OwnhandError:
            # It is newer, or out of reach. Its name stays taken, and every use of it says why.
            if not (noted := self._noted_name()) or not path.exists():
                raise
            self.name = noted

    def _noted_name(self) -> str | None:
        with suppress(OSError, UnicodeDecodeError):
            return self.path.with_suffix(".name").read_bytes().decode().replace("\0", "")
        return None

    def _attempt(self, work: Work[T], mode: str) -> T:
        with transaction(self.path, mode) as database:
            schema.check_format(database, self.path)
            return work(database, self.path)

    def _run(self, work: Work[T], writes: bool = False) -> T:
        """In one transaction. If the file proves damaged, it is recovered first."""
        if not writes:
            with suppress(Damage):
                return self._attempt(work, "DEFERRED")
        try:
            with locked(self._lock):
                with suppress(Damage):  # another process may just have recovered it
                    return self._attempt(work, "IMMEDIATE")
                self._say(recover(self.path, self._noted_name()))
                return self._attempt(work, "IMMEDIATE")
        except OwnhandError as error:
            if writes:
                raise
            raise OwnhandError(f"{self.path} is damaged, and is left as it is: {error}") from None

    def lessons(self) -> list[Lesson]:
        return self._run(schema.read_lessons)

    def meta(self) -> dict[str, str]:
        return self._run(schema.read_meta)

    def preferences(self) -> Preferences:
        return Preferences.from_meta(self.meta())

    def prefer(self, **changes: str) -> None:
        """Saves preferences."""
        self._run(lambda database, _: database.executemany(SET_META, changes.items()), True)

    def _change_meta(self, key: str, change: Callable[[str | None], str]) -> None:
        """In one transaction, so that another program's change is not lost."""

        def work(database: sqlite3.Connection, path: Path) -> None:
            database.execute(SET_META, (key, change(schema.read_meta(database, path).get(key))))

        self._run(work, True)

    def words(self) -> list[str]:
        return lists.words_from(self.meta().get(lists.WORDS))

    def change_words(self, added: Collection[str] = (), removed: Collection[str] = ()) -> None:
        def change(old: str | None) -> str:
            return lists.words_to_text({*lists.words_from(old), *added} - {*removed})

        self._change_meta(lists.WORDS, change)
        self.tidy()

    def history(self, script: str) -> list[Block]:
        return lists.history_from(self.meta().get(lists.history_key(script)))

    def count(self, script: str, tally: Tally) -> None:
        """Adds to the history."""

        def change(old: str | None) -> str:
            today = int(time.time() // DAY)
            return lists.history_to_text(extended(lists.history_from(old), tally, today))

        self._change_meta(lists.history_key(script), change)

    def strip(self) -> None:
        """Takes the order and the words off every lesson. Progress keeps what they showed."""
        histories = {}
        for script in {lesson.script for lesson in self.lessons()} & SCRIPTS.keys():
            blocks: list[Block] = []
            for day, tally in whole_history(self.learner(script), self.history(script)):
                blocks = extended(blocks, tally, day)
            histories[lists.history_key(script)] = lists.history_to_text(blocks)

        def work(database: sqlite3.Connection, path: Path) -> None:
            lessons = stripped(schema.read_lessons(database, path))
            database.execute("DELETE FROM lessons")
            database.executemany(schema.INSERT_LESSON, map(schema.to_row, lessons))
            database.executemany(SET_META, histories.items())

        self._run(work, True)
        self._scrub([(script, source) for script in SCRIPTS for source in SOURCES])

    def rename(self, name: str) -> None:
        self.prefer(name=name)
        self.name = name
        note_name(self.path, name)

    def learner(
        self,
        script: str = "latin",
        method: str | None = None,
        language: str | None = None,
        pages: bool = False,
        journal: Journal | None = None,
    ) -> Learner:
        """With the profile's own forms; and its method and language, unless others are given."""
        usual = self.preferences()
        method = or_default(usual.method, script_named(script), pages) if method is None else method
        language = language or usual.language
        return Learner(script, method, journal or self, language, pages=pages, forms=usual.forms)

    def cache(self, script: str, source: str) -> Path:
        return self.path.with_name(f"{self.path.stem}.{script}-{source}.cache")

    def record(self, added: Sequence[Lesson], removed: Collection[str]) -> None:
        """Removes lessons by id and adds others, in one transaction."""
        rows, kept = list(map(schema.to_row, added)), {lesson.id for lesson in added}

        def change(database: sqlite3.Connection, _: Path) -> set[tuple[str, str]]:
            forgotten: set[tuple[str, str]] = set()
            for identity in removed:
                if identity not in kept:
                    query = "SELECT script, source FROM lessons WHERE id = ?"
                    forgotten.update(database.execute(query, [identity]))
                database.execute("DELETE FROM lessons WHERE id = ?", [identity])
            database.executemany(schema.INSERT_LESSON, rows)
            return forgotten

        if (rows or removed) and (forgotten := self._run(change, True)):
            self._scrub(forgotten)

    def _scrub(self, kinds: Collection[tuple[str, str]]) -> None:
        """Removes what deleted lessons leave behind: their caches, and copies in the file's free
        space.
        """
        for kind in kinds:
            with suppress(OSError, ValueError):
                self.cache(*kind).unlink()
        self.tidy()

    def tidy(self) -> None:
        """Rewrites the file in the order of its rows, which hides the order that they came in."""
        with suppress(OwnhandError), connection(self.path) as database:
            database.execute("VACUUM")
