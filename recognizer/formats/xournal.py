"""Notebooks of Xournal++ and Xournal: the pen's strokes on each page."""

from __future__ import annotations

from recognizer.formats.contents import Contents, errors_at, numbers, pairs
from recognizer.formats.limits import check_limit
from recognizer.formats.markup import Element, parsed
from recognizer.formats.whiteout import Cover, uncovered
from recognizer.writing.ink import Array


def _stroke(element: Element) -> Array:
    check_limit("bytes in one character or stroke", len(text := element.text))
    return pairs(text.replace(",", ".").split())  # some locales once wrote decimal commas


def _colour(element: Element | None) -> str:
    return (element.get("color") if element else "").lower().replace("white", "#ffffffff")


def _visible_ink(page: Element, contents: Contents) -> list[Array]:
    """Whiteout is a tool of its own, or else a pen in the colour of the paper."""
    background, strokes, covers = page.child("background"), list[Array](), list[Cover]()
    paper = _colour(background) if background and background.get("type") == "solid" else ""
    for element in page.all("stroke"):
        tool = element.get("tool", "pen")
        if tool == "eraser" or (tool == "pen" and paper and _colour(element) == paper):
            width = numbers(element.get("width", "0").replace(",", ".").split()[:1] or ["0"])[0]
            covers.append(Cover(_stroke(element), float(width), len(strokes)))
            contents.passed_over = "whiteout"
        elif tool == "pen":
            strokes.append(_stroke(element))
        else:
            contents.passed_over = "highlighter"
    check_limit("strokes on a page", len(strokes) + len(covers))
    return uncovered(strokes, covers)


def read(text: str, contents: Contents) -> None:
    number = 0

    def take(element: Element) -> bool:
        nonlocal number
        if element.tag == "page":
            with errors_at(f"page {(number := number + 1)}"):
                contents.add_loose_page(_visible_ink(element, contents))
        return element.tag in ("page", "preview", "image", "teximage")

    parsed(text, take)
