"""The fonts that show how people write, and which of their glyphs may be trained on."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from recognizer.scripts.hanzi import gb2312, jis_kanji
from recognizer.scripts.kana import KANA, KANJI_MARKS
from recognizer.writing.glyph import Pixels

EM = 96  # pixels
HELD_OUT = 6  # per cent of each cursive font's characters
UNASSIGNED = "\U0010fffd"  # in no font, so it shows what a missing glyph looks like


@dataclass(frozen=True)
class Face:
    """How one font is used."""

    file: str
    characters: str  # that are wanted from it
    share: float  # among the fonts that have a character
    is_cursive: bool = False  # then some characters are held out, as a dev set
    index: int = 0  # in a collection


_KANA = KANA + KANJI_MARKS
FACES = (
    Face("zhi-mang-xing.woff", gb2312(), 4, is_cursive=True),
    Face("long-cang.woff", gb2312(), 4, is_cursive=True),
    Face("liu-jian-mao-cao.woff", gb2312(), 1.3, is_cursive=True),
    Face("kouzan-mouhitsu-gyosho.ttf", jis_kanji(1) + _KANA, 1.5),
    Face("setofont.ttf", jis_kanji(1) + _KANA, 0.7),
    Face("kiloji.ttf", _KANA, 1),
    Face("YOzRS_.ttf", _KANA, 1),
    Face("KleeOne-Regular.ttf", _KANA, 1),
    # Learners copy print. The third face of the collection is the one for simplified Chinese.
    Face("NotoSansCJK-Regular.ttc", gb2312(1) + _KANA, 0.8, index=2),
    Face("NotoSerifCJK-Regular.ttc", _KANA, 0.5),
)


class Font:
    """A `Face` whose file was found."""

    def __init__(self, face: Face, path: Path) -> None:
        self.face = face
        self._font = ImageFont.truetype(path, EM, face.index, layout_engine=ImageFont.Layout.BASIC)
        self._missing = self.picture(UNASSIGNED)

    def picture(self, character: str) -> Pixels:
        image = Image.new("L", (EM * 5 // 4,) * 2)
        ImageDraw.Draw(image).text((EM * 5 / 8,) * 2, character, 255, self._font, "mm")
        return np.array(image)

    def has(self, character: str) -> bool:
        pixels = self.picture(character)
        return bool((pixels > 200).any()) and not np.array_equal(pixels, self._missing)

    @cached_property
    def held_out(self) -> set[str]:
        """The characters that it keeps from training; each font keeps different ones."""
        own = self.face.characters if self.face.is_cursive else ""
        return {c for c in own if zlib.crc32(f"{c}{self.face.file}".encode()) % 100 < HELD_OUT}


def fonts_in(folders: Sequence[Path]) -> list[Font]:
    """Those of `FACES` that lie anywhere under the folders."""
    paths = {path.name: path for folder in folders for path in folder.rglob("*")}
    return [Font(face, paths[face.file]) for face in FACES if face.file in paths]
