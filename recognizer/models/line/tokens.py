"""What the line network writes: letters, and after a letter its mark as a token of its own.

So a mark that was learnt on one letter is read on any, and a language without it can ignore it.
"""

from __future__ import annotations

import unicodedata

from recognizer.writing.ink import Array

BLANK = "\0"  # CTC's "nothing new here"
UNREAD = "\ufffd"  # a drawing or a scribble
GRAVE, ACUTE, CIRCUMFLEX, TILDE, BREVE, DOT = "\u0300\u0301\u0302\u0303\u0306\u0307"
DIAERESIS, RING, DOUBLE_ACUTE, CARON = "\u0308\u030a\u030b\u030c"
CEDILLA, OGONEK, SLASH = "\u0327\u0328\u0337"
COMMA_BELOW = "\u0326"  # by hand, a cedilla
MARKS = GRAVE + ACUTE + CIRCUMFLEX + TILDE + BREVE + DOT + DIAERESIS + RING + DOUBLE_ACUTE
MARKS += CARON + CEDILLA + OGONEK + SLASH
TOKENS = BLANK + "".join(map(chr, range(32, 127))) + "ßæÆœŒı¿¡·€£" + MARKS + UNREAD
NUMBERS = {token: number for number, token in enumerate(TOKENS)}

_SLASHED = {"ł": "l" + SLASH, "Ł": "L" + SLASH, "ø": "o" + SLASH, "Ø": "O" + SLASH}
_AS_WRITTEN = str.maketrans(
    {**_SLASHED, COMMA_BELOW: CEDILLA, "’": "'", "‘": "'", "“": '"', "”": '"', "–": "-"}
)


def to_tokens(text: str) -> str:
    """
    >>> [len(to_tokens(word)) for word in ("Lodz", "Łódź")]
    [4, 7]
    """
    return unicodedata.normalize("NFD", text).translate(_AS_WRITTEN)


def letters_and_marks(text: str) -> tuple[str, dict[int, str]]:
    """The text without its marks; and each mark, by its letter's place."""
    letters, marks = "", {}
    for token in to_tokens(text):
        if token in MARKS:
            marks[len(letters) - 1] = token
        else:
            letters += token
    return letters, marks


def from_tokens(tokens: str, letters: str = "") -> str:
    """The text. A language's `letters` say whether a hook below is a cedilla or a comma.

    >>> from_tokens(to_tokens("Łódź")), from_tokens("s" + CEDILLA, "ș"), from_tokens("s" + CEDILLA)
    ('Łódź', 'ș', 'ş')
    """
    if tokens.isascii():
        return tokens
    for letter, spelling in _SLASHED.items():
        tokens = tokens.replace(spelling, letter)
    if "ș" in letters:
        tokens = tokens.replace(CEDILLA, COMMA_BELOW)
    return unicodedata.normalize("NFC", tokens)


def can_write(text: str) -> bool:
    """Whether the network has a token for every part of `text`."""
    return all(token in NUMBERS and token != BLANK for token in to_tokens(text))


def without_spaces(probabilities: Array) -> Array:
    """The network's output for ink that is known to be one word: a space counts as a blank."""
    joined = probabilities.copy()
    joined[:, NUMBERS[BLANK]] += joined[:, NUMBERS[" "]]
    joined[:, NUMBERS[" "]] = 0
    return joined


def token_numbers(text: str) -> list[int]:
    return [NUMBERS[token] for token in to_tokens(text)]
