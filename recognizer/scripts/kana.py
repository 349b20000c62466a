"""The characters of Japanese text, other than kanji."""

HIRAGANA = "".join(map(chr, range(ord("ぁ"), ord("ゖ") + 1)))
KATAKANA = "".join(map(chr, range(ord("ァ"), ord("ヶ") + 1)))
KANA = HIRAGANA + KATAKANA
LONG_VOWEL = "ー"
KANJI_MARKS = "々〆"  # written among kanji, and as large
JAPANESE_MARKS = "。、「」『』・〜…"

# Each small kana, and the full one that it is a copy of.
SMALL_KANA = dict(
    zip(
        "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ",
        "あいうえおつやゆよわかけアイウエオツヤユヨワカケ",
        strict=True,
    )
)
# Each character that a hand writes just like another. Only size and neighbours tell them apart.
_TWINS = dict(zip("ーニカロエタトハヘベペ・〜〇", "一二力口工夕卜八へべぺ.~O", strict=True))
SAME_SHAPE = _TWINS | {small: _TWINS.get(full, full) for small, full in SMALL_KANA.items()}
_TO_HIRAGANA = str.maketrans(KATAKANA, HIRAGANA)


def is_kana(label: str) -> bool:
    return label[0] in KANA


def as_hiragana(text: str) -> str:
    """
    >>> as_hiragana("カーテンと窓")
    'かーてんと窓'
    """
    return text.translate(_TO_HIRAGANA)
