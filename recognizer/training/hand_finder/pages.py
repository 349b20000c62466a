"""Made-up parts of pages, with the truth about each pixel.

A page is built as darkness, as the scan reader sees it: 0 is paper. It is filled from the top with
the rows that forms and notes have, and then put through a bad scanner.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle

import cv2
import numpy as np
from numpy.random import Generator

from recognizer.models.hand_finder import TURN_SHARES
from recognizer.training.hand_finder.pens import Pen
from recognizer.training.hand_finder.printing import Printer
from recognizer.training.hand_finder.writing import Strokes, Writer
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

SIDE = 384  # pixels
# How much red, green and blue each pen takes away.
PENS = np.array(
    [(1, 1, 1), (1, 0.95, 0.85), (1, 0.9, 0.45), (0.9, 0.8, 0.25), (0.25, 1, 1), (1, 0.5, 0.8)]
)
PEN_SHARES = 0.36, 0.12, 0.27, 0.15, 0.06, 0.04
PROMPTS = "DD-MM-YYYY", "DDMMYY", "MM/DD/YYYY", "TT.MM.JJJJ", "JJMMAAAA", "X", "0", "8", "ABCDEFGH"
WRITING, TICK, BLOT, PRINT, TEXT = range(5)  # the planes of the truth; TEXT shows which way is up


@dataclass(frozen=True)
class Example:
    """A picture, and how much each pixel is covered by each kind of thing."""

    darkness: Pixels
    truth: Pixels
    quarter_turns: int  # anticlockwise, from upright


def _between(low: float, high: float, rng: Generator) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _on_page(cover: Pixels, left: int, top: int) -> tuple[Pixels, tuple[slice, slice]]:
    """The part of a picture that falls on the page, and where."""
    cover = cover[max(0, -top) : max(0, SIDE - top), max(0, -left) : max(0, SIDE - left)]
    (height, width), left, top = cover.shape, max(left, 0), max(top, 0)
    return cover, (slice(top, top + height), slice(left, left + width))


class _Page:
    def __init__(self, writer: Writer, printer: Printer, rng: Generator) -> None:
        self._writer, self._printer, self._rng = writer, printer, rng
        self.size = _between(16, 70, rng) if rng.random() < 0.85 else _between(60, 130, rng)
        self.printed = np.zeros((SIDE, SIDE, 3), np.uint8)
        self.truth = np.zeros((5, SIDE, SIDE), np.uint8)
        self._font, self._rule_colour = printer.font(rng), self._colour(0.1, 0.3)
        self._rule_width = int(rng.choice([1, 1, 2, 2, 3, 4]))
        self._pen = Pen(np.clip(self.size * _between(0.03, 0.13, rng), 1.2, rng.uniform(3, 9)), rng)
        self._slant = rng.normal(0.05, 0.15) * (rng.random() < 0.5)
        self._tilt = rng.choice([0, 0.015])
        self._is_blank = rng.random() < 0.12

    def _colour(self, palest: float, coloured: float) -> Array:
        rng = self._rng
        hue = rng.uniform(0.1, 1, 3) if rng.random() < coloured else np.ones(3)
        return (
            255
            * hue
            / hue.max()
            * (rng.uniform(0.75, 1) if rng.random() < 0.55 else rng.uniform(palest, 0.8))
        )

    def _stamp(self, cover: Pixels, x: float, y: float, colour: Array, is_text: bool) -> int:
        """Returns where it ends on the right."""
        cover, area = _on_page(cover, int(x), int(y))
        if cover.size:
            inked = (cover[..., None] * (colour / 255).astype(np.float32)).astype(np.uint8)
            self.printed[area] = np.maximum(self.printed[area], inked)
            for plane in (PRINT, TEXT) if is_text else (PRINT,):
                self.truth[plane][area] = np.maximum(self.truth[plane][area], cover)
        return int(area[1].stop)

    def _type(self, x: float, middle: float, length: int, size: float = 0) -> int:
        rng = self._rng
        font = self._font if rng.random() < 0.6 else self._printer.font(rng)
        size = size or max(6, min(self.size * rng.uniform(0.4, 1.1), 45))
        cover = self._printer.words(font, size, min(length, int(1.5 * SIDE / size) + 1), rng)
        colour = self._colour(0.3, 0.2)
        cover = ~cover if rng.random() < 0.04 else cover
        return self._stamp(cover, x, middle - len(cover) / 2, colour, is_text=True)

    def _rule(self, x: float, y: float, right: float, bottom: float) -> None:
        """A line, or a frame."""
        corners = (int(x), int(y)), (int(right), int(bottom))
        for plane, colour in (self.printed, self._rule_colour.tolist()), (self.truth[PRINT], 255):
            for grown in range(self._rule_width):
                (a, b), (c, d) = corners
                cv2.rectangle(plane, (a + grown, b + grown), (c + grown, d + grown), colour)

    def _write(
        self, strokes: Strokes, x: float, y: float, size: float, kind: int = WRITING
    ) -> None:
        if self._is_blank or not strokes:
            return
        lean = np.array([[1, self._rng.normal(0, self._tilt)], [-self._slant, 1]]) * size
        cover, area = _on_page(*self._pen.cover([s @ lean + (x, y) for s in strokes]))
        for plane in {WRITING, kind, TEXT if kind == WRITING else kind}:
            self.truth[plane][area] = np.maximum(self.truth[plane][area], cover)

    def _label(self, y: float) -> float:
        rng = self._rng
        x = rng.uniform(-60, 60)
        return (
            x
            if rng.random() < 0.45
            else self._type(x, y, int(rng.integers(1, 9))) + rng.uniform(3, 30)
        )

    def prose(self, top: float) -> float:
        rng = self._rng
        size = _between(7, 26, rng) if rng.random() < 0.8 else _between(26, 70, rng)
        lines, pitch = int(rng.integers(1, 2 + int(45 // size))), size * rng.uniform(1.6, 2.4)
        for line in range(lines):
            x, y = rng.uniform(-80, 120), top + (line + 0.5) * pitch
            right = self._type(x, y, int(rng.integers(1, 60)), size)
            if rng.random() < 0.1:
                self._rule(x, y + 0.6 * size, right, y + 0.6 * size)
        return lines * pitch

    def _prompter(self, width: float, height: float) -> Callable[[float, float], None]:
        """What prints a row's prompts, such as DD-MM-YYYY, a cell at a time and all alike."""
        rng, is_central = self._rng, self._rng.random() < 0.75
        size = max(6, height * (rng.uniform(0.22, 0.55) if is_central else 0.2))
        colour = self._colour(0.45, 0.2) * (rng.uniform(0.15, 0.7) if is_central else 1)
        letters = cycle(PROMPTS[rng.integers(len(PROMPTS))])

        def prompt(x: float, top: float) -> None:
            cover = self._printer.text(self._font, size, next(letters))
            if is_central:
                x, top = x + (width - cover.shape[1]) / 2, top + (height - len(cover)) / 2
            self._stamp(cover, x + 3 * (not is_central), top, colour, is_text=True)

        return prompt

    def comb(self, top: float) -> float:
        rng = self._rng
        width = self.size * (rng.uniform(1.15, 1.9) if rng.random() < 0.8 else rng.uniform(1.9, 3))
        height, gap = (
            width * rng.uniform(0.95, 1.4),
            rng.choice([0, 0, rng.uniform(0.1, 0.4)]) * width,
        )
        start, teeth = self._label(top + height / 2), rng.choice([1, 1, 1, 0.3])
        count, stray = int((SIDE - start) / (width + gap)) + 1, rng.uniform(0.02, 0.14)
        filled, has_prompts = rng.integers(0, 2 * max(count, 1)), rng.random() < 0.3
        prompt, filled = self._prompter(width, height), filled * (rng.random() > 0.6 * has_prompts)
        has_captions, caption = rng.random() < 0.2, max(7, self.size * rng.uniform(0.2, 0.6))
        for number, shape in enumerate(self._writer.characters(max(count, 0), rng)):
            x = start + number * (width + gap)
            if teeth == 1:
                self._rule(x, top, x + width, top + height)
            else:
                self._rule(x, top + height, x + width, top + height)
                self._rule(x, top + (1 - teeth) * height, x, top + height)
            if has_captions:
                self._type(x + 0.4 * width, top + height + caption, 1, caption)
            if rng.random() < 0.02:  # a cell that is not to be used
                solid = np.full((int(height), int(width * rng.uniform(0.4, 1))), 255, np.uint8)
                self._stamp(solid, x, top, self._colour(0.3, 0.1), is_text=False)
                continue
            if has_prompts:
                prompt(x, top)
            if number < filled and rng.random() < 0.9:
                at = tuple(
                    np.array([x + width / 2, top + height / 2]) + rng.normal(0, stray * width, 2)
                )
                is_blot = rng.random() < 0.04
                shape = self._writer.blot(rng) if is_blot else shape
                self._write(shape, at[0], at[1], self.size, BLOT if is_blot else WRITING)
        return height + rng.choice([0, 0.2]) * height + 2 * caption * has_captions

    def line_to_write_on(self, top: float) -> float:
        rng, size = self._rng, self.size
        base = top + 1.3 * size
        start, style = self._label(base - 0.4 * size), rng.random()
        if style < 0.4:
            self._rule(start, base, SIDE, base)
        elif style < 0.55:
            pitch, dash = rng.integers(4, 14), rng.uniform(0, 0.6)
            for x in range(int(start), SIDE, pitch):
                self._rule(x, base, x + dash * pitch, base)
        elif style < 0.8:  # a row of a table
            for x in start + np.cumsum([0, *rng.uniform(2, 9, 6)]) * size:
                self._rule(x, top - 0.2 * size, SIDE + 9, base + 0.35 * size)
        if rng.random() < 0.85:
            run = self._writer.run(rng.uniform(0.3, 1.3) * (SIDE - start) / size, rng)
            self._write(
                run, start + rng.uniform(0, size), base - size * rng.normal(0.57, 0.1), size
            )
        elif rng.random() < 0.5:
            self._type(start + 5, base - 0.5 * size, 20)
        return 1.7 * size

    def captioned_frames(self, top: float) -> float:
        """Frames side by side, each with print in it or over it, and some with writing too."""
        rng, x = self._rng, self._rng.uniform(-40, 40)
        small = max(7, min(self.size * rng.uniform(0.35, 0.9), 36))
        is_over, is_roomy = rng.random() < 0.35, rng.random() < 0.4
        upper = top + 1.6 * small * is_over
        height = (2 * small) * (not is_over) + 1.7 * self.size * (is_over or is_roomy)
        while x < SIDE:
            length = int(rng.integers(2, 16))
            end = self._type(
                x + small * rng.uniform(0.3, 1.5),
                top + small * rng.uniform(0.7, 1.1),
                length,
                small,
            )
            right = max(end, x + 2 * self.size) + rng.uniform(0.3, 5) * small
            self._rule(x, upper, right, upper + height)
            if (is_over or is_roomy) and rng.random() < 0.7:
                run = self._writer.run((right - x) / self.size - 1.5, rng)
                self._write(run, x + 0.3 * self.size, upper + height - 0.85 * self.size, self.size)
            x = right + rng.choice([0, self.size])
        return upper + height - top

    def tick_boxes(self, top: float) -> float:
        rng = self._rng
        side = min(self.size * rng.uniform(0.6, 1.2), 55)
        x, y, is_round = rng.uniform(-20, 80), top + side, rng.random() < 0.15
        while x < SIDE:
            if is_round:
                centre, colour = (int(x + side / 2), int(y)), self._rule_colour.tolist()
                cv2.circle(
                    self.printed, centre, int(side / 2), colour, self._rule_width, cv2.LINE_AA
                )
            else:
                self._rule(x, y - side / 2, x + side, y + side / 2)
            if rng.random() < 0.5:
                self._write(self._writer.tick(rng), x + side / 2, y, side, TICK)
            x += side * rng.uniform(1.15, 1.8)
            x = self._type(x, y, int(rng.integers(2, 14)), max(6, side * rng.uniform(0.5, 0.9)))
            x += rng.uniform(0.5, 4) * side
        return 1.8 * side

    def pictures(self, top: float) -> float:
        rng = self._rng
        side, x = int(_between(20, 190, rng)), rng.uniform(-30, 100)
        while x < SIDE - 20:
            x = self._stamp(self._printer.picture(side, rng), x, top, self._colour(0.3, 0.4), False)
            x = self._type(x + 8, top + side / 2, 9) if rng.random() < 0.5 else x
            x += rng.uniform(5, 150)
        return 1.1 * side

    def _paper_ruling(self) -> None:
        rng = self._rng
        is_squared = rng.random() < 0.55
        pitch = max(
            12, self.size * (rng.uniform(0.4, 1.6) if is_squared else rng.uniform(1.2, 2.4))
        )
        for at in np.arange(rng.uniform(0, pitch), SIDE, pitch):
            self._rule(-9, at, SIDE, at)
            if is_squared:
                self._rule(at, -9, at, SIDE)

    def fill(self) -> None:
        rng = self._rng
        y, is_note = rng.uniform(-self.size, 40), rng.random() < 0.22
        if is_note and rng.random() < 0.7:
            self._paper_ruling()
        rows = (
            self.prose,
            self.comb,
            self.line_to_write_on,
            self.tick_boxes,
            self.pictures,
            self.captioned_frames,
        )
        shares, spacing = rng.dirichlet([2.5, 3, 1.7, 1.1, 1.2, 1.8]), _between(2, 70, rng)
        while y < SIDE:
            if is_note:
                run = self._writer.run(rng.uniform(0.3, 1.2) * SIDE / self.size, rng)
                self._write(run, rng.uniform(-30, 90), y + self.size / 2, self.size)
                height = 1.4 * self.size
            else:
                height = rows[rng.choice(len(rows), p=shares)](y)
            if not is_note and rng.random() < 0.12:  # a shaded band
                band = self.printed[max(int(y), 0) : max(int(y + height), 0)]
                np.maximum(
                    band,
                    (self._colour(0.3, 0.5) * rng.uniform(0.08, 0.35)).astype(np.uint8),
                    out=band,
                )
            y += height + rng.uniform(0, spacing)


