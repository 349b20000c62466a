"""Ink JSON Lines, the project's own format: one character a line."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import orjson

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents
from recognizer.formats.limits import check_limit
from recognizer.writing.ink import Box, Ink
from recognizer.writing.sample import Sample

LINE = re.compile(r"\S.*+")
ONE_DOCUMENT = re.compile(r"\s*+(?:\[\s*+[{\]]|\{[ \t]*+\n)")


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


def _parsed(text: str) -> Any:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        if found := re.match(r"-?(NaN|Infinity)", text[error.pos :]):
            raise OwnhandError(f"it holds a {found[0]} where a number should be") from None
        place = f"line {error.lineno}, " * (error.lineno > 1) + f"column {error.colno}"
        raise OwnhandError(f"not valid JSON ({error.msg}, {place})") from None


def _add(record: Any, contents: Contents) -> None:
    if not isinstance(record, dict):
        raise OwnhandError('expected an object with "strokes"')
    label, writer = record.get("label"), record.get("writer")
    if not isinstance(label, str | None) or isinstance(writer, list | dict):
        raise OwnhandError('"label" and "writer" must be text')
    if isinstance(strokes := record.get("strokes"), list):
        check_limit("strokes in a character", len(strokes))
    contents.add(ink_from_record(record), label or "", "" if writer is None else str(writer))


def records_in(text: str) -> Iterator[tuple[Callable[[], str], Any]]:
    """Each with what names its place. The text may also be one array, or one indented object."""
    if ONE_DOCUMENT.match(text):
        whole = _parsed(text)
        for number, record in enumerate(whole if isinstance(whole, list) else [whole], 1):
            yield partial("character {}".format, number), record
        return

    def place() -> str:
        return "line " + str(text.count("\n", 0, line.start()) + 1)

    for line in LINE.finditer(text):
        try:
            check_limit("bytes in one character or stroke", line.end() - line.start())
            record = _parsed(line[0])
        except OwnhandError as error:
            raise OwnhandError(f"{place()}: {error}") from None
        yield place, record


def read(text: str, contents: Contents) -> None:
    for place, record in records_in(text):
        try:
            _add(record, contents)
        except OwnhandError as error:
            raise OwnhandError(f"{place()}: {error}") from None


def write(samples: Iterable[Sample]) -> Iterator[str]:
    for sample in samples:
        names = {k: v for k, v in (("label", sample.label), ("writer", sample.writer)) if v}
        yield json.dumps(names | ink_to_record(sample.ink), ensure_ascii=False) + "\n"
