"""InkML (W3C, 2011): contexts, brushes, trace groups and views, and truth annotations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from recognizer.formats.contents import Contents
from recognizer.formats.inkml_document import INK, Document, Part
from recognizer.formats.markup import Element, escaped, parsed
from recognizer.formats.numerals import BOX_NOTE, box_from, box_numerals, numerals
from recognizer.writing.sample import Sample


def _notes(element: Element) -> dict[str, str]:
    notes = (child for child in element.children if child.tag == "annotation")
    return {
        n.get("type"): n.text if n.get("space") == "preserve" else n.text.strip() for n in notes
    }


def _characters(parent: Element, writer: str) -> Iterator[tuple[Element, dict[str, str]]]:
    """The innermost groups that have a truth, or that are marked as characters."""
    for group in (child for child in parent.children if child.tag in INK[1:]):
        notes = {"writer": writer} | _notes(group)
        if inner := list(_characters(group, notes["writer"])):
            yield from inner
        elif notes.get("truth") or notes.get("type") == "character":
            yield group, notes


def read(text: str, contents: Contents) -> None:
    root = parsed(text)
    document, notes = Document(root, contents), _notes(root)
    writer = notes.get("writer", "")
    used: list[Part] = []
    for group, own in _characters(root, writer):
        selection = document.selected(group)
        used += selection
        box = box_from(own.get(BOX_NOTE, "").split())
        contents.add_character(
            document.strokes(selection), own.get("truth", ""), own["writer"], box
        )
    strokes = document.strokes(document.rest(root, used))
    if len(truth := "" if used else notes.get("truth", "")) == 1:
        contents.add_character(strokes, truth, writer)
    else:
        contents.add_loose_page(strokes, truth, writer)


def write(samples: Iterable[Sample]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<ink xmlns="http://www.w3.org/2003/InkML">\n<definitions>\n'
    channels = '"X"', '"Y"', '"T" units="ms"', '"F" max="1"'
    for count in 2, 3, 4:
        listed = "".join(f'<channel name={name} type="decimal"/>' for name in channels[:count])
        yield f'<context xml:id="c{count}"><traceFormat>{listed}</traceFormat></context>\n'
    yield "</definitions>\n"
    for sample in samples:
        notes = {"type": "character", "truth": sample.label, "writer": sample.writer}
        if box := sample.ink.box:
            notes[BOX_NOTE] = box_numerals(box)
        yield "<traceGroup>\n"
        for kind, note in notes.items():
            if note:
                space = ' xml:space="preserve"' * (note != note.strip())
                yield f'<annotation type="{kind}"{space}>{escaped(note)}</annotation>\n'
        for stroke in sample.ink.strokes:
            points = ", ".join(map(numerals, stroke.tolist()))
            yield f'<trace contextRef="#c{stroke.shape[1]}">{points}</trace>\n'
        yield "</traceGroup>\n"
    yield "</ink>\n"
