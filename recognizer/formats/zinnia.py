"""Zinnia's S-expressions: (character (value a)(width 300)(height 300)(strokes ((x y)...)...)).

Zinnia has whole numbers, a box at the origin, and no way to quote. So `write` adds keys that Zinnia
ignores, and percent-encodes what would break a label.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote, unquote

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, errors_at, numbers, pairs
from recognizer.formats.limits import check_limit
from recognizer.formats.numerals import BOX_NOTE, box_from, box_numerals, numerals
from recognizer.writing.ink import Box, bounds
from recognizer.writing.sample import Sample

SIDE = 1000
START = re.compile(r"\(\s*+character\b")
KEY = re.compile(r"\(\s*+(value|width|height|writer|ownhand-\w+)\s++([()](?=\s*\))|[^()]*+)\s*+\)")
STROKES = re.compile(r"\(\s*+strokes\b((?:\s*+\((?:\s*+\([^()]*+\))*+\s*+\))*+)\s*+\)")
STROKE = re.compile(r"\((?:\s*+\([^()]*+\))*+\s*+\)")
UNSAFE = re.compile(r"[\s():;\0-\x1f]|%(?=[\dA-Fa-f]{2})")


def _character(text: str, contents: Contents) -> None:
    check_limit("bytes in one character or stroke", len(text))
    if not (listed := STROKES.search(text)):
        raise OwnhandError("its strokes are missing, cut short, or not lists of (x y)")
    keys = {name: value.strip() for name, value in KEY.findall(text.replace(listed[0], ""))}
    check_limit("strokes in a character", len(found := STROKE.findall(listed[1])))
    strokes = [pairs(stroke.replace("(", " ").replace(")", " ").split()) for stroke in found]
    if len(frame := numbers(keys.get("ownhand-frame", "").split())) == 3:
        with np.errstate(all="ignore"):
            strokes = [stroke * frame[2] + frame[:2] for stroke in strokes]
        box = box_from(keys.get(BOX_NOTE, "").split())
    else:
        box = box_from(["0", "0", *(keys[side] for side in ("width", "height") if side in keys)])
    contents.add_character(
        strokes, unquote(keys.get("value", "")), unquote(keys.get("writer", "")), box
    )


def read(text: str, contents: Contents) -> None:
    starts = (found.start() for found in START.finditer(text))
    start = next(starts, len(text))
    while start < len(text):
        end = next(starts, len(text))
        with errors_at(f"character {len(contents.samples) + 1}"):
            _character(text[start:end], contents)
        start = end


def _atom(text: str) -> str:
    return UNSAFE.sub(lambda found: quote(found[0]), text)


def write(samples: Iterable[Sample]) -> Iterator[str]:
    for sample in samples:
        ink, (low, high) = sample.ink, bounds(sample.ink.strokes)
        side = 1.25 * float((high - low).max()) or 1.0
        left, top = np.floor((low + high - side) / 2)
        box = ink.box or Box(left, top, side + 1e-9, side + 1e-9)
        whole = all((stroke[:, :2] % 1 == 0).all() for stroke in ink.strokes)
        whole &= box.left % 1 == box.top % 1 == 0 and 20 < max(box.width, box.height) < 1e6
        origin = np.array([box.left, box.top]) if ink.box or whole else (low + high - side) / 2
        unit = 1.0 if whole else max(box.width, box.height, side / SIDE, 1e-300) / SIDE
        width, height = (max(1, round(length / unit)) for length in (box.width, box.height))
        keys = {"value": _atom(sample.label), "width": width, "height": height}
        keys["writer"] = _atom(sample.writer)
        if ink.box != Box(0, 0, width, height) or not whole:
            keys["ownhand-frame"] = numerals([*origin, unit])
            keys[BOX_NOTE] = box_numerals(ink.box) if ink.box else ""
        placed = (
            ((s[:, :2] - origin) / unit).round().clip(-1e18, 1e18).astype(int) for s in ink.strokes
        )
        strokes = "".join("(" + "".join(f"({x} {y})" for x, y in s.tolist()) + ")" for s in placed)
        listed = "".join(f"({key} {value})" for key, value in keys.items() if value)
        yield f"(character {listed}(strokes {strokes}))\n"
