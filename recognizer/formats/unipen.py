"""UNIPEN 1.0 (Guyon et al., 1994): keywords, components, and segments that point into them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, errors_at, numbers
from recognizer.formats.limits import check_limit
from recognizer.formats.numerals import BOX_NOTE, box_from, box_numerals, numerals
from recognizer.writing.ink import Array, Box
from recognizer.writing.sample import Sample

KEYWORD = re.compile(r"^\.([A-Z][A-Z_]*+)", re.M)
INDENTED = re.compile(r"^[ \t]*+\.([A-Z][A-Z_]*+)", re.M)
SEGMENT = re.compile(r'\s*+(\S++)\s*+(\?|[\d:,-]*+)\s*+(?:[A-Za-z?]++\s*+)?(?:"(.*)")?', re.S)
RANGE = re.compile(r"(\d{1,9})(?::(\d{1,9}))?(?:-(\d{1,9})(?::(\d{1,9}))?)?")
ESCAPES = {"\\": "\\", '"': '"', "n": "\n", "r": "\r", "t": "\t"}
RUNS_OF_TEXT = "WORD", "LINE", "SENTENCE", "PHRASE", "PARAGRAPH", "PAGE", "TEXT"
EVEN = 1.2  # resolutions that differ by less than hands do leave the coordinates as they are
SURE_OF_DIRECTION = 20  # strokes

Includes = Callable[[str], str | None]  # a file's text by the name in an .INCLUDE


def _unquoted(text: str) -> str:
    return re.sub(r"\\(.)", lambda found: ESCAPES.get(found[1], found[0]), text)


def _quoted(text: str) -> str:
    return '"' + text.translate({ord(c): f"\\{name}" for name, c in ESCAPES.items()}) + '"'


@dataclass
class _Set:
    """Components are numbered within a set. One with no points has no number."""

    components: list[tuple[Array, bool, str]] = field(default_factory=list)  # points, down, writer
    segments: list[tuple[str, str, str, Box | None]] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)  # the components before each segment's line

    def settle_unknown_delineations(self, levels: list[str]) -> None:
        """A segment with "?" has the components up to the next one that is no finer than it."""
        ends = dict.fromkeys(levels, len(self.components))
        for number in reversed(range(len(self.segments))):
            (level, delineation, *rest), start = self.segments[number], self.starts[number]
            if delineation in ("?", ""):
                span = f"{start}-{ends[level] - 1}" * (start < ends[level])
                self.segments[number] = level, span, *rest  # type: ignore[assignment]
            ends |= dict.fromkeys(levels[levels.index(level) :], start)

    def strokes(self, delineation: str) -> tuple[list[Array], str]:
        """The pen-down parts of a delineation such as 3-5,7:20-8:4; and whose they are."""
        strokes, writer = [], ""
        for part in filter(None, delineation.split(",")):
            if not (found := RANGE.fullmatch(part)):
                raise OwnhandError(f"a segment has the delineation {delineation[:30]!r}")
            first, last = int(found[1]), int(found[3] or found[1])
            end = found[4] if found[3] else found[2]
            if max(first, last) >= len(self.components):
                raise OwnhandError(
                    f"a segment needs component {max(first, last)}, which is not there"
                )
            for number in range(first, last + 1):
                points, down, writer = self.components[number]
                stop = int(end) + 1 if end and number == last else None
                strokes.append(points[int(found[2] or 0) * (number == first) : stop if down else 0])
            check_limit("strokes on a page", len(strokes))
        return strokes, writer


class _Reader:
    def __init__(self, includes: Includes) -> None:
        self._includes, self._size, self._included = includes, 0, 0
        self.sets, self.levels = [_Set()], [""]
        self.channels: list[str] = []
        self._writer, self._resolutions = "", {"X": 0.0, "Y": 0.0}
        self._box: Box | None = None
        self._counted = Contents()

    def _points(self, text: str) -> Array:
        check_limit("bytes in one character or stroke", len(text))
        names = self.channels or ["X", "Y"]
        width = len(text.lstrip().partition("\n")[0].split())
        values = numbers(text.split())
        if width != len(names) and (
            width < 2 or len(values) % width or (self.channels and width > 2)
        ):
            width = len(names)
        if len(values) % width or not {"X", "Y"} <= set(names := names[:width]):
            raise OwnhandError(f"a component's points do not match .COORD {' '.join(names)}")
        channels = dict(zip(names, values.reshape(-1, width).T, strict=True))
        kept = "XYTP"[: 4 if "P" in names else 3 if "T" in names else 2]
        points = np.column_stack([channels.get(name, 0 * channels["X"]) for name in kept])
        across, down = self._resolutions.values()
        stretch = across / down if across and down else 1
        points[:, 1] *= -1 if 1 / EVEN < stretch < EVEN else -stretch
        self._counted.count([points])
        return points + 0.0

    def _include(self, name: str, depth: int) -> None:
        self._included += 1
        check_limit("files in a data set", self._included)
        if (text := self._includes(name)) is None:
            if not name.lower().endswith(".doc"):  # one with ink would shift every number after it
                raise OwnhandError(f"the included file {name!r} is missing")
        else:
            self.read(text, depth + 1)

    def read(self, text: str, depth: int = 0) -> None:
        self._size += len(text)
        check_limit("bytes when unpacked", self._size)
        check_limit("levels of nesting", depth)
        last = None
        # A keyword begins its line, unless the file indents its data; a note may quote one.
        indents = re.search(r"\n[ \t]++\.PEN_DOWN\s++-?\d", text)
        for found in (INDENTED if indents else KEYWORD).finditer(text):
            if last:
                self._take(last[1], text[last.end() : found.start()], depth)
            last = found
        if last:
            self._take(last[1], text[last.end() :], depth)

    def _take(self, keyword: str, text: str, depth: int) -> None:
        if keyword in ("PEN_DOWN", "PEN_UP") and text.strip():
            down = keyword == "PEN_DOWN"
            points = self._points(text) if down else np.empty((0, 2))
            self.sets[-1].components.append((points, down, self._writer))
            check_limit("strokes in a file", len(self.sets[-1].components) / 2)
        elif keyword == "SEGMENT" and (found := SEGMENT.match(text)):
            self.sets[-1].starts.append(len(self.sets[-1].components))
            self.sets[-1].segments.append(
                (found[1], found[2], _unquoted(found[3] or ""), self._box)
            )
            check_limit("strokes in a file", len(self.sets[-1].segments))
            self._box = None
        elif keyword == "INCLUDE":
            self._include(text.strip().strip('"'), depth)
        elif keyword == "COORD":
            self.channels = text.upper().split()[:16]
        elif keyword == "HIERARCHY":
            self.levels = text.split()[:16] or [""]
        elif keyword == "WRITER_ID":
            name = text.strip()
            self._writer = _unquoted(name[1:-1]) if name[:1] == name[-1:] == '"' else name
        elif keyword == "START_SET" and self.sets[-1].components:
            self.sets.append(_Set())
        elif keyword[1:] in ("_POINTS_PER_INCH", "_POINTS_PER_MM") and keyword[0] in "XY":
            stated = re.match(r"\s*(\d{1,9}\.?\d{0,9})", text)
            self._resolutions[keyword[0]] = (
                float(stated[1]) * (25.4 if "MM" in keyword else 1) if stated else 0
            )
        elif keyword == "COMMENT" and text.lstrip().startswith(BOX_NOTE):
            self._box = box_from(text.split()[1:])


def _points_down(sets: list[_Set]) -> bool:
    """Strokes mostly end lower than they begin, which gives away a file with y the wrong way."""
    strokes = [points for own in sets for points, down, _ in own.components if down]
    falls = [np.sign(stroke[-1, 1] - stroke[0, 1]) for stroke in strokes]
    return len(falls) >= SURE_OF_DIRECTION and bool(np.mean(falls) < -0.3)


def read(text: str, contents: Contents, includes: Includes = lambda _: None) -> None:
    reader = _Reader(includes)
    reader.read(text)
    if not reader.channels and _points_down(reader.sets):
        for points, _, _ in (component for own in reader.sets for component in own.components):
            points[:, 1] *= -1
    present = list(dict.fromkeys(segment[0] for own in reader.sets for segment in own.segments))
    check_limit("levels of nesting", len(present))
    finest = [
        *present,
        *(name for name in reader.levels if name in present),
        *(n for n in present if n == "CHARACTER"),
    ]
    for own in reader.sets:
        own.settle_unknown_delineations(list(dict.fromkeys(reversed(finest)))[::-1])
        if not any(delineation for _, delineation, _, _ in own.segments):
            pens = [(points, writer) for points, down, writer in own.components if down]
            contents.add_loose_page([points for points, _ in pens], "", pens[0][1] if pens else "")
        for level, delineation, label, box in own.segments:
            if level == finest[-1]:
                with errors_at(f"character {label[:20]!r}"):
                    strokes, writer = own.strokes(delineation)
                    if level.upper() in RUNS_OF_TEXT:
                        contents.add_loose_page(strokes, label, writer)
                    else:
                        contents.add_character(strokes, label, writer, box)


def write(samples: Iterable[Sample]) -> Iterator[str]:
    yield ".VERSION 1.0\n.DATA_SOURCE Ownhand\n.HIERARCHY CHARACTER\n"
    count, writer, width = 0, "", 0
    for sample in samples:
        if sample.writer != writer:
            plain = re.fullmatch(r"[\w/.-]+", writer := sample.writer)
            yield f".WRITER_ID {writer if plain else _quoted(writer)}\n"
        if sample.ink.box:
            yield f".COMMENT {BOX_NOTE} {box_numerals(sample.ink.box)}\n"
        first, count = count, count + len(sample.ink.strokes)
        span = f"{first}-{count - 1}" if count - first > 1 else first
        yield f".SEGMENT CHARACTER {span} ? {_quoted(sample.label)}\n"
        for stroke in sample.ink.strokes:
            if stroke.shape[1] != width:
                yield f".COORD {' '.join('XYTP'[: (width := stroke.shape[1])])}\n"
            upward = (stroke * (1, -1, 1, 1)[:width]).tolist()
            yield ".PEN_DOWN\n" + "".join(f" {numerals(point)}\n" for point in upward) + ".PEN_UP\n"
