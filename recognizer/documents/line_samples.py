"""Any ink file as labelled words and lines, for teaching, measuring and training."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from recognizer.documents.notes.rows import line_inks
from recognizer.errors import OwnhandError
from recognizer.features.line import path_of, strokes_of
from recognizer.features.line_rows import unwrapped
from recognizer.formats.contents import errors_at
from recognizer.formats.encoding import decoded
from recognizer.formats.files import BEGINNINGS, read_contents
from recognizer.formats.jsonl import records_in
from recognizer.formats.packing import file_bytes
from recognizer.formats.unipen_release import split_of
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.writing.ink import Ink
from recognizer.writing.sample import Sample

Segment = tuple[str, Sequence[tuple[int, int]]]  # a label, and the first and last of its points


@dataclass(frozen=True, slots=True)
class LineSample:
    """A word or a line, with whatever else its file says of it."""

    ink: Ink
    label: str
    writer: str = ""
    style: str = ""  # printed, cursive or mixed
    words: Sequence[Segment] = ()
    characters: Sequence[Segment] = ()


def _segments(record: dict[str, Any], key: str) -> list[Segment]:
    try:
        return [
            (str(label), list(zip(map(int, ends[::2]), map(int, ends[1::2]), strict=True)))
            for label, *ends in record.get(key) or ()
        ]
    except (TypeError, ValueError):
        raise OwnhandError(f'"{key}" must be a list of [label, first, last]') from None


def _notes(path: Path, encoding: str | None) -> list[dict[str, Any]]:
    """What each row of Ink JSON Lines says besides its ink. Other formats say nothing."""
    if not {".jsonl", ".json"} & set(path.suffixes):
        return []
    text = decoded(file_bytes(path), encoding)
    if not re.match(BEGINNINGS["jsonl"], text) or re.match(BEGINNINGS["rnote"], text):
        return []  # it is in another format, whatever its name
    try:
        records = (record for _, record in records_in(text))
        return [
            {
                "style": str(record.get("style") or ""),
                "words": _segments(record, "words"),
                "characters": _segments(record, "characters"),
            }
            for record in records
        ]
    except OwnhandError as error:
        raise OwnhandError(f"{path}: {error}") from None


def _in_one_row(sample: LineSample) -> LineSample:
    ink = Ink(strokes_of(unwrapped(path_of(sample.ink.strokes))))
    return replace(sample, ink=ink, label=" ".join(sample.label.split()))


def _lines_of(page: Sample) -> list[LineSample]:
    texts = [text for text in page.label.splitlines() if text.strip()]
    inks = line_inks(page.ink, DEFAULT_SCRIPT) if len(texts) > 1 else [page.ink] * len(texts)
    if len(inks) != len(texts):
        raise OwnhandError(f"a page's text has {len(texts)} lines, and its ink has {len(inks)}")
    return [LineSample(ink, text, page.writer) for ink, text in zip(inks, texts, strict=True)]


def read_line_samples(
    path: Path, encoding: str | None = None, split: str | None = None, with_characters: bool = False
) -> list[LineSample]:
    """Each labelled sample, and each line of loose ink whose text is given.

    Of the UNIPEN release, `split` chooses the writers, and single characters come only if asked
    for. Any other file is taken whole.
    """
    contents = read_contents(path, encoding, labelled=True, with_words=True)
    notes = _notes(path, encoding) or [{}] * len(contents.samples)
    samples = [
        LineSample(sample.ink, sample.label, sample.writer, **noted)
        for sample, noted in zip(contents.samples, notes, strict=True)
        if not contents.is_release
        or (split in (None, split_of(sample)) and (with_characters or len(sample.label) > 1))
    ]
    if contents.is_release:  # a text of set 8 may fill several rows
        samples = list(map(_in_one_row, samples))
    with errors_at(path):
        samples += (line for page in contents.loose_pages.values() for line in _lines_of(page))
    if not (labelled := [sample for sample in samples if sample.label.strip()]):
        raise OwnhandError(f"{path}: it has no labelled words or lines")
    return labelled
