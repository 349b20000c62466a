"""Opens ink, a scan, a photo or a PDF as pages of characters. Content decides which it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from recognizer.documents.layout.page import Page, around
from recognizer.documents.notes.rows import line_inks
from recognizer.documents.notes.strokes import lines_in
from recognizer.documents.notes.text import text_and_drawings
from recognizer.documents.notes.tiles import COLUMNS, tiled_page
from recognizer.documents.scoring import Check, character_scorer
from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, errors_at
from recognizer.formats.files import read_contents
from recognizer.formats.signatures import PDF, is_picture
from recognizer.scripts.script import Script
from recognizer.writing.ink import Box, Ink
from recognizer.writing.sample import Sample

SAMPLES_A_PAGE = 12 * COLUMNS

Pages = Iterator[tuple[Page, int]]  # each with how many there are


def _head(path: Path) -> bytes:
    if not path.is_file():  # a pipe can be read only once, and is taken for ink
        return b""
    try:
        with path.open("rb") as file:
            return file.read(1024)
    except OSError as error:
        raise OwnhandError(f"{path}: {error.strerror}") from None


def is_scan(path: Path) -> bool:
    return is_picture(_head(path))


def scanned_pages(
    path: Path,
    script: Script,
    field: str | None,
    check: Check = lambda: None,
    turns: int | None = None,
) -> Pages:
    """`turns` are clockwise quarter turns. Without them, each page's own are found."""
    from recognizer.documents.scans.files import pictures_in
    from recognizer.documents.scans.scan import scanned_page

    scorer, blank = character_scorer(script, field, True, check), True
    with errors_at(path):
        for number, picture in enumerate(pictures_in(path, bool(PDF.match(_head(path)))), 1):
            check()
            page = scanned_page(picture, number, script, scorer, turns)
            blank &= not page.lines and not page.left_out
            yield page, picture.count
        if blank:
            raise OwnhandError("no handwriting was found: the page is blank, or has only print")


def _turned(sample: Sample, turns: int) -> Sample:
    """Clockwise, about the origin."""
    strokes, box = list(sample.ink.strokes), sample.ink.box
    for _ in range(turns):
        strokes = [np.column_stack([-s[:, 1], s[:, 0], s[:, 2:]]) for s in strokes]
        box = box and Box(-box.top - box.height, box.left, box.height, box.width)
    return replace(sample, ink=Ink(strokes, box))


def ink_contents(path: Path, turns: int | None = None) -> Contents:
    """Of a file that is only to be read, so that its labels do not matter."""
    contents = read_contents(path, exact=False)
    if turns:
        contents.samples = [_turned(sample, turns) for sample in contents.samples]
        contents.loose_pages = {n: _turned(x, turns) for n, x in contents.loose_pages.items()}
    return contents


def _loose_pages(contents: Contents, with_text: Callable[[Page, Ink], Page]) -> Pages:
    for number, sample in contents.loose_pages.items():
        strokes, (text, drawings) = sample.ink.strokes, text_and_drawings(sample.ink)
        page = Page(number, around(strokes, 0.05), [], strokes=strokes, left_out=drawings)
        yield with_text(page, text) if text else page, len(contents.loose_pages)


def note_pages(
    contents: Contents, script: Script, field: str | None, check: Check = lambda: None
) -> Pages:
    """The pages of ink that has no boxes, each with the number of pages."""
    scorer = character_scorer(script, field, check=check)
    return _loose_pages(
        contents, lambda page, ink: replace(page, lines=lines_in(ink, script, scorer))
    )


def row_pages(contents: Contents, script: Script) -> Pages:
    """The same pages, parted only into lines."""
    return _loose_pages(contents, lambda page, ink: replace(page, rows=line_inks(ink, script)))


def pages_of(
    path: Path,
    script: Script,
    field: str | None,
    check: Check,
    in_rows: bool = False,
    turns: int | None = None,
) -> Pages:
    """Of any file. Separate samples are laid out as tiles. `in_rows` is for its loose ink."""
    if is_scan(path):
        yield from scanned_pages(path, script, field, check, turns)
        return
    contents = ink_contents(path, turns)
    inks = [sample.ink for sample in contents.samples]
    starts = range(0, len(inks), SAMPLES_A_PAGE)
    count = len(starts) + len(contents.loose_pages)
    for number, start in enumerate(starts, 1):
        check()
        yield tiled_page(inks[start : start + SAMPLES_A_PAGE], number), count
    loose = row_pages(contents, script) if in_rows else note_pages(contents, script, field, check)
    for page, _ in loose:
        check()
        yield page, count
