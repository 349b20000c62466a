"""Tegaki's XML: one character, a collection, or a dictionary of Tomoe's."""

from __future__ import annotations

from recognizer.formats.contents import Contents, errors_at, numbers
from recognizer.formats.markup import Element, parsed
from recognizer.formats.numerals import box_from
from recognizer.writing.ink import Array

CHANNELS = "x", "y", "timestamp", "pressure"
SIDE = "1000"  # of a box that does not say


def _stroke(element: Element) -> Array:
    points = [child for child in element.children if child.tag == "point"]
    count = next((n for n in (2, 3) if not all(p.get(CHANNELS[n]) for p in points)), 4)
    return numbers([point.get(name) for point in points for name in CHANNELS[:count]]).reshape(
        -1, count
    )


def read(text: str, contents: Contents) -> None:
    def take(element: Element) -> bool:
        if element.tag == "character":
            facts = {child.tag: child.text.strip() for child in element.children}
            with errors_at(f"character {len(contents.samples) + 1}"):
                box = box_from(["0", "0", facts.get("width") or SIDE, facts.get("height") or SIDE])
                strokes = list(map(_stroke, element.all("stroke")))
                contents.add_character(strokes, facts.get("utf8", ""), box=box)
        return element.tag == "character"

    parsed(text, take)