def _field(cells: int, low: float, high: float, rng: Generator) -> Array:
    """Smooth random values over the page."""
    values = rng.uniform(low, high, (cells, cells)).astype(np.float32)
    return np.asarray(cv2.resize(values, (SIDE, SIDE)), np.float32)


def _scanned(darkness: Array, rng: Generator) -> Pixels:
    if rng.random() < 0.15:  # drawn on a screen
        return darkness.clip(0, 255).astype(np.uint8)
    if rng.random() < 0.75:
        darkness = np.asarray(cv2.GaussianBlur(darkness, (0, 0), rng.uniform(0.3, 1.2)), np.float32)
    if (kind := rng.random()) < 0.3:
        darkness = darkness.mean(axis=2, keepdims=True).repeat(3, axis=2)
    if kind < 0.15:  # black and white, with rough edges
        rough = darkness[..., 0] * _field(SIDE // 2, 0.75, 1.25, rng)
        darkness = (rough > rng.uniform(0.15, 0.45) * darkness.max())[..., None].repeat(
            3, axis=2
        ) * np.float32(255)
    elif rng.random() < 0.75:
        grain = _field(SIDE // int(rng.integers(1, 4)), 0, _between(3, 40, rng), rng)
        darkness += (grain * _field(5, 0.2, 1, rng) + _field(4, 0, 14, rng))[..., None]
    pixels = darkness.clip(0, 255).astype(np.uint8)
    if rng.random() < 0.5:
        quality = [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(30, 92))]
        pixels = np.asarray(
            cv2.imdecode(cv2.imencode(".jpg", pixels, quality)[1], cv2.IMREAD_COLOR), np.uint8
        )
    return pixels


def _askew(planes: Sequence[Pixels], rng: Generator) -> list[Pixels]:
    """Turned a little, on paper that is not quite flat, by a feeder that is not quite steady."""
    y, x = np.mgrid[:SIDE, :SIDE].astype(np.float32)
    slope, bend = float(rng.normal(0, rng.choice([0.007, 0.07]))), rng.choice([0, 0, 4])
    across, down = (_field(4, -bend, bend, rng) + _field(60, -0.5, 0.5, rng) for _ in range(2))
    places = x + across - slope * (y - SIDE / 2), y + down + slope * (x - SIDE / 2)
    whole, fraction = cv2.convertMaps(*places, cv2.CV_16SC2)
    return [
        np.asarray(cv2.remap(plane, whole, fraction, cv2.INTER_LINEAR), np.uint8)
        for plane in planes
    ]


def example(writer: Writer, printer: Printer, rng: Generator) -> Example:
    page = _Page(writer, printer, rng)
    page.fill()
    printed, *truth = page.printed, *page.truth
    if rng.random() < 0.5:
        printed, *truth = _askew([printed, *truth], rng)
    pen = PENS[rng.choice(len(PENS), p=PEN_SHARES)] * (
        1 if rng.random() < 0.4 else rng.uniform(0.28, 1)
    )
    pressure = _field(int(rng.integers(20, 130)), rng.choice([1, 1, 0.75, 0.45]), 1, rng)
    ink = (truth[WRITING] * pressure)[..., None] * pen.astype(np.float32)
    darkness = ink + printed * (1 - ink / 255)
    if rng.random() < 0.1:  # the other side shows through
        darkness += cv2.blur(darkness[::-1, ::-1], (3, 3)) * rng.uniform(0.03, 0.12)
    turns = int(rng.choice(4, p=TURN_SHARES))
    planes = np.stack(truth, axis=2)
    return Example(np.rot90(_scanned(darkness, rng), turns), np.rot90(planes, turns), turns)
