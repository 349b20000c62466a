"""Strings to spell: words of many languages, and the numbers, addresses and codes of daily life."""

from __future__ import annotations

import string
from collections.abc import Sequence

import wordfreq
from numpy.random import Generator

from recognizer.models.line.tokens import can_write

LANGUAGES = "en de es fi fr pt sv it nl pl cs da nb tr ro hu ca".split()  # noqa: SIM905
WORDS_EACH = 20_000
# In a pattern, 9 is a digit, A a capital, a a small letter, w a word, W one with a capital, and
# x any printing character.
PATTERNS = """
9 99 99 999 9999 99999 9999999 9.99 99.9 9,999 99% 9.9% $9.99 $99 $999,999 €99 99,99€ £9.99
99:99 9:99 9/99/99 99.99.9999 9999-99-99 999-9999 (999) +99 #999 9+9=99 9*9 99a 9aa 99-99
w@w.aa w.w@w.com w99@w.org a_w@w.net www.w.com http://w.aa/w w.aaa w_w w/w w-w w's W's WW @w
#w AA99 A9A 9AA AA-9999 A99a9 a9a9aa AAA AAAA A.A. A. Aa9Aa w(a) w[9] {w} <w> a=9; w&w ~/w
xxx xxxx xx x x aaaa Aaaaa ¿w? ¡w! ¿W ¡W al·la w·la w\\w w|w a^9 `w` A&A w? w! W: £99 €9.99
""".split()  # noqa: SIM905
_CHOICES = {
    "9": string.digits,
    "A": string.ascii_uppercase,
    "a": string.ascii_lowercase,
    "x": string.punctuation * 2 + string.ascii_letters + string.digits,
}
OPENINGS = {'"': '"', "(": ")", "'": "'", "[": "]"}
ENDINGS = "......,,,,,,,;:!?-"


def one_of(choices: Sequence[str], rng: Generator) -> str:
    return choices[int(rng.random() * len(choices))]


class Texts:
    """Draws words from wordfreq's lists, and fills in patterns."""

    def __init__(self) -> None:
        self._words = {
            language: [
                word
                for word in wordfreq.top_n_list(language, WORDS_EACH, "small")
                if word.isalpha() and can_write(word) and can_write(word.upper())
            ]
            for language in LANGUAGES
        }
        sharp = [word.replace("ss", "ß") for word in self._words["de"] if "ss" in word]
        ligatures = [word for word in self._words["fr"] if "œ" in word]
        self._words["de"] += sharp * 2
        self._words["fr"] += ligatures * 20

    def word(self, language: str, rng: Generator) -> str:
        """Common words come more often, but far less so than in text."""
        words = self._words[language]
        return words[int(len(words) * rng.random() ** 2)]

    def code(self, rng: Generator) -> str:
        """A number, a price, a date, an address or the like."""
        return self.filled(one_of(PATTERNS, rng), rng)

    def filled(self, pattern: str, rng: Generator) -> str:
        return "".join(self._filled(symbol, rng) for symbol in pattern)

    def _filled(self, symbol: str, rng: Generator) -> str:
        if symbol in "wW":
            word = self.word("en", rng)
            return word.capitalize() if symbol == "W" else word
        return one_of(_CHOICES.get(symbol, symbol), rng)

    def line(self, words: int, rng: Generator) -> list[str]:
        language, codes = one_of(LANGUAGES, rng), rng.choice([0.1, 0.3, 0.9])
        capitals = rng.random() < 0.17
        line = []
        for _ in range(words):
            word = self.word(language, rng)
            word = word.upper() if capitals else word.capitalize() if rng.random() < 0.3 else word
            if rng.random() < codes:
                line.append(self.code(rng))
            else:
                before, after = punctuation(rng)
                line.append(before + word + after)
        return line


def punctuation(rng: Generator) -> tuple[str, str]:
    """What stands before and after a word; usually nothing."""
    chance = rng.random()
    if chance < 0.03:
        opening = one_of(list(OPENINGS), rng)
        return opening, OPENINGS[opening]
    return "", one_of(ENDINGS, rng) if chance < 0.17 else ""
