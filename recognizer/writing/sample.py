"""Ink as a corpus holds it: with its label and its writer, where they are known."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from recognizer.errors import OwnhandError
from recognizer.writing.ink import Ink

NOT_TEXT = re.compile("[\0\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Sample:
    """One ink, with its label and its writer; either may be empty."""

    ink: Ink
    label: str = ""
    writer: str = ""


def checked_text(text: object, what: str) -> str:
    """`text` in composed Unicode, so that both spellings of é are one label or name."""
    if not isinstance(text, str):
        raise OwnhandError(f"{what} must be text, not {text!r}")
    if not text:
        raise OwnhandError(f"{what} cannot be empty")
    if NOT_TEXT.search(text):
        raise OwnhandError(f"{what} is not valid text: {text!r}")
    return unicodedata.normalize("NFC", text)


def by_writer(samples: Iterable[Sample]) -> dict[str, list[Sample]]:
    """Each writer's samples in their first order, with the writers sorted by name."""
    groups = defaultdict(list)
    for sample in samples:
        groups[sample.writer].append(sample)
    return dict(sorted(groups.items()))


def by_label(samples: Iterable[Sample]) -> dict[str, list[Sample]]:
    groups = defaultdict(list)
    for sample in samples:
        groups[sample.label].append(sample)
    return dict(groups)
