"""The error that every layer raises for input it cannot accept."""

from collections.abc import Iterable


class OwnhandError(ValueError):
    """Bad input or an unusable file. The message is one line, fit to show to the user."""


def check_choice(value: object, choices: Iterable[str], what: str) -> None:
    if value not in (known := list(choices)):
        raise OwnhandError(f"unknown {what} {value!r}; choose from {', '.join(known)}")
