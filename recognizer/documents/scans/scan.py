"""From a picture of a page to its characters."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np

from recognizer.documents.layout.page import CharacterScorer, Page, Rectangle
from recognizer.documents.scans.analysis import layout_of
from recognizer.documents.scans.blots import pen_width
from recognizer.documents.scans.checks import other_script_of, turns_by_network, turns_by_reading
from recognizer.documents.scans.files import Picture
from recognizer.documents.scans.handwriting import separated
from recognizer.documents.scans.paper import darkness_of, in_grey, inked
from recognizer.documents.scans.straightening import mapped, straightened
from recognizer.scripts.script import Script
from recognizer.writing.ink import Array

THICKEST_PEN, USUAL_PEN = 7.5, 5.0  # pixels


def _turning(quarter_turns: int, width: float, height: float) -> Array:
    """The homography that turns a page of that size clockwise."""
    matrix = np.eye(3)
    for _ in range(quarter_turns):
        matrix = np.array([[0, -1, height], [1, 0, 0], [0, 0, 1]]) @ matrix
        width, height = height, width
    return matrix


def _moved(rectangle: Rectangle, matrix: Array) -> Rectangle:
    left, top, width, height = rectangle
    corners = np.array([(left + a, top + b) for a in (0, width) for b in (0, height)])
    corners = mapped(corners, matrix)
    low, high = corners.min(axis=0).clip(0).round(), corners.max(axis=0).round()
    left, top, width, height = map(int, [*low, *np.maximum(high - low, 1)])
    return left, top, width, height


def scanned_page(
    picture: Picture, number: int, script: Script, scorer: CharacterScorer, turns: int | None = None
) -> Page:
    """Rectangles are in the picture's own pixels, after any EXIF rotation.

    `turns` are the clockwise quarter turns that make it upright, if those are known.
    """
    darkness = darkness_of(picture.pixels)
    ink = inked(in_grey(darkness))
    if (pen := pen_width(ink)) > THICKEST_PEN:  # a close-up, or a small picture that was enlarged
        shrunk = [max(1, round(side * USUAL_PEN / pen)) for side in ink.shape[::-1]]
        darkness = np.asarray(cv2.resize(darkness, shrunk, interpolation=cv2.INTER_AREA), np.uint8)
        ink = inked(in_grey(darkness))
    matrix, size = straightened(ink)
    page = separated(np.asarray(cv2.warpPerspective(darkness, matrix, size), np.uint8))
    turns = turns_by_network(page) if turns is None else turns
    layout = layout_of(upright := page.turned(turns or 0), script, scorer)
    if turns is None:
        turns = turns_by_reading(page, layout, script)
        if turns:
            layout = layout_of(upright := page.turned(turns), script, scorer)

    scale = np.divide(picture.size, darkness.shape[1::-1])
    back = np.diag([*scale, 1]) @ np.linalg.inv(_turning(turns, *size) @ matrix)
    lines = [
        [[replace(c, rectangle=_moved(c.rectangle, back)) for c in word] for word in line]
        for line in layout.lines
    ]
    _, jpeg = cv2.imencode(".jpg", picture.pixels[..., ::-1], [cv2.IMWRITE_JPEG_QUALITY, 80])
    return Page(
        number,
        (0, 0, *picture.size),
        lines,
        jpeg.tobytes(),
        left_out=[replace(x, rectangle=_moved(x.rectangle, back)) for x in layout.left_out],
        quarter_turns=turns,
        other_script=other_script_of(upright, layout, script),
    )
