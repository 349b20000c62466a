"""Finds the rows in a damaged SQLite file, page by page, whatever has become of its structure.

The layout is that of SQLite's "Database File Format", sections 1.6 and 2.1.
"""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

TABLE_LEAF = 0x0D
INTEGER_SIZES = 0, 1, 2, 3, 4, 6, 8  # by serial type


def _varint(data: bytes, at: int) -> tuple[int, int]:
    """The value, and where it ends."""
    value = 0
    for end in range(at, at + 8):
        value = value << 7 | data[end] & 0x7F
        if data[end] < 0x80:
            return value, end + 1
    return value << 8 | data[at + 8], at + 9


def _cell(data: bytes, at: int, page_size: int) -> tuple[int, bytes]:
    """A row's number and its record, which may go on in a chain of other pages."""
    size, at = _varint(data, at)
    number, at = _varint(data, at)
    most, least = page_size - 35, (page_size - 12) * 32 // 255 - 23
    local = size if size <= most else least + (size - least) % (page_size - 4)
    local = local if local <= most else least
    pieces, link, visited = [data[at : at + local]], at + local, set()
    for _ in range(local, size, page_size - 4):
        link = (int.from_bytes(data[link : link + 4]) - 1) * page_size
        if not 0 < link < len(data) or link in visited:
            raise ValueError
        visited.add(link)
        pieces.append(data[link + 4 : link + page_size])
    return number, b"".join(pieces)[:size]


def _values(record: bytes) -> list[Any]:
    """Text is left as bytes."""
    header, at = _varint(record, 0)
    values: list[Any] = []
    start = header
    while at < min(header, 100):
        kind, at = _varint(record, at)
        size = INTEGER_SIZES[kind] if kind < 7 else 8 if kind == 7 else max(kind - 12, 0) // 2
        raw, start = record[start : start + size], start + size
        if kind == 7:
            values += struct.unpack(">d", raw)
        else:
            whole = kind - 8 if kind in (8, 9) else int.from_bytes(raw[:8], signed=True)
            values.append(raw if kind >= 12 else whole if kind else None)
    return values


def rows_in(data: bytes, page_size: int) -> Iterator[tuple[int, list[Any]]]:
    """Of every table, each with its number. Some may be nonsense."""
    for page in range(page_size, len(data), page_size):
        if data[page] == TABLE_LEAF:
            count = min(int.from_bytes(data[page + 3 : page + 5]), page_size // 4)
            for pointer in range(page + 8, page + 8 + 2 * count, 2):
                with suppress(IndexError, ValueError, struct.error):
                    at = page + int.from_bytes(data[pointer : pointer + 2])
                    number, record = _cell(data, at, page_size)
                    yield number, _values(record)
