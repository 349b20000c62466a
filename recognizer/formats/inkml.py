"""InkML (W3C, 2011): contexts, brushes, trace groups and views, and truth annotations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, errors_at, numbers
from recognizer.formats.inkml_traces import Format, format_of, points_of
from recognizer.formats.limits import check_limit
from recognizer.formats.markup import Element, escaped, parsed
from recognizer.formats.numerals import BOX_NOTE, box_from, box_numerals, numerals
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample

INK = "trace", "traceGroup", "traceView"
DEFAULTS = "DefaultContext", "DefaultBrush", "DefaultTraceFormat"
STEPS_AN_ELEMENT, MOST_STEPS = 200, 6_000_000

Selection = list[tuple[Element, slice]]  # traces, and which points of each


@dataclass(frozen=True)
class _Context:
    layout: Format
    highlighter: bool = False


def _notes(element: Element) -> dict[str, str]:
    notes = (child for child in element.children if child.tag == "annotation")
    return {
        n.get("type"): n.text if n.get("space") == "preserve" else n.text.strip() for n in notes
    }


def _path(text: str) -> list[int]:
    if not all(
        step.isdecimal() and 0 < len(step) < 10 and int(step) for step in text.split(":") if text
    ):
        raise OwnhandError(f"a trace view has the range {text[:20]!r}")
    return [int(step) for step in text.split(":") if text]


class _Document:
    def __init__(self, root: Element, contents: Contents) -> None:
        self._contents = contents
        self._steps_left = min(STEPS_AN_ELEMENT * sum(1 for _ in root.all()), MOST_STEPS)
        self._by_id = {e.get("id"): e for e in root.all() if e.get("id")}
        # CROHME's traces and groups can share a number; its views mean the traces.
        self._by_id |= {e.get("id"): e for e in root.all("trace") if e.get("id")}
        self._formats: dict[tuple[Element, Element | None], Format] = {}
        self._brushes: dict[Element, dict[str, str]] = {}
        self._points: dict[Element, Array] = {}
        self._read_traces(root, _Context(Format()))

    def _referred(self, element: Element, name: str) -> Element | None:
        target = element.get(f"{name}Ref").removeprefix("#")
        if target and target not in self._by_id and target not in DEFAULTS:
            raise OwnhandError(
                f"a {element.tag} refers to {target[:40]!r}, which is not in the file"
            )
        return self._by_id.get(target)

    def _step(self, depth: int) -> None:
        """References can loop, or multiply."""
        self._steps_left -= 1
        check_limit("levels of nesting", depth)
        if self._steps_left < 0:
            raise OwnhandError("its views and contexts refer to each other too many times")

    def _brush(self, brush: Element, depth: int = 0) -> dict[str, str]:
        if brush not in self._brushes:
            self._step(depth)
            parent = self._referred(brush, "brush")
            own = {fact.get("name"): fact.get("value") for fact in brush.all("brushProperty")}
            wanted = {
                name: own[name] for name in ("transparency", "tip", "rasterOp") if name in own
            }
            self._brushes[brush] = (self._brush(parent, depth + 1) if parent else {}) | wanted
        return self._brushes[brush]

    def _within(self, element: Element, context: _Context, depth: int = 0) -> _Context:
        """The context as an element changes it, by what it refers to and what it holds."""
        self._step(depth)

        def part(name: str) -> Element | None:
            held = element.child(name) if element.tag == "context" else None
            return element if element.tag == name else held or self._referred(element, name)

        if parent := self._referred(element, "context"):
            context = self._within(parent, _Context(Format()), depth + 1)
        elif element.get("contextRef"):
            context = _Context(Format())
        source = part("inkSource")
        if declared := part("traceFormat") or (source and source.child("traceFormat")):
            if (declared, source) not in self._formats:
                self._formats[declared, source] = format_of(declared, source)
            context = replace(context, layout=self._formats[declared, source])
        if brush := part("brush"):
            facts = self._brush(brush)
            clear = float(numbers([facts.get("transparency", "0")])[0])
            broad = facts.get("tip") == "rectangle" and clear > 0
            context = replace(context, highlighter=broad or facts.get("rasterOp") == "maskPen")
        return context

    def _read_traces(self, parent: Element, context: _Context) -> None:
        for child in parent.children:
            if child.tag in ("context", "traceFormat", "inkSource") and parent.tag != "definitions":
                context = self._within(child, context)
            elif child.tag in ("traceGroup", "definitions"):
                self._read_traces(child, self._within(child, context))
            elif child.tag == "trace":
                with errors_at(f"trace {len(self._points) + 1}"):
                    own = self._within(child, context)
                    points = points_of(child.text, own.layout)
                self._contents.passed_over = (
                    "highlighter" * own.highlighter or self._contents.passed_over
                )
                self._points[child] = (
                    points[:0] if own.highlighter or child.get("type") == "penUp" else points
                )

    def selected(
        self, element: Element, start: list[int], end: list[int], depth: int = 0
    ) -> Selection:
        """The traces of an element, from one path to another; an empty path is its edge."""
        self._step(depth)
        span = slice(start[0] - 1 if start else 0, end[0] if end else None)
        if element.tag == "trace":
            return [(element, span)] if element in self._points else []
        if element.tag == "traceView" and (target := self._referred(element, "traceData")):
            own = _path(element.get("from")), _path(element.get("to"))
            return self.selected(target, own[0] or start, own[1] or end, depth + 1)
        children = [child for child in element.children if child.tag in INK][span]
        found: Selection = []
        for i, child in enumerate(children):
            found += self.selected(
                child, start[1:] * (i == 0), end[1:] * (i == len(children) - 1), depth + 1
            )
        return found

    def strokes(self, selection: Selection) -> list[Array]:
        strokes: list[list[Array]] = []
        for trace, span in selection:
            goes_on = trace.get("continuation") in ("middle", "end") and strokes
            if not goes_on or strokes[-1][0].shape[1] != self._points[trace].shape[1]:
                strokes.append([])
            strokes[-1].append(self._points[trace][span])
        check_limit("points in a file", sum(len(part) for parts in strokes for part in parts))
        return [np.concatenate(parts) for parts in strokes]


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
    document, notes = _Document(root, contents), _notes(root)
    writer = notes.get("writer", "")
    used: set[Element] = set()
    for group, own in _characters(root, writer):
        selection = document.selected(group, [], [])
        used.update(trace for trace, _ in selection)
        box = box_from(own.get(BOX_NOTE, "").split())
        contents.add_character(
            document.strokes(selection), own.get("truth", ""), own["writer"], box
        )
    # A trace that a view shows again counts once.
    rest = {
        trace: span for trace, span in document.selected(root, [], [])[::-1] if trace not in used
    }
    order = {trace: i for i, trace in enumerate(root.all("trace"))}
    strokes = document.strokes(sorted(rest.items(), key=lambda pair: order[pair[0]]))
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
