"""IBus counts a cursor's place in characters. Qt counts in UTF-16, and GNOME Shell 43 in bytes."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from app.delivery.focus import Focus

UNITS = {"utf-32-le": 4, "utf-16-le": 2, "utf-8": 1}  # each encoding, and its unit's bytes


def _in_characters(text: str, offset: int, encoding: str) -> int | None:
    """None if the offset lies beyond the text, or within a character."""
    data, end = text.encode(encoding), offset * UNITS[encoding]
    with suppress(UnicodeDecodeError):
        return len(data[:end].decode(encoding)) if end <= len(data) else None
    return None


class OffsetUnit:
    """Finds out which of them one program means, from what it reports."""

    def __init__(self) -> None:
        self._possible = list(UNITS)

    def placed(self, focus: Focus, text: str, cursor: int, anchor: int, committed: str) -> Focus:
        """With the text, unless the cursor could be in two places. `committed` was sent last."""
        places = {
            unit: (start, end)
            for unit in self._possible
            if (start := _in_characters(text, cursor, unit)) is not None
            and (end := _in_characters(text, anchor, unit)) is not None
        }
        fitting = {u: p for u, p in places.items() if text[: p[0]].endswith(committed)} or places
        self._possible = list(fitting) or list(UNITS)
        found, at_the_end = set(fitting.values()), (len(text), len(text))
        if at_the_end in found or len(found) == 1:
            return focus.with_text(text, *max(found))
        return replace(focus, before=None, cursor_moved=True)
