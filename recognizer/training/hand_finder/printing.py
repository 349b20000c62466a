"""Printed matter, as the ink that covers each pixel: type in many fonts, logos, codes, photos."""

from __future__ import annotations

from functools import lru_cache
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from recognizer.errors import OwnhandError
from recognizer.language.lexicon import ranked_words
from recognizer.scripts.hanzi import gb2312
from recognizer.writing.glyph import Pixels

WORD_LISTS = "large_en", "large_en", "large_fr", "large_de"
ENDINGS = [""] * 14 + list(":*.,?)/") + ["*:", " -", " /", " (", " |"]
SYMBOLS = [
    chr(code)
    for code in (
        *range(0x2600, 0x26A0),
        *range(0x2701, 0x270C),
        *range(0x2722, 0x2768),
        *range(0xF000, 0xF100),
    )
]


@lru_cache(maxsize=512)
def _font(path: Path, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def _has(path: Path, character: str) -> bool:
    own, missing = (bytes(_font(path, 16).getmask(c)) for c in (character, "\U0010fffd"))
    return own != missing and any(own)


def _set_in(font: ImageFont.FreeTypeFont, text: str) -> Pixels:
    left, top, right, bottom = map(int, font.getbbox(text, anchor="ls"))
    top, bottom = min(top, -int(font.size)), max(bottom, int(font.size) // 3)
    image = Image.new("L", (max(right - left, 1) + 2, bottom - top))
    ImageDraw.Draw(image).text((1 - left, -top), text, 255, font, "ls")
    return np.array(image)


class Printer:
    """Sets words in the fonts of some folders. Each family is drawn as often as any other."""

    def __init__(self, *folders: Path) -> None:
        paths = (path for folder in folders for path in folder.rglob("*"))
        files = sorted(p for p in paths if p.suffix.lower() in (".ttf", ".otf", ".ttc"))
        self._families: dict[str, list[Path]] = {}
        for path in (path for path in files if all(_has(path, c) for c in "aR7")):
            self._families.setdefault(str(_font(path, 16).getname()[0]).split()[0], []).append(path)
        if not self._families:
            raise OwnhandError(f"{', '.join(map(str, folders))} holds no fonts with Latin letters")
        self._chinese = [path for path in files if _has(path, "汉")]
        self._symbolic = [path for path in files if _has(path, "☎") or _has(path, "\uf007")]
        self._words = [
            word
            for name in WORD_LISTS
            for word in islice((word for group, _ in ranked_words(name) for word in group), 3000)
        ]
        self._hanzi = list(gb2312(1))

    def font(self, rng: Generator) -> Path:
        if self._chinese and rng.random() < 0.1:
            return self._chinese[rng.integers(len(self._chinese))]
        family = list(self._families.values())[rng.integers(len(self._families))]
        return family[rng.integers(len(family))]

    def _text(self, path: Path, length: int, rng: Generator) -> str:
        if path in self._chinese and rng.random() < 0.8:
            return "".join(
                self._hanzi[i] for i in rng.integers(len(self._hanzi), size=length // 2 + 1)
            )
        case, text = [str.lower, str.title, str.upper, str.capitalize][rng.integers(4)], ""
        numbers = rng.choice([0.08, 0.08, 0.08, 1])
        while len(text) < length:
            word = self._words[rng.integers(len(self._words))]
            word = str(rng.integers(10 ** rng.integers(1, 7))) if rng.random() < numbers else word
            text += word + ENDINGS[rng.integers(len(ENDINGS))] + " "
        return (
            (" " * (rng.random() < 0.2)).join(case(text[:length] if length < 3 else text)).strip()
        )

    def text(self, path: Path, size: float, text: str) -> Pixels:
        points = max(6, round(1.4 * size))
        return _set_in(_font(path, points - points % (1 + points // 20)), text)

    def words(self, path: Path, size: float, length: int, rng: Generator) -> Pixels:
        """About `length` characters, whose capitals are about `size` pixels high."""
        text, points = self._text(path, length, rng), round(1.4 * size)
        if points > 12 and rng.random() < 0.2:  # a screenshot that has been enlarged
            small = _set_in(_font(path, int(rng.integers(9, 14))), text)
            scale = 1.33 * points / len(small)
            return np.asarray(cv2.resize(small, None, fx=scale, fy=scale), np.uint8)
        cover = self.text(path, size, text)
        if points > 16 and rng.random() < 0.3:  # ink that has spread, and lost its corners
            blurred = cv2.GaussianBlur(cover, (0, 0), points * rng.uniform(0.02, 0.05))
            grain = cv2.blur(rng.normal(0, rng.uniform(0, 50), cover.shape), (3, 3))
            level = rng.uniform(0.25, 0.5) * blurred.max() + 30 * (blurred < 10)
            cover = (6 * (blurred + grain - level) + 128).clip(0, 255).astype(np.uint8) * (
                blurred > 10
            )
        return cover

    def _wordmark(self, side: int, rng: Generator) -> Pixels:
        """A few large letters, with slices cut out."""
        font, length = self.font(rng), int(rng.integers(3, 7))
        mark = self.text(font, 0.6 * side, self._text(font, length, rng).upper())
        weight = np.ones((1 + int(side * rng.uniform(0, 0.07)),) * 2, np.uint8)
        stretched = cv2.resize(mark, None, fx=rng.uniform(0.9, 1.6), fy=1)
        mark = np.asarray(cv2.dilate(stretched, weight), np.uint8)
        for _ in range(rng.integers(6)):
            x, y = (int(rng.integers(n)) for n in mark.shape[::-1])
            cv2.line(mark, (x, y), (x + int(rng.normal(0, side)), y + side), 0, 1 + side // 25)
        return mark

    def _symbol(self, side: int, rng: Generator) -> Pixels:
        for _ in range(10 * bool(self._symbolic)):
            path = self._symbolic[rng.integers(len(self._symbolic))]
            if _has(path, symbol := SYMBOLS[rng.integers(len(SYMBOLS))]):
                return _set_in(_font(path, side), symbol)
        return self.words(self.font(rng), 0.7 * side, 1, rng)

    def _emblem(self, side: int, rng: Generator) -> Pixels:
        """Rings, with words around them and a symbol within."""
        band = self.words(self.font(rng), side / 12, 40, rng)
        polar = np.full((3 * side, side // 2), 255 * (rng.random() < 0.4), np.uint8)
        ring = cv2.resize(np.rot90(band, -1), (side // 7, 3 * side))
        polar[:, -side // 7 - 2 : -side // 7 - 2 + side // 7] ^= np.asarray(ring, np.uint8)
        polar[:, : side // 2 - side // 7 - 4], polar[:, -2:] = 0, 255
        flags = cv2.WARP_INVERSE_MAP | cv2.WARP_FILL_OUTLIERS | cv2.INTER_LINEAR
        emblem = np.asarray(
            cv2.warpPolar(polar, (side, side), (side / 2, side / 2), side / 2, flags), np.uint8
        )
        inner, at = side // 2, side // 4
        emblem[at : at + inner, at : at + inner] = cv2.resize(
            self._symbol(side, rng), (inner, inner)
        )
        return emblem

    def picture(self, side: int, rng: Generator) -> Pixels:
        """A logo, an icon, a code or a photo."""
        if (kind := rng.uniform(-0.5, 1)) < -0.1:
            return self._wordmark(side, rng)
        if kind < 0:  # a mark for a scanner to line the page up by
            square, ring = np.full((7, 7), 255, np.uint8), rng.random() < 0.5
            square[1:-1, 1:-1], square[2:-2, 2:-2] = 255 * (not ring), 255
            return square.repeat(1 + side // 14, axis=0).repeat(1 + side // 14, axis=1)
        if kind < 0.3:
            symbol = self._symbol(side, rng)
            if side > 50 and rng.random() < 0.3:  # in outline, as where a photo is to go
                symbol = symbol - np.asarray(cv2.erode(symbol, np.ones((3, 3), np.uint8)), np.uint8)
            return ~symbol if rng.random() < 0.2 else symbol
        if kind < 0.55 and side > 50:
            return self._emblem(side, rng)
        if kind < 0.7:
            cells = 255 * rng.integers(2, size=((21, 21), (7, 7), (1, 60))[rng.integers(3)])
            return np.asarray(
                cv2.resize(cells.astype(np.uint8), (side, side), interpolation=cv2.INTER_NEAREST),
                np.uint8,
            )
        if kind < 0.8:
            grains = (rng.random((n, n), np.float32) ** 2 * 200 / n**0.4 for n in (3, 8, 25))
            return sum(cv2.resize(g, (side, side)) for g in grains).clip(0, 255).astype(np.uint8)  # type: ignore[union-attr]
        shapes = np.zeros((side, side), np.uint8)
        for _ in range(rng.integers(1, 6)):
            x, y, a, b = rng.integers(side // 8, side - side // 8, 4).tolist()
            width, shade = (
                int(rng.choice([-1, -1, 2 + side // 15])),
                int(rng.choice([255, 255, 130, 0])),
            )
            if rng.random() < 0.5:
                cv2.ellipse(
                    shapes,
                    (x, y),
                    (a // 2, b // 2),
                    0,
                    0,
                    int(rng.choice([100, 360])),
                    shade,
                    width,
                    cv2.LINE_AA,
                )
            else:
                cv2.rectangle(shapes, (x, y), (a, b), shade, width)
        return shapes
