"""The two lists that a profile keeps as JSON in `meta`: the writer's words, and their history."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from adaptation.methods.lines import lessons
from adaptation.teaching.history import Block, Tally
from recognizer.scripts.registry import SCRIPTS
from recognizer.writing.sample import checked_text

WORDS = "words"
LARGEST_COUNT = 1 << 40


def history_key(script: str) -> str:
    return f"history {script}"


KEYS = WORDS, *map(history_key, [*SCRIPTS, lessons.WORDS])


def _items(text: str | None) -> list[Any]:
    """An imported file may hold anything, so what is not a list counts as an empty one."""
    with suppress(ValueError, RecursionError):
        if isinstance(items := json.loads(text or ""), list):
            return items
    return []


def words_from(text: str | None) -> list[str]:
    words = []
    for item in _items(text):
        with suppress(ValueError):
            words.append(checked_text(item, "a word"))
    return words


def words_to_text(words: Iterable[str]) -> str:
    """Sorted, so that it does not say which came first."""
    return json.dumps(sorted(set(words)), ensure_ascii=False)


def history_from(text: str | None) -> list[Block]:
    rows = (row for row in _items(text) if isinstance(row, list) and len(row) == 4)
    whole = (row for row in rows if all(type(n) is int and 0 <= n < LARGEST_COUNT for n in row))
    return [(day, Tally(*counts)) for day, *counts in whole]


def history_to_text(blocks: Sequence[Block]) -> str:
    return json.dumps([[day, *map(int, tally)] for day, tally in blocks], separators=(",", ":"))
