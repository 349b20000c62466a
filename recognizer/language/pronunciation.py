"""How characters are read aloud, so that one can be shown with its reading and found by it."""

from __future__ import annotations

import os
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import ClassVar

from recognizer.scripts.hanzi import is_hanzi
from recognizer.scripts.kana import KANA, KATAKANA, LONG_VOWEL, SMALL_KANA, as_hiragana

KANJIDIC_FILES = "edict/kanjidic", "kiten/kanjidic"  # under a folder of shared data
TONE_MARKS = "\u0304\u0301\u030c\u0300"  # of the first tone to the fourth


class Pronunciations(ABC):
    """One script's readings."""

    system: ClassVar[str]  # what they are typed in
    example: ClassVar[str]
    keys: ClassVar[Mapping[str, tuple[str, ...]]] = {}  # further pages of the on-screen keyboard
    problem = ""  # why some readings are missing, if they are

    @abstractmethod
    def of(self, label: str) -> Sequence[str]:
        """The label's readings, the most usual first."""

    @abstractmethod
    def _spellings(self, reading: str) -> Sequence[str]:
        """All that may be typed for one reading, as `_typed` gives it."""

    @abstractmethod
    def _typed(self, query: str) -> tuple[str, bool]:
        """The query in one standard spelling, and whether that is all of it."""

    def _match(self, reading: str, typed: str, is_whole: bool) -> int:
        """2 if it is what was typed, 1 if it begins so, and otherwise 0."""
        spellings = self._spellings(reading)
        return 2 if is_whole and typed in spellings else any(x.startswith(typed) for x in spellings)

    def _searched(self, label: str) -> Sequence[str]:
        return self.of(label)

    def find(self, query: str, labels: Iterable[str]) -> list[str]:
        """The labels with that reading, then those whose reading begins so; each in their order."""
        if not (typed := self._typed(_plain(query)))[0]:
            return []
        matches = {
            x: max((self._match(own, *typed) for own in self._searched(x)), default=0)
            for x in labels
        }
        return sorted(filter(matches.get, matches), key=lambda label: -matches[label])

    def matching_first(self, label: str, query: str) -> list[str]:
        """The label's readings, led by the one that the query finds it by."""
        typed = self._typed(_plain(query))
        return sorted(self.of(label), key=lambda reading: -self._match(reading, *typed))


def _plain(query: str) -> str:
    return unicodedata.normalize("NFKC", query).strip().lower()


@lru_cache(maxsize=4096)
def _numbered(syllable: str) -> str:
    """
    >>> _numbered("lǜ"), _numbered("de"), _numbered("zhong1")
    ('lv4', 'de', 'zhong1')
    """
    plain = unicodedata.normalize("NFD", syllable).replace("u\u0308", "v").replace("u:", "v")
    tone = "".join(str(n) for n, mark in enumerate(TONE_MARKS, 1) if mark in plain)
    return "".join(c for c in plain if c not in TONE_MARKS) + tone


@cache
def _pinyin(label: str) -> Sequence[str]:
    from pypinyin import pinyin

    readings = pinyin(label, heteronym=True, errors="ignore") if is_hanzi(label) else []
    return readings[0] if len(label) == len(readings) == 1 else ()


class Pinyin(Pronunciations):
    """From the pypinyin package. A tone may be typed as a mark or a number, or left out."""

    system, example = "pinyin", "zhong"

    def of(self, label: str) -> Sequence[str]:
        return _pinyin(label)

    def _spellings(self, reading: str) -> Sequence[str]:
        return _numbered(reading), _numbered(reading).rstrip("1234")

    def _typed(self, query: str) -> tuple[str, bool]:
        return _numbered(query).removesuffix("5"), True


def _read_kanjidic(path: Path) -> dict[str, list[str]]:
    """A line has the kanji, codes, its readings, after T1 those in names, and then {meanings}."""
    lines = path.read_text(encoding="euc_jp", errors="replace").splitlines()
    return {
        line[0]: [
            x.strip("-") for x in re.split(r" T\d | {", line)[0].split()[1:] if not x.isascii()
        ]
        for line in lines
        if line and is_hanzi(line)
    }


class KanaReadings(Pronunciations):
    """From the system's KANJIDIC. They may be typed in either kana, or in Latin letters."""

    system, example = "kana or rōmaji", "kan"
    keys: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "あ": (
            "あいうえおかきくけこやん",
            "さしすせそたちつてとゆー",
            "なにぬねのはひふへほよっ",
            "まみむめもらりるれろわを",
        ),
        "が": (
            "がぎぐげござじずぜぞ",
            "だぢづでどばびぶべぼ",
            "ぱぴぷぺぽぁぃぅぇぉ",
            "ゃゅょっゎゐゑゔ",
        ),
    }

    def __init__(self) -> None:
        self._readings: dict[str, list[str]] = {}
        folders = (os.environ.get("XDG_DATA_DIRS") or "/usr/local/share:/usr/share").split(":")
        paths = (Path(folder, name) for folder in folders for name in KANJIDIC_FILES)
        try:
            if path := next(filter(Path.is_file, paths), None):
                self._readings = _read_kanjidic(path)
        except OSError as error:
            self.problem = f"cannot read {error.filename}: {error.strerror}"
        if not self._readings and not self.problem:
            self.problem = "kanji have no readings until the package kanjidic or kiten is installed"

    def of(self, label: str) -> Sequence[str]:
        """Readings from Chinese are in katakana. A dot marks where a verb's ending begins.

        A kana's is in Latin letters, and a katakana's in capitals, which tells it from its twins.
        """
        from jaconv import kana2alphabet

        if label == LONG_VOWEL:
            return ["long"]
        if len(label) == 1 and label in KANA:
            sound = kana2alphabet(as_hiragana(SMALL_KANA.get(label, label)))
            sound = sound.upper() if label in KATAKANA else sound
            return [f"small {sound}" if label in SMALL_KANA else sound]
        return self._readings.get(label, ())

    def _searched(self, label: str) -> Sequence[str]:
        is_one_kana = len(label) == 1 and label in KANA + LONG_VOWEL
        return (label, SMALL_KANA.get(label, label)) if is_one_kana else self.of(label)

    def _spellings(self, reading: str) -> Sequence[str]:
        stem, _, ending = as_hiragana(reading).partition(".")
        return stem, stem + ending

    def _typed(self, query: str) -> tuple[str, bool]:
        from jaconv import alphabet2kana

        latin = query.translate(str.maketrans({"ō": "ou", "ū": "uu"}))
        finished = re.sub(r"n?[b-df-hj-mp-tv-z]+$", "", latin)  # less a syllable that is half typed
        return as_hiragana(alphabet2kana(finished)), finished == latin
