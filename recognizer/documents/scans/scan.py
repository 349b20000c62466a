"""From a picture of a page to its characters."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np

from recognizer.documents.layout.page import CharacterScorer, Line, Page, Placed
from recognizer.documents.scans.analysis import lines_on
from recognizer.documents.scans.files import Picture
from recognizer.documents.scans.paper import darkness_of, in_grey, inked
from recognizer.documents.scans.straightening import mapped, straightened
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Glyph, Pixels
from recognizer.writing.ink import Array

PROBES = 24  # characters that say which way up the page is
TURN_GAIN = 0.5  # in mean log odds


def _lines(darkness: Pixels, script: Script, scorer: CharacterScorer) -> tuple[list[Line], Array]:
    """The lines on the straight page, and the homography that made it straight."""
    matrix, size = straightened(inked(in_grey(darkness)))
    straight = np.asarray(cv2.warpPerspective(darkness, matrix, size), np.uint8)
    return lines_on(straight, script, scorer), matrix


def _quarter_turns(lines: list[Line], scorer: CharacterScorer) -> int:
    glyphs = [c.writing for line in lines for word in line for c in word]
    probes = [g.pixels for g in glyphs[:: 1 + len(glyphs) // PROBES] if isinstance(g, Glyph)]
    if len(probes) < 6:
        return 0
    scores = [scorer([Glyph(np.rot90(p, k)) for p in probes]).clip(-5).mean() for k in range(4)]
    return int(np.argmax(scores)) if max(scores) > scores[0] + TURN_GAIN else 0


def _on_page(character: Placed, back: Array) -> Placed:
    left, top, width, height = character.rectangle
    corners = mapped(np.array([(left + a, top + b) for a in (0, width) for b in (0, height)]), back)
    low, high = corners.min(axis=0).clip(0).round(), corners.max(axis=0).round()
    left, top, width, height = map(int, [*low, *np.maximum(high - low, 1)])
    return replace(character, rectangle=(left, top, width, height))


def scanned_page(picture: Picture, number: int, script: Script, scorer: CharacterScorer) -> Page:
    """Rectangles are in the picture's own pixels, after any EXIF rotation."""
    darkness = darkness_of(picture.pixels)
    lines, matrix = _lines(darkness, script, scorer)
    turning = np.eye(3)
    if turns := _quarter_turns(lines, scorer):
        for _ in range(turns):
            turning = np.array([[0, 1, 0], [-1, 0, darkness.shape[1]], [0, 0, 1]]) @ turning
            darkness = np.ascontiguousarray(np.rot90(darkness))
        lines, matrix = _lines(darkness, script, scorer)
    scale = np.divide(picture.size, picture.pixels.shape[1::-1])
    back = np.diag([*scale, 1]) @ np.linalg.inv(matrix @ turning)
    lines = [[[_on_page(c, back) for c in word] for word in line] for line in lines]
    _, jpeg = cv2.imencode(".jpg", picture.pixels[..., ::-1], [cv2.IMWRITE_JPEG_QUALITY, 80])
    return Page(number, (0, 0, *picture.size), lines, jpeg.tobytes())
