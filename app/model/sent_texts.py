"""The texts sent in this run, so that the writer can get one back. In memory only."""

from __future__ import annotations

MOST = 500


class SentTexts:
    """One text a page of the draft. Keys from the on-screen keyboard run together."""

    def __init__(self) -> None:
        self._texts: dict[int, str] = {}

    @property
    def newest_first(self) -> list[str]:
        return [text for text in reversed(self._texts.values()) if text.strip()]

    def keep(self, page: int, text: str) -> None:
        """A page below zero is loose text, which is in no box."""
        last = next(reversed(self._texts), 0)
        if page < 0 and last < 0:
            self._texts[last] += text
        elif text:
            self._texts = dict(list(self._texts.items())[-MOST:]) | {page: text}

    def forget(self, page: int | None = None) -> None:
        """By default, the last."""
        self._texts.pop(next(reversed(self._texts), 0) if page is None else page, None)
