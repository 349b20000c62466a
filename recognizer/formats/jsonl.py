"""Ink JSON Lines, the project's own format: one character a line."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

import orjson

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents
from recognizer.formats.limits import check_limit
from recognizer.writing.ink import Box, Ink
from recognizer.writing.sample import Sample

LINE = re.compile(r"\S.*+")


def box_from_record(record: dict[str, Any]) -> Box | None:
    if (corners := record.get("box")) is None:
        return None
    if not isinstance(corners, list) or len(corners) != 4:
        raise OwnhandError('"box" must be [left, top, width, height]')
    left, top, width, height = corners
    return Box(left, top, width, height, record.get("guides"))


def box_to_record(box: Box | None) -> dict[str, Any]:
    record = {"box": [box.left, box.top, box.width, box.height]} if box else {}
    return record | ({"guides": list(box.guides)} if box and box.guides else {})


def ink_from_record(record: dict[str, Any]) -> Ink:
    if "strokes" not in record:
        raise OwnhandError('"strokes" is missing')
    return Ink(record["strokes"], box_from_record(record))


def ink_to_record(ink: Ink) -> dict[str, Any]:
    return {**box_to_record(ink.box), "strokes": [stroke.tolist() for stroke in ink.strokes]}


def _add(line: str, contents: Contents) -> None:
    check_limit("bytes in one character or stroke", len(line))
    try:
        record = orjson.loads(line)
    except orjson.JSONDecodeError as error:
        if found := re.match(r"-?(NaN|Infinity)", line[error.pos :]):
            raise OwnhandError(f"it holds a {found[0]} where a number should be") from None
        raise OwnhandError(f"not valid JSON ({error.msg}, column {error.colno})") from None
    if not isinstance(record, dict):
        raise OwnhandError('expected an object with "strokes"')
    label, writer = record.get("label"), record.get("writer")
    if not isinstance(label, str | None) or isinstance(writer, list | dict):
        raise OwnhandError('"label" and "writer" must be text')
    if isinstance(strokes := record.get("strokes"), list):
        check_limit("strokes in a character", len(strokes))
    contents.add(ink_from_record(record), label or "", "" if writer is None else str(writer))


def read(text: str, contents: Contents) -> None:
    for line in LINE.finditer(text):
        try:
            _add(line[0], contents)
        except OwnhandError as error:
            number = text.count("\n", 0, line.start()) + 1
            raise OwnhandError(f"line {number}: {error}") from None


def write(samples: Iterable[Sample]) -> Iterator[str]:
    for sample in samples:
        names = {k: v for k, v in (("label", sample.label), ("writer", sample.writer)) if v}
        yield json.dumps(names | ink_to_record(sample.ink), ensure_ascii=False) + "\n"
