"""Error with nothing taught: within each field, and with every class allowed."""

from __future__ import annotations

from collections.abc import Sequence

from adaptation import Reader
from recognizer.alphabet import ASCII, FIELDS
from recognizer.sample import Sample


def field_errors(reader: Reader, samples: Sequence[Sample]) -> dict[str, float]:
    known = [s for s in samples if len(s.label) == 1 and s.label in ASCII]
    errors = {}
    for field in *FIELDS, None:
        chosen = [s for s in known if field is None or FIELDS[field](s.label)]
        if chosen:
            wrong = sum(reader.read(s.ink, field).text != s.label for s in chosen)
            errors[field or "all"] = 100 * wrong / len(chosen)
    return errors
