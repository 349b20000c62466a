"""What people write between two spaces, as rough probabilities."""

from __future__ import annotations

# A run of letters and digits is a listed word, one of the writer's own, or one of these patterns.
LISTED = 0.9
PATTERNS = {  # the shares of lower case, upper case and digits: at the start, and after it
    "lower": (0.02, (1, 0, 0), (1, 0, 0)),
    "name": (0.02, (0, 1, 0), (1, 0, 0)),
    "capitals": (0.008, (0, 1, 0), (0, 1, 0)),
    "number": (0.02, (0, 0, 1), (0, 0, 1)),
    "part number": (0.006, (0, 0.7, 0.3), (0, 0.5, 0.5)),
    "identifier": (0.004, (0.8, 0, 0.2), (0.6, 0, 0.4)),
    "anything": (0.02, (0.42, 0.42, 0.16), (0.42, 0.42, 0.16)),
}
CODE = 0.012  # or it is capitals and then digits, or digits and then capitals
# Or the whole string is an amount, a date or a time: digits, with marks among them.
AMOUNT, AMOUNT_MARKS, AMOUNT_MARK = 0.01, "$€£°%.,:/-", 0.03
SAME_LENGTH = 0.15  # the chance that a string outside the list has any one length


OPENING = {'"(„“«': 8e-3, "'[$€£§#@-¿¡<»": 2e-3}
INNER = {"-": 6e-3, "'.,_@/:°": 2e-3}
CLOSING = {".,": 5e-2, '!?:;)"”»': 6e-3, "'%]-€°“«": 2e-3}
RARE_MARK = 4e-4
ALONE = {"-&+=/*.,?!:;<>€§«»": 3e-3, "|": 5e-5}  # with no letter or digit beside it


def mark_prior(label: str, usual: dict[str, float]) -> float:
    return next((prior for marks, prior in usual.items() if label in marks), RARE_MARK)
