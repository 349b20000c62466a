"""The traces of an InkML document, each in its context; and what its groups and views select."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, errors_at, numbers
from recognizer.formats.inkml_mappings import Affine, steps_of
from recognizer.formats.inkml_traces import Format, format_of, points_of, values_of
from recognizer.formats.limits import check_limit
from recognizer.formats.markup import Element
from recognizer.writing.ink import Array

INK = "trace", "traceGroup", "traceView"
DEFAULT = "Default"  # begins the names that stand for no element, such as #DefaultBrush
STEPS_AN_ELEMENT, MOST_STEPS = 200, 6_000_000

Part = tuple[Element, range]  # a trace, and some of its points
Tree = Part | list["Tree"]  # a group is a list


@dataclass(frozen=True)
class _Context:
    layout: Format = field(default_factory=Format)
    highlighter: bool = False
    transform: tuple[Affine, ...] = ()


def _path(text: str) -> list[int]:
    if not all(
        step.isdecimal() and 0 < len(step) < 10 and int(step) for step in text.split(":") if text
    ):
        raise OwnhandError(f"a trace view has the range {text[:20]!r}")
    return [int(step) for step in text.split(":") if text]


def _leaves(tree: Tree) -> Iterator[Part]:
    if isinstance(tree, tuple):
        yield tree
    else:
        for branch in tree:
            yield from _leaves(branch)


class Document:
    """Reads every trace when it is made."""

    def __init__(self, root: Element, contents: Contents) -> None:
        self._contents = contents
        self._steps_left = min(STEPS_AN_ELEMENT * sum(1 for _ in root.all()), MOST_STEPS)
        self._by_id = {e.get("id"): e for e in root.all() if e.get("id")}
        # CROHME's traces and groups can share a number; its views mean the traces.
        self._by_id |= {e.get("id"): e for e in root.all("trace") if e.get("id")}
        self._formats: dict[tuple[Element, Element | None], Format] = {}
        self._brushes: dict[Element, dict[str, str]] = {}
        self._points: dict[Element, Array] = {}
        self._open: dict[str, Array] = {}  # the values of each trace that may be continued, by id
        self._read_traces(root, _Context())

    def _referred(self, element: Element, name: str) -> Element | None:
        target = element.get(f"{name}Ref").removeprefix("#")
        if target and target not in self._by_id and not target.startswith(DEFAULT):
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

    def _mapping_referred(self, mapping: Element) -> Element | None:
        self._step(0)
        return self._referred(mapping, "mapping")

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
            context = self._within(parent, _Context(), depth + 1)
        elif element.get("contextRef"):
            context = _Context()
        if element.get("traceFormatRef"):  # unless an element answers below, it is the default
            context = replace(context, layout=Format())
        if element.get("brushRef"):
            context = replace(context, highlighter=False)
        if (transform := part("canvasTransform")) or element.get("canvasTransformRef"):
            steps = steps_of(transform and transform.child("mapping"), self._mapping_referred)
            context = replace(context, transform=steps)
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
                    before = self._open.pop(child.get("priorRef").removeprefix("#"), None)
                    values = values_of(child.text, own.layout, before)
                    points = points_of(values, own.layout, own.transform, child)
                if child.get("continuation") and child.get("id"):
                    self._open[child.get("id")] = values
                self._contents.passed_over = (
                    "highlighter" * own.highlighter or self._contents.passed_over
                )
                self._points[child] = (
                    points[:0] if own.highlighter or child.get("type") == "penUp" else points
                )

    def _cut(self, tree: Tree, start: list[int], end: list[int]) -> Tree:
        """From one path to another, each counted from 1; an empty path is the tree's edge."""
        span = slice(start[0] - 1 if start else 0, end[0] if end else None)
        if isinstance(tree, tuple):
            return tree[0], tree[1][span]
        kept = tree[span]
        if kept and end[1:]:
            kept[-1] = self._cut(kept[-1], [], end[1:])
        if kept and start[1:]:
            kept[0] = self._cut(kept[0], start[1:], [])
        return kept

    def _tree(self, element: Element, depth: int) -> Tree:
        """A view's range counts within what it refers to, which may be a view itself."""
        self._step(depth)
        if element.tag == "trace":
            return element, range(len(self._points.get(element, ())))
        if element.tag == "traceView" and (target := self._referred(element, "traceData")):
            ends = _path(element.get("from")), _path(element.get("to"))
            return self._cut(self._tree(target, depth + 1), *ends)
        return [self._tree(child, depth + 1) for child in element.children if child.tag in INK]

    def selected(self, element: Element) -> list[Part]:
        return [part for part in _leaves(self._tree(element, 0)) if part[1]]

    def strokes(self, selection: list[Part]) -> list[Array]:
        """A continuation joins the trace that it names, or else the one before it."""
        strokes: list[list[Array]] = []
        ending_in: dict[Element | None, list[Array]] = {}
        for trace, span in selection:
            points, stroke = self._points[trace][span.start : span.stop], None
            if trace.get("continuation") in ("middle", "end") and span.start == 0:
                stroke = ending_in.get(self._referred(trace, "prior"))
            if stroke is None:
                strokes.append(stroke := [])
            stroke.append(points)
            ending_in[trace] = ending_in[None] = stroke
        check_limit("points in a file", sum(len(span) for _, span in selection))
        widths = (min(part.shape[1] for part in parts) for parts in strokes)
        return [
            np.concatenate([part[:, :width] for part in parts])
            for parts, width in zip(strokes, widths, strict=True)
        ]

    def rest(self, root: Element, used: list[Part]) -> list[Part]:
        """All that the document shows besides. A point that a view shows again counts once."""
        free = {trace: np.ones(len(points), bool) for trace, points in self._points.items()}
        for trace, span in used:
            free[trace][span.start : span.stop] = False
        order, found = {trace: i for i, trace in enumerate(self._points)}, list[Part]()
        for trace, span in sorted(self.selected(root), key=lambda part: -len(part[1])):
            own = free[trace][span.start : span.stop]
            if own.all():
                found.append((trace, span))
            elif own.any():
                changes = span.start + np.flatnonzero(np.diff(own, prepend=False, append=False))
                found += ((trace, range(*run)) for run in changes.reshape(-1, 2))
            own[:] = False
        return sorted(found, key=lambda part: (order[part[0]], part[1].start))
