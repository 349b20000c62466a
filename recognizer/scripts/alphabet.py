"""The Latin labels, and the fields that narrow a reading to digits or to one case."""

from collections.abc import Iterable

from recognizer.scripts.languages import LANGUAGES, both_cases

ASCII = "".join(map(chr, range(33, 127)))

FIELDS = {"digits": str.isdecimal, "upper": str.isupper, "lower": str.islower}


def field_numbers(labels: Iterable[str]) -> list[int]:
    """Equal for the labels of one field; 0 for those of none.

    >>> field_numbers("7Aab?")
    [1, 2, 3, 3, 0]
    """
    return [sum(n * within(c) for n, within in enumerate(FIELDS.values(), 1)) for c in labels]


BEYOND_ASCII = both_cases("".join(language.letters for language in LANGUAGES.values()))
LATIN = ASCII + BEYOND_ASCII
