"""Opens ink, a scan, a photo or a PDF as pages of characters. Content decides which it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from recognizer.alphabet import FIELDS
from recognizer.chinese import ChineseModel
from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, at
from recognizer.formats.files import read_contents
from recognizer.glyph import Writing
from recognizer.ink import Array
from recognizer.latin import LatinModel
from recognizer.latin_image import LatinImageModel
from recognizer.layout.page import Oneness, Page, around
from recognizer.layout.strokes import lines_in
from recognizer.layout.tiles import COLUMNS, tiled_page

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


def oneness_for(
    script: str, field: str | None = None, scan: bool = False, check: Check = lambda: None
) -> Oneness:
    model = ChineseModel() if script == "chinese" else LatinImageModel() if scan else LatinModel()
    allowed = np.array([field is None or FIELDS[field](label) for label in model.labels])

    def oneness(writings: Sequence[Writing]) -> Array:
        check()
        return model.oneness(writings, allowed)

    return oneness


def scanned_pages(path: Path, script: str, field: str | None, check: Check = lambda: None) -> Pages:
    from recognizer.pages.files import pictures_in
    from recognizer.pages.scan import scanned_page

    oneness, blank = oneness_for(script, field, True, check), True
    with at(path):
        for number, picture in enumerate(pictures_in(path, _is_pdf(_head(path))), 1):
            check()
            page = scanned_page(picture, number, script, oneness)
            blank &= not page.lines
            yield page, picture.count
        if blank:
            raise OwnhandError(
                "no handwriting was found: the page is blank, or its cells are empty"
            )


def loose_pages(
    contents: Contents, script: str, field: str | None, check: Check = lambda: None
) -> Pages:
    """The sheets of ink that has no boxes."""
    for number, sheet in contents.sheets.items():
        check()
        lines = lines_in(sheet.ink, script, oneness_for(script, field, check=check))
        strokes = sheet.ink.strokes
        yield Page(number, around(strokes, 0.05), lines, strokes=strokes), len(contents.sheets)


def pages_of(path: Path, script: str, field: str | None, check: Check) -> Pages:
    """Of any file. Separate samples are laid out in rows."""
    if is_scan(path):
        yield from scanned_pages(path, script, field, check)
        return
    contents = read_contents(path, exact=False)
    inks = [sample.ink for sample in contents.samples]
    starts = range(0, len(inks), SAMPLES_A_PAGE)
    count = len(starts) + len(contents.sheets)
    for number, start in enumerate(starts, 1):
        check()
        yield tiled_page(inks[start : start + SAMPLES_A_PAGE], number), count
    yield from ((page, count) for page, _ in loose_pages(contents, script, field, check))
