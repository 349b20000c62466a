"""How common Japanese characters and words are, and which kinds of character stand together."""

from __future__ import annotations

import string
from collections.abc import Sequence
from functools import cache

import numpy as np

from recognizer.language.spaceless import SpacelessDecoder, WordList
from recognizer.scripts.hanzi import is_hanzi
from recognizer.scripts.kana import HIRAGANA, KANA, KANJI_MARKS, KATAKANA, LONG_VOWEL
from recognizer.writing.ink import Array

LONGEST_WORD = 8
RAREST, RAREST_KANA = 2e-7, 2e-5
OTHER_FREQUENCIES = {
    "、。": 3e-2,
    "0123456789「」・": 2e-3,
    "（）！？": 1e-3,
    "『』〜…〇：，": 1e-4,
}
LATIN_FREQUENCY, SIGN_FREQUENCY = 1e-4, 1e-5

GLIDES = "ゃゅょ", "ャュョ"
BEFORE_GLIDES = "きぎしじちぢにひびぴみり", "キギシジチヂニヒビピミリテデフヴ"
# The kinds of character. Kanji come last but one, and all that is left comes last.
KINDS = (
    *GLIDES,
    *BEFORE_GLIDES,
    HIRAGANA,
    KATAKANA,
    LONG_VOWEL,
    string.digits + string.ascii_letters,
)
# How much likelier each kind is after each than it is anywhere: judged, not counted.
KIND_ODDS = np.array(
    [
        # ゃ   ャ    き   キ   あ   ア   ー    A   漢   。
        [0.02, 0.02, 1.0, 0.2, 1.3, 0.2, 0.3, 0.3, 0.7, 1.0],  # ゃ
        [0.02, 0.02, 0.4, 5.0, 0.4, 5.0, 12, 0.3, 0.2, 0.6],  # ャ
        [6.0, 0.02, 1.0, 0.4, 1.2, 0.4, 0.1, 0.5, 0.9, 1.0],  # き
        [0.02, 30, 0.3, 5.0, 0.3, 5.0, 8.0, 0.3, 0.2, 0.6],  # キ
        [0.02, 0.02, 1.0, 0.4, 1.1, 0.4, 0.1, 0.5, 1.0, 1.3],  # あ
        [0.02, 0.02, 0.3, 5.0, 0.3, 5.0, 8.0, 0.3, 0.2, 0.6],  # ア
        [0.02, 0.02, 0.5, 5.0, 0.5, 5.0, 0.1, 0.3, 0.3, 0.8],  # ー
        [0.02, 0.02, 0.4, 0.4, 0.4, 0.4, 0.05, 8.0, 0.7, 1.0],  # A
        [0.02, 0.02, 1.0, 0.2, 1.0, 0.2, 0.01, 0.3, 1.5, 0.6],  # 漢
        [0.02, 0.02, 0.7, 1.2, 0.7, 1.2, 0.03, 1.5, 1.6, 0.3],  # 。
    ]
)


def _is_japanese(word: str) -> bool:
    return all(is_hanzi(c) or c in KANA or c in LONG_VOWEL + KANJI_MARKS for c in word)


@cache
def _word_list() -> WordList:
    return WordList("large_ja", _is_japanese, LONGEST_WORD)


def character_frequencies(labels: Sequence[str]) -> Array:
    """How common each label is in Japanese text."""

    def frequency(label: str) -> float:
        if _is_japanese(label):
            least = RAREST if is_hanzi(label) else RAREST_KANA
            return _word_list().characters.get(label, 0) + least
        listed = (f for marks, f in OTHER_FREQUENCIES.items() if label in marks)
        return next(listed, LATIN_FREQUENCY if label.isalpha() else SIGN_FREQUENCY)

    return np.array(list(map(frequency, labels)))


class JapaneseDecoder(SpacelessDecoder):
    """Its kinds settle twins in unlisted words: カ beside katakana, and 力 beside kanji."""

    kind_odds = KIND_ODDS

    def __init__(self, labels: tuple[str, ...]) -> None:
        super().__init__(labels, _word_list())

    def _kinds_of(self, label: str) -> Sequence[bool]:
        first = label[0]
        fits = [*(first in kind for kind in KINDS), is_hanzi(first) or first in KANJI_MARKS, True]
        return [i == fits.index(True) for i in range(len(fits))]
