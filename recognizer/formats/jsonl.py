"""Ink JSON Lines: one character a line, plain or gzipped (see docs/command-line.md)."""

from __future__ import annotations

import codecs
import gzip
import json
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from recognizer.errors import OwnhandError
from recognizer.ink import Box, Ink
from recognizer.sample import Sample, checked_text

GZIP_MAGIC = b"\x1f\x8b"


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


def _sample(line: str, labelled: bool) -> Sample:
    try:
        record = json.loads(line)
    except json.JSONDecodeError as error:
        raise OwnhandError(f"not valid JSON ({error.msg}, column {error.colno})") from None
    except (RecursionError, ValueError):
        raise OwnhandError("not ink: nested too deeply, or a number is too long") from None
    if not isinstance(record, dict):
        raise OwnhandError('expected an object with "strokes"')
    ink = ink_from_record(record)
    label, writer = record.get("label"), record.get("writer")
    if label is None or label == "":
        if labelled:
            raise OwnhandError('"label" is missing')
        label = ""
    else:
        label = checked_text(label, '"label"')
    return Sample(ink, label, "" if writer is None else str(writer))


def _text(path: Path) -> str:
    try:
        data = path.read_bytes()
        if data.startswith(GZIP_MAGIC):
            data = gzip.decompress(data)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise OwnhandError(f"{path}: the gzip file is damaged or cut short") from None
    except OSError as error:
        raise OwnhandError(f"{path}: {error.strerror}") from None
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise OwnhandError(f"{path}, line {line}: not UTF-8 text; save the file as UTF-8") from None


def read_samples(path: Path, labelled: bool = False) -> list[Sample]:
    """Every sample of a file. With `labelled`, a line with no label is an error."""
    samples = []
    for number, line in enumerate(_text(path).split("\n"), 1):
        if line.strip():
            try:
                samples.append(_sample(line, labelled))
            except OwnhandError as error:
                raise OwnhandError(f"{path}, line {number}: {error}") from None
    if not samples:
        raise OwnhandError(f"{path}: the file holds no ink")
    return samples


def write_samples(path: Path, samples: Iterable[Sample]) -> None:
    """Writes a new file, gzipped if its name ends in .gz."""
    records = (
        {
            **{k: v for k, v in (("label", s.label), ("writer", s.writer)) if v},
            **ink_to_record(s.ink),
        }
        for s in samples
    )
    data = "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records).encode()
    with path.open("xb") as file:
        file.write(gzip.compress(data) if path.suffix.lower() == ".gz" else data)
