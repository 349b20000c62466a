"""Notebooks of Xournal++ and Xournal: the pen's strokes on each page."""

from __future__ import annotations

from recognizer.formats.contents import Contents, errors_at, pairs
from recognizer.formats.limits import check_limit
from recognizer.formats.markup import Element, parsed
from recognizer.writing.ink import Array


def _stroke(element: Element) -> Array:
    check_limit("bytes in one character or stroke", len(text := element.text))
    return pairs(text.replace(",", ".").split())  # some locales once wrote decimal commas


def read(text: str, contents: Contents) -> None:
    number = 0

    def take(element: Element) -> bool:
        nonlocal number
        if element.tag == "page":
            strokes = list(element.all("stroke"))
            pens = [stroke for stroke in strokes if stroke.get("tool", "pen") == "pen"]
            contents.passed_over = (
                "highlighter" if len(pens) < len(strokes) else contents.passed_over
            )
            with errors_at(f"page {(number := number + 1)}"):
                contents.add_loose_page(list(map(_stroke, pens)))
        return element.tag in ("page", "preview", "image", "teximage")

    parsed(text, take)
