"""The record for Japanese script."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from recognizer.language.japanese import JapaneseDecoder, character_frequencies
from recognizer.language.pronunciation import KanaReadings
from recognizer.models.japanese import JapaneseModel
from recognizer.scripts.chinese import CHINESE_SCRIPT
from recognizer.scripts.hanzi import is_hanzi
from recognizer.scripts.kana import is_kana
from recognizer.scripts.script import Script


def _is_letter(label: str) -> bool:
    return is_hanzi(label) or is_kana(label)


def _commonest_first(labels: Sequence[str]) -> list[str]:
    letters = list(filter(_is_letter, labels))
    return [letters[i] for i in (-character_frequencies(letters)).argsort()]


_PAGE = CHINESE_SCRIPT.page

JAPANESE_SCRIPT = Script(
    name="japanese",
    title="Japanese",
    example="あ",
    fonts=(
        *("Noto Sans CJK JP", "Noto Sans JP", "Source Han Sans JP", "IPAexGothic", "IPAGothic"),
        *("VL Gothic", "TakaoGothic", "Hiragino Sans", "Yu Gothic", "Meiryo"),
    ),
    needs_own_font=True,
    icon="M5 6.5h13M10 3c-1 6-1 11 1 15M15 9C14 15 9 20 6 19c-3-2 1-8 8-7.5 7 .5 7 8-.5 9.5",
    shortcut="Ctrl+Shift+J",
    box=CHINESE_SCRIPT.box,
    has_spaces=False,
    has_languages=False,
    strokes_zigzag=True,
    # Kana are narrower than kanji, and the strokes of one may lie far apart, as in い and は.
    page=replace(
        _PAGE, grouping=replace(_PAGE.grouping, usual_widths=(0.3, 1.1), free_gap=0.2, gap_cost=10)
    ),
    pen_model=JapaneseModel,
    page_model=JapaneseModel,
    models={"japanese": JapaneseModel},
    decoder=lambda labels, language: JapaneseDecoder(labels),
    forms={},
    pronunciations=KanaReadings,
    is_own_letter=_is_letter,
    twins="",
    teaching_order=_commonest_first,
)
