"""The Latin labels, and the fields that narrow a reading to digits or to one case."""

from collections.abc import Callable, Iterable

from recognizer.errors import check_choice
from recognizer.scripts.languages import LANGUAGES

ASCII = "".join(map(chr, range(33, 127)))

FIELDS = {"digits": str.isdecimal, "upper": str.isupper, "lower": str.islower}
# The panel chooses these by itself, to suit the text field that it types into.
SUITED_FIELDS: dict[str, Callable[[str], bool]] = {
    "number": lambda label: label.isdecimal() or label in {*"+-.,()/"},
    "address": lambda label: label.isascii() and not label.isupper(),
}


def field_test(field: str) -> Callable[[str], bool]:
    """The function that says whether the field allows a character."""
    if field not in SUITED_FIELDS:
        check_choice(field, FIELDS, "field")
    return SUITED_FIELDS.get(field) or FIELDS[field]


def field_numbers(labels: Iterable[str]) -> list[int]:
    """Equal for the labels of one field; 0 for those of none.

    >>> field_numbers("7Aab?")
    [1, 2, 3, 3, 0]
    """
    return [sum(n * within(c) for n, within in enumerate(FIELDS.values(), 1)) for c in labels]


BEYOND_ASCII = "".join(
    sorted({c for language in LANGUAGES.values() for c in language.extra_labels})
)
LATIN = ASCII + BEYOND_ASCII
