"""Sets a damaged profile aside, and puts what can be read of it in its place."""

from __future__ import annotations

import time
import uuid
from contextlib import suppress
from pathlib import Path

from adaptation.lesson import Lesson
from profiles import lists, schema
from profiles.preferences import CHOICES
from profiles.salvage import rows_in
from recognizer.saving import write_whole

META_KEYS = "name", *CHOICES, *lists.KEYS


def _readable(data: bytes) -> tuple[list[Lesson], dict[str, str]]:
    lessons, meta = [], {}
    for _, values in sorted(rows_in(data, schema.PAGE_SIZE), key=lambda row: row[0]):
        with suppress(UnicodeDecodeError):
            texts = [v.decode() if isinstance(v, bytes) else v for v in values[:11]]
            if len(texts) == 2 and texts[0] in META_KEYS and isinstance(texts[1], str):
                meta[texts[0]] = texts[1]
            elif lesson := schema.from_row([*texts[1:], *values[11:]]):
                lessons.append(lesson)
    return lessons, meta


def recover(path: Path, name: str | None) -> str:
    """Returns what to tell the owner. Nothing is replaced until there is a safe copy."""
    data = path.read_bytes()
    if int.from_bytes(data[68:72]) == schema.APPLICATION_ID:
        schema.refuse_if_newer(int.from_bytes(data[60:64], signed=True), path)
    lessons, meta = _readable(data)
    meta["name"] = name or meta.get("name") or f"Recovered {path.stem[:8]}"
    aside = path.with_name(f"damaged-{time.strftime('%Y-%m-%d')}-{uuid.uuid4().hex[:8]}")
    write_whole(aside, data, private=True)
    with suppress(FileNotFoundError):
        Path(f"{path}-journal").replace(f"{aside}-journal")
    schema.write_profile(path, lessons, meta)
    return (
        f"profile {meta['name']!r} was damaged; {len(lessons)} lessons were recovered, "
        f"and the damaged file is kept as {aside}"
    )
