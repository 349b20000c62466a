"""The settings that belong to a person, and travel with their profile."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields

from adaptation.methods import ADAPTERS, BASES, DEFAULT_METHOD, METHODS, method_named
from recognizer.alphabet import LANGUAGE_LETTERS

# What the panel offers: every pairing, and each option by itself.
OFFERED_METHODS = [
    *METHODS,
    *(
        f"{name}:{option}"
        for name in ADAPTERS
        for group in method_named(name).adapter.option_groups
        for option in group
    ),
]
CHOICES: dict[str, Collection[str]] = {
    "method": OFFERED_METHODS,
    "language": LANGUAGE_LETTERS,
    "script": BASES,
    "hand": ("right", "left"),
}


@dataclass(frozen=True)
class Preferences:
    method: str = DEFAULT_METHOD
    language: str = "en"
    hand: str = "right"
    script: str = "latin"  # that the panel reads

    @classmethod
    def from_meta(cls, meta: Mapping[str, str]) -> Preferences:
        """A value that this version does not know takes its default."""
        names = [field.name for field in fields(cls)]
        return cls(**{name: meta[name] for name in names if meta.get(name) in CHOICES[name]})
