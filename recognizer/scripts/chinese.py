"""The record for Chinese script."""

from __future__ import annotations

from collections.abc import Sequence

from recognizer.language.chinese import (
    ChineseDecoder,
    character_frequencies,
    in_simplified,
    in_traditional,
)
from recognizer.language.pronunciation import Pinyin
from recognizer.models.chinese import ChineseModel
from recognizer.published.spdnn.model import ChineseSpdnn
from recognizer.scripts.hanzi import is_hanzi
from recognizer.scripts.script import GroupingRules, PageRules, Script
from recognizer.writing.ink import Box


def _commonest_first(labels: Sequence[str]) -> list[str]:
    hanzi = list(filter(is_hanzi, labels))
    return [hanzi[i] for i in (-character_frequencies(hanzi)).argsort()]


CHINESE_SCRIPT = Script(
    name="chinese",
    title="Chinese",
    example="中",
    fonts=(
        *("Noto Sans CJK SC", "Noto Sans SC", "Source Han Sans SC", "WenQuanYi Micro Hei"),
        *("WenQuanYi Zen Hei", "PingFang SC", "Microsoft YaHei"),
    ),
    needs_own_font=False,
    icon="M4 7.5h16v8H4zM12 2.5v19",
    shortcut="Ctrl+J",
    box=Box(left=0, top=0, width=100, height=100),
    has_spaces=False,
    has_languages=False,
    strokes_zigzag=True,
    page=PageRules(
        square=True,
        width_as_size=1.0,
        size_quantile=0.8,
        size_per_box=0.72,
        slants=False,
        may_run_down=True,
        grouping=GroupingRules(
            most_pieces=14,
            widest=1.6,
            usual_widths=(0.5, 1.1),
            free_gap=0.08,
            gap_cost=14,
            overlap_cost=6,
            clearance=0.15,
            character_cost=0.2,
            binding_overlap=0.3,
            cut_wider_than=1.4,
            cut_cost=3.0,
        ),
    ),
    pen_model=ChineseModel,
    page_model=ChineseModel,
    models={"chinese": ChineseModel, "spdnn": ChineseSpdnn},
    decoder=lambda labels, language: ChineseDecoder(labels),
    forms={"simplified": in_simplified, "traditional": in_traditional},
    pronunciations=Pinyin,
    is_own_letter=is_hanzi,
    twins="",
    teaching_order=_commonest_first,
)
