"""A lesson's ink or glyph as JSON. It is parsed only when it is needed, so a profile opens fast."""

from __future__ import annotations

import base64
import zlib
from collections.abc import Callable
from typing import Any

import numpy as np
import orjson

from recognizer.errors import OwnhandError
from recognizer.formats.jsonl import box_from_record, box_to_record, ink_from_record, ink_to_record
from recognizer.writing.glyph import Glyph, Writing
from recognizer.writing.ink import Ink

MOST_PIXELS = 1 << 23  # of one glyph


def to_json(writing: Writing) -> str:
    if isinstance(writing, Ink):
        return orjson.dumps(ink_to_record(writing)).decode()
    pixels = base64.b64encode(zlib.compress(writing.pixels.tobytes())).decode()
    record = {**box_to_record(writing.box), "shape": writing.pixels.shape, "pixels": pixels}
    return orjson.dumps(record).decode()


def _glyph_from_record(record: dict[str, Any]) -> Glyph:
    data = zlib.decompressobj().decompress(base64.b64decode(record["pixels"]), MOST_PIXELS)
    return Glyph(np.frombuffer(data, np.uint8).reshape(record["shape"]), box_from_record(record))


class _Stored:
    """An `Ink` or a `Glyph` that parses its JSON when one of its attributes is first read."""

    _parse: Callable[[dict[str, Any]], Writing]

    def __init__(self, json: bytes) -> None:
        self._json = json

    def __getattr__(self, name: str) -> Any:
        if name not in (*Ink.__slots__, *Glyph.__slots__):
            raise AttributeError(name)
        try:
            parsed = self._parse(dict(orjson.loads(self._json)))
        except (ValueError, TypeError, KeyError, zlib.error) as error:
            raise OwnhandError(f"a lesson's ink is damaged: {error}") from None
        for slot in parsed.__slots__:
            setattr(self, slot, getattr(parsed, slot))
        return getattr(parsed, name)


class _StoredInk(_Stored, Ink):
    _parse = staticmethod(ink_from_record)


class _StoredGlyph(_Stored, Glyph):
    _parse = staticmethod(_glyph_from_record)


SOURCES: dict[str, Callable[[bytes], Writing]] = {"pen": _StoredInk, "page": _StoredGlyph}
