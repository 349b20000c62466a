"""The Latin classes, the fields that narrow them, and the languages that add to them."""

from collections.abc import Iterable

ASCII = "".join(map(chr, range(33, 127)))

FIELDS = {"digits": str.isdecimal, "upper": str.isupper, "lower": str.islower}

LANGUAGE_NAMES = {
    "en": "English",
    "de": "Deutsch",
    "es": "Español",
    "fi": "Suomi",
    "fr": "Français",
    "pt": "Português",
    "sv": "Svenska",
}

# What each language writes beyond ASCII, in lower case.
LANGUAGE_LETTERS = {
    "en": "",
    "de": "äöüß",
    "es": "áéíñóúü¿¡",
    "fi": "åäöšž",
    "fr": "àâæçéèêëîïôœùûüÿ",
    "pt": "áâãàçéêíóôõú",
    "sv": "åäöé",
}


def field_numbers(labels: Iterable[str]) -> list[int]:
    """Equal for the labels of one field; 0 for those of none.

    >>> field_numbers("7Aab?")
    [1, 2, 3, 3, 0]
    """
    return [sum(n * within(c) for n, within in enumerate(FIELDS.values(), 1)) for c in labels]


def both_cases(letters: str) -> str:
    """
    >>> both_cases("äß")
    'Äßä'
    """
    return "".join(sorted({*letters, *(c.upper() for c in letters if len(c.upper()) == 1)}))


BEYOND_ASCII = both_cases("".join(LANGUAGE_LETTERS.values()))
LATIN = ASCII + BEYOND_ASCII
