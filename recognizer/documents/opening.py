"""Opens ink, a scan, a photo or a PDF as pages of characters. Content decides which it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from recognizer.documents.layout.page import CharacterScorer, Page, around
from recognizer.documents.notes.rows import line_inks
from recognizer.documents.notes.strokes import lines_in
from recognizer.documents.notes.tiles import COLUMNS, tiled_page
from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, errors_at
from recognizer.formats.files import read_contents
from recognizer.scripts.alphabet import FIELDS
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array

IMAGES = b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"
SAMPLES_A_PAGE = 12 * COLUMNS

Pages = Iterator[tuple[Page, int]]  # each with how many there are
Check = Callable[[], None]  # is called often, and may raise to cancel


def _head(path: Path) -> bytes:
    if not path.is_file():  # a pipe can be read only once, and is taken for ink
        return b""
    try:
        with path.open("rb") as file:
            return file.read(1024)
    except OSError as error:
        raise OwnhandError(f"{path}: {error.strerror}") from None


def _is_pdf(head: bytes) -> bool:
    return head.lstrip(b"\xef\xbb\xbf\0\t\r\n ").startswith(b"%PDF-")


def is_scan(path: Path) -> bool:
    return (head := _head(path)).startswith(IMAGES) or _is_pdf(head)


def character_scorer(
    script: Script, field: str | None = None, scan: bool = False, check: Check = lambda: None
) -> CharacterScorer:
    """A function that says how surely each writing is one character of the script and field."""
    model = script.page_model() if scan else script.pen_model()
    allowed = np.array([field is None or FIELDS[field](label) for label in model.labels])

    def scorer(writings: Sequence[Writing]) -> Array:
        check()
        return model.single_character_scores(writings, allowed)

    return scorer


def scanned_pages(
    path: Path, script: Script, field: str | None, check: Check = lambda: None
) -> Pages:
    from recognizer.documents.scans.files import pictures_in
    from recognizer.documents.scans.scan import scanned_page

    scorer, blank = character_scorer(script, field, True, check), True
    with errors_at(path):
        for number, picture in enumerate(pictures_in(path, _is_pdf(_head(path))), 1):
            check()
            page = scanned_page(picture, number, script, scorer)
            blank &= not page.lines
            yield page, picture.count
        if blank:
            raise OwnhandError(
                "no handwriting was found: the page is blank, or its cells are empty"
            )


def note_pages(
    contents: Contents, script: Script, field: str | None, check: Check = lambda: None
) -> Pages:
    """The pages of ink that has no boxes, each with the number of pages."""
    for number, page in contents.loose_pages.items():
        check()
        lines = lines_in(page.ink, script, character_scorer(script, field, check=check))
        strokes = page.ink.strokes
        yield Page(number, around(strokes, 0.05), lines, strokes=strokes), len(contents.loose_pages)


def row_pages(contents: Contents, script: Script) -> Pages:
    """The same pages, parted only into lines."""
    for number, page in contents.loose_pages.items():
        strokes, rows = page.ink.strokes, line_inks(page.ink, script)
        area = around(strokes, 0.05)
        yield Page(number, area, [], strokes=strokes, rows=rows), len(contents.loose_pages)


def pages_of(
    path: Path, script: Script, field: str | None, check: Check, in_rows: bool = False
) -> Pages:
    """Of any file. Separate samples are laid out as tiles. `in_rows` is for its loose ink."""
    if is_scan(path):
        yield from scanned_pages(path, script, field, check)
        return
    contents = read_contents(path, exact=False)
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
