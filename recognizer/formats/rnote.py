"""Notes of Rnote: gzipped JSON, in which the pen's strokes lie on one canvas.

The versions differ in where the strokes are kept, and in how a path is written. Up to 0.4 it is a
list of points, up to 0.5.8 a list of segments that each have a start, and since then one start
with the ends of its segments.
"""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np
import orjson

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents
from recognizer.formats.limits import check_limit
from recognizer.formats.whiteout import Cover, uncovered
from recognizer.writing.ink import Array, Ink

STORES = "engine_snapshot", "store_snapshot", "store", "strokes_state"
CURVE_STOPS = np.linspace(0, 1, 5)[1:, None]
OPAQUE = 0.9
HIGHLIGHTER_WIDTH = 10  # pixels: a see-through pen this broad marks text, and writes none
PASSED_OVER = {"textstroke": "typed text", "shapestroke": "shapes", "markerstroke": "highlighter"}

Json = Any


def _point(element: Json) -> list[float]:
    """Rnote keeps no time."""
    element = element.get("inputdata", element)
    x, y = element["pos"]
    return [x, y, 0, element.get("pressure", 0.5)]


def _curve(start: list[float], segment: Json, end: list[float]) -> list[list[float]]:
    """Points along a Bézier curve, by de Casteljau's steps."""
    bends = [[*segment[name], *end[2:]] for name in ("cp", "cp1", "cp2") if name in segment]
    if not bends:
        return [end]
    points = [np.array(point, float) for point in (start, *bends, end)]
    while len(points) > 1:
        points = [a + (b - a) * CURVE_STOPS for a, b in pairwise(points)]
    return points[0].tolist()


def _path(stroke: Json) -> Array:
    path = stroke.get("path", [])
    is_joined = isinstance(path, dict)
    points = [_point(path["start"])] if is_joined else list(map(_point, stroke.get("elements", ())))
    for wrapped in path["segments"] if is_joined else path:
        (segment,) = wrapped.values()
        end = _point(segment.get("end") or segment["element"])
        if not points:
            points.append(_point(segment["start"]) if "start" in segment else end)
        points += _curve(points[-1], segment, end)
    check_limit("points in a character or stroke", len(points))
    return Ink([points]).strokes[0] if points else np.empty((0, 4))


def _in_order(store: Json) -> list[tuple[Json, Json]]:
    """Each stroke that is not in the bin, with its layer, in the order of writing."""

    def values(name: str) -> dict[int, Json]:
        return {i: slot["value"] for i, slot in enumerate(store.get(name, ())) if slot["value"]}

    strokes = values("stroke_components") or values("strokes")
    times, bin_ = values("chrono_components"), values("trash_components")
    kept = (i for i in strokes if not bin_.get(i, {}).get("trashed"))
    order = sorted(kept, key=lambda i: times.get(i, {}).get("t", i))
    return [(strokes[i], times.get(i, {}).get("layer")) for i in order]


def _visible_ink(store: Json, paper: Json, contents: Contents) -> list[Array]:
    strokes, covers = list[Array](), list[Cover]()
    for wrapped, layer in _in_order(store):
        ((kind, stroke),) = wrapped.items()
        if kind != "brushstroke":
            contents.passed_over = PASSED_OVER.get(kind, "pictures")
            continue
        styles = stroke.get("style") or {}
        style: dict[str, Any] = next(iter(styles.values()), {}) if isinstance(styles, dict) else {}
        style = style.get("options", style)
        colour, width = style.get("stroke_color") or {}, float(style.get("stroke_width", 1))
        is_clear = colour.get("a", 1) < OPAQUE and width >= HIGHLIGHTER_WIDTH
        if layer == "highlighter" or "marker" in styles or is_clear:
            contents.passed_over = "highlighter"
        elif colour and colour == paper:
            covers.append(Cover(_path(stroke), width, len(strokes)))
            contents.passed_over = "whiteout"
        elif len(path := _path(stroke)):
            strokes.append(path)
    return uncovered(strokes, covers)


def _pages(strokes: list[Array], height: float) -> list[list[Array]]:
    """The canvas, cut where its pages end; but never through writing."""
    spans = np.array([(stroke[:, 1].min(), stroke[:, 1].max()) for stroke in strokes])
    numbers, reach, page = [0] * len(strokes), -np.inf, 0
    for i in spans[:, 0].argsort().tolist():
        if spans[i, 0] > reach:
            page = int(spans[i].mean() // height)
        numbers[i], reach = page, max(reach, spans[i, 1])
    pages: dict[int, list[Array]] = {number: [] for number in sorted(set(numbers))}
    for stroke, number in zip(strokes, numbers, strict=True):
        pages[number].append(stroke)
    return list(pages.values())


def read(text: str, contents: Contents) -> None:
    try:
        data = orjson.loads(text)["data"]
        store = next(data[name] for name in STORES if name in data)
        document = store.get("document") or data.get("document") or data.get("sheet") or {}
        settings = document.get("config", document)
        strokes = _visible_ink(store, settings.get("background", {}).get("color"), contents)
        height = max(float(settings.get("format", {}).get("height", np.inf)), 1)
    except OwnhandError:
        raise
    except orjson.JSONDecodeError:
        raise OwnhandError("the Rnote file is damaged or cut short") from None
    except (KeyError, TypeError, ValueError, AttributeError, StopIteration):
        raise OwnhandError(
            "the Rnote file is damaged, or from a version that is not known; export it as .xopp"
        ) from None
    for page in _pages(strokes, height) if strokes else ():
        contents.add_loose_page(page)
