"""Opens a scan, a photo or a PDF as pages of characters. Content decides which it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from recognizer.alphabet import FIELDS
from recognizer.chinese import ChineseModel
from recognizer.errors import OwnhandError
from recognizer.glyph import Writing
from recognizer.ink import Array
from recognizer.latin_image import LatinImageModel
from recognizer.layout.page import Page

IMAGES = b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"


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


def scanned_pages(
    path: Path, script: str, field: str | None, check: Callable[[], None] = lambda: None
) -> Iterator[tuple[Page, int]]:
    """Each page, with how many there are. `check` is called often, and may raise to cancel."""
    from recognizer.pages.files import pictures_in
    from recognizer.pages.scan import scanned_page

    model = ChineseModel() if script == "chinese" else LatinImageModel()
    allowed = np.array([field is None or FIELDS[field](label) for label in model.labels])

    def oneness(writings: Sequence[Writing]) -> Array:
        check()
        return model.oneness(writings, allowed)

    blank = True
    try:
        for number, picture in enumerate(pictures_in(path, _is_pdf(_head(path))), 1):
            check()
            page = scanned_page(picture, number, script, oneness)
            blank &= not page.lines
            yield page, picture.count
        if blank:
            raise OwnhandError(
                "no handwriting was found: the page is blank, or its cells are empty"
            )
    except OwnhandError as error:
        raise OwnhandError(f"{path}: {error}") from None
