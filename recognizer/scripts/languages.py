"""The languages written in Latin script. A new one needs a record, and a model with its letters."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

from recognizer.errors import OwnhandError, check_choice


def both_cases(letters: str) -> str:
    """
    >>> both_cases("äß")
    'Äßä'
    """
    capitals = (c.upper() for c in letters if not c.upper().isascii())
    return "".join(sorted({*letters, *capitals}))


class CaseShares(NamedTuple):
    """How often a listed word is written in each way."""

    lower: float = 0.88
    title: float = 0.1
    upper: float = 0.015
    mixed: float = 0.002


USUAL_CASES = CaseShares()


@dataclass(frozen=True)
class Language:
    """All that differs from one language to another."""

    code: str
    name: str  # in the language itself
    letters: str = ""  # beyond ASCII, in lower case
    cases: CaseShares = USUAL_CASES
    capitalised: str | None = None  # a pattern for the words that always take a capital
    elided: tuple[str, ...] = ()  # wordfreq cuts l'eau into l and eau, which overcounts the l
    signs: str = ""  # beyond ASCII, that it uses and that are in no word
    list_size: str = "large"  # of wordfreq's lists, the largest that it has for this language
    dotless_i: bool = False  # I is the capital of ı, and İ that of i
    pair: tuple[Language, ...] = ()  # the two languages, if this is two together

    @property
    def parts(self) -> tuple[Language, ...]:
        """The single languages that it is made of."""
        return self.pair or (self,)

    def upper(self, text: str) -> str:
        """
        >>> LANGUAGES["tr"].upper("iyi ışık"), LANGUAGES["tr"].lower("İYİ IŞIK")
        ('İYİ IŞIK', 'iyi ışık')
        """
        return (text.replace("i", "İ") if self.dotless_i else text).upper()

    def lower(self, text: str) -> str:
        return (text.replace("I", "ı") if self.dotless_i else text).replace("İ", "i").lower()

    def capitalize(self, text: str) -> str:
        first = self.upper(text[:1])
        return (first if len(first) == 1 else text[:1]) + self.lower(text[1:])

    @property
    def extra_labels(self) -> str:
        """Its letters beyond ASCII, in both cases, and its signs."""
        return self.cased_letters + self.signs

    @property
    def cased_letters(self) -> str:
        """Its letters beyond ASCII, in both cases."""
        return both_cases(self.letters) + "İ" * self.dotless_i

    @property
    def word_list(self) -> str:
        """The name of wordfreq's file."""
        return f"{self.list_size}_{self.code}"


ENGLISH = Language("en", "English", capitalised=r"i('.*)?", signs="€£°“”")
NOUN_CAPITALS = CaseShares(lower=0.6, title=0.37, upper=0.025, mixed=0.003)

LANGUAGES = {
    language.code: language
    for language in (
        ENGLISH,
        Language("ca", "Català", "àçèéíïòóúü·", elided=(*"dlmnst",), signs="€°«»“”"),
        Language("cs", "Čeština", "áčďéěíňóřšťúůýž", signs="€§°„“"),
        Language("da", "Dansk", "åæøé", signs="€§°»«”", list_size="small"),
        Language("de", "Deutsch", "äöüß", NOUN_CAPITALS, signs="€§°„“»«"),
        Language("es", "Español", "áéíñóúü¿¡", signs="€°«»“”"),
        Language("fi", "Suomi", "åäöšž", signs="€§°”"),
        Language("fr", "Français", "àâæçéèêëîïôœùûüÿ", elided=(*"cdjlmnst", "qu"), signs="€§°«»"),
        Language("hu", "Magyar", "áéíóöőúüű", signs="€§°„”", list_size="small"),
        Language("it", "Italiano", "àèéìòù", elided=(*"cdl",), signs="€°«»“”"),
        Language("nb", "Norsk bokmål", "åæøéèòô", signs="€§°«»"),
        Language("nl", "Nederlands", "áéèêëíïóöúü", signs="€°„“”"),
        Language("pl", "Polski", "ąćęłńóśźż", signs="€§°„”"),
        Language("pt", "Português", "áâãàçéêíóôõú", signs="€§°«»“”"),
        Language("ro", "Română", "ăâîșț", signs="€°„”«»", list_size="small"),
        Language("sv", "Svenska", "åäöé", signs="€§°”"),
        Language("tr", "Türkçe", "âçğıîöşûü", signs="€°“”", list_size="small", dotless_i=True),
    )
}


PAIR_MARK = "+"
CODES = frozenset([*LANGUAGES, *map(PAIR_MARK.join, permutations(LANGUAGES, 2))])


def _together(first: Language, second: Language) -> Language:
    return Language(
        f"{first.code}{PAIR_MARK}{second.code}",
        f"{first.name} and {second.name}",
        "".join(dict.fromkeys(first.letters + second.letters)),
        CaseShares(*((a + b) / 2 for a, b in zip(first.cases, second.cases, strict=True))),
        signs="".join(dict.fromkeys(first.signs + second.signs)),
        dotless_i=first.dotless_i or second.dotless_i,
        pair=(first, second),
    )


def language_named(code: str) -> Language:
    """One language, or two together.

    >>> language_named("en+fi").name
    'English and Suomi'
    """
    codes = code.split(PAIR_MARK) if isinstance(code, str) else [code]
    for own in codes:
        check_choice(own, LANGUAGES, "language")
    first, *others = (LANGUAGES[own] for own in dict.fromkeys(codes))
    if len(others) > 1:
        raise OwnhandError(f"at most two languages can be on together, not {code}")
    return _together(first, *others) if others else first
