"""Where each Latin character stands on the line, which no training set records for all of them."""

import unicodedata

X_HEIGHT_LETTERS = "acemnorsuvwxzæœıø"

# The middle of the character, in capital heights above the baseline.
_MIDDLES = {
    0.85: "'\"`^°“”",
    0.6: "*",
    0.42: "()[]{}|/\\@fit§",
    0.35: "-~=+<>«»·",
    0.3: X_HEIGHT_LETTERS + ":",
    0.2: ";j¿¡",
    0.05: "gpqy",
    0.03: ".",
    -0.03: ",_„",
}
MID_LINE = 0.4


def middle(label: str) -> float:
    """
    >>> middle("'") > middle("É") > middle("E") > middle("e") > middle(",")
    True
    """
    letter, *marks = list(unicodedata.normalize("NFD", label))
    plain = next((height for height, labels in _MIDDLES.items() if letter in labels), 0.5)
    if not marks or letter == "i":
        return plain
    return plain + (-0.15 if marks[0] in "\u0326\u0327\u0328" else 0.17)
