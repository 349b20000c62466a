"""The settings that belong to a person, and travel with their profile."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields

from adaptation.methods import ADAPTERS, DEFAULT_METHOD, METHODS, method_named
from recognizer.scripts.languages import CODES, ENGLISH
from recognizer.scripts.registry import DEFAULT_SCRIPT, SCRIPTS
from recognizer.scripts.script import ALL_FORMS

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
    "language": CODES,
    "script": SCRIPTS,
    "forms": [ALL_FORMS, *(name for script in SCRIPTS.values() for name in script.forms)],
    "hand": ("right", "left"),
}


@dataclass(frozen=True)
class Preferences:
    """One person's choices, stored in their profile."""

    method: str = DEFAULT_METHOD
    language: str = ENGLISH.code
    hand: str = "right"
    script: str = DEFAULT_SCRIPT.name  # that the panel reads
    forms: str = ALL_FORMS  # of Chinese characters

    @classmethod
    def from_meta(cls, meta: Mapping[str, str]) -> Preferences:
        """A value that this version does not know takes its default."""
        names = [field.name for field in fields(cls)]
        return cls(**{name: meta[name] for name in names if meta.get(name) in CHOICES[name]})
