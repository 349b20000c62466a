"""The characters of Chinese text."""

from __future__ import annotations

from functools import cache

# Chinese writes these in their full width; each stands beside the Latin mark of the same shape.
FULL_WIDTH = dict(zip(",?!:;()", "，？！：；（）", strict=True))
CHINESE_MARKS = "。、“”‘’《》【】…"
VARIANTS = "裏綫衞啓羣麪牀爲衆峯僞綉祕喫痺銹夠啟麽嘅喺咗冇佢哋嘢啲噹囉"  # common outside both lists


@cache
def _encoded(encoding: str, first: int, last: int) -> str:
    codes = (code.to_bytes(2).decode(encoding, "replace") for code in range(first, last + 1))
    return "".join(c for c in codes if len(c) == 1 and is_hanzi(c))


def is_hanzi(label: str) -> bool:
    return "\u3400" <= label[0] <= "\u9fff"


def gb2312(level: int = 2) -> str:
    """The simplified characters: level 1 has the common ones, and level 2 all.

    >>> len(gb2312(1)), len(gb2312())
    (3755, 6763)
    """
    return _encoded("gb2312", 0xB0A1, 0xD7FE if level == 1 else 0xF7FE)


def common_traditional() -> str:
    """Big5's first level."""
    return _encoded("big5", 0xA440, 0xC67E)


def chinese_characters() -> set[str]:
    """All that is read in Chinese, simplified and traditional."""
    return {*gb2312(), *common_traditional(), *VARIANTS}


def jis_kanji(level: int = 2) -> str:
    """The kanji of JIS X 0208: level 1 has the common ones, and level 2 all.

    >>> len(jis_kanji(1)), len(jis_kanji())
    (2965, 6355)
    """
    return _encoded("euc_jp", 0xB0A1, 0xCFFE if level == 1 else 0xF4FE)
