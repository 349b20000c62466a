"""The languages written in Latin script. A new one needs a record, and a model with its letters."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from recognizer.errors import check_choice


def both_cases(letters: str) -> str:
    """
    >>> both_cases("äß")
    'Äßä'
    """
    return "".join(sorted({*letters, *(c.upper() for c in letters if len(c.upper()) == 1)}))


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

    @property
    def extra_labels(self) -> str:
        """Its letters beyond ASCII, in both cases."""
        return both_cases(self.letters)

    @property
    def word_list(self) -> str:
        """The name of wordfreq's file."""
        return f"large_{self.code}"


ENGLISH = Language("en", "English", capitalised=r"i('.*)?")

LANGUAGES = {
    language.code: language
    for language in (
        ENGLISH,
        Language(
            "de", "Deutsch", "äöüß", CaseShares(lower=0.6, title=0.37, upper=0.025, mixed=0.003)
        ),
        Language("es", "Español", "áéíñóúü¿¡"),
        Language("fi", "Suomi", "åäöšž"),
        Language("fr", "Français", "àâæçéèêëîïôœùûüÿ", elided=(*"cdjlmnst", "qu")),
        Language("pt", "Português", "áâãàçéêíóôõú"),
        Language("sv", "Svenska", "åäöé"),
    )
}


def language_named(code: str) -> Language:
    check_choice(code, LANGUAGES, "language")
    return LANGUAGES[code]
