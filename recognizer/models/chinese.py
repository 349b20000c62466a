"""The base model for Chinese, from the pen and from pages (see assets/default/chinese.md)."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from recognizer.language.chinese import character_frequencies
from recognizer.models.han import FREQUENCY_WEIGHT, HanModel
from recognizer.scripts.hanzi import CHINESE_MARKS, FULL_WIDTH, chinese_characters
from recognizer.writing.ink import Array


class ChineseModel(HanModel):
    """Simplified and traditional characters, with digits, Latin letters and punctuation."""

    name, title = "chinese", "Ownhand's network for Chinese"

    def _shapes(self, classes: str) -> Mapping[str, str]:
        wanted = {*chinese_characters(), *CHINESE_MARKS, *FULL_WIDTH.values()}
        return {c: c for c in classes if c in wanted or c.isascii()}

    @cached_property
    def log_prior(self) -> Array:
        return FREQUENCY_WEIGHT * np.log(character_frequencies(self.labels))
