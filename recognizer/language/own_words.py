"""The words that one writer uses, spelt and capitalised as they do."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

CORRECTED = 2e-4  # the frequency of a word that the writer spelt out
ACCEPTED = 2e-6  # added each time that a word is let stand, since it may hold an overlooked error


class OwnWords:
    """One writer's words, each with the frequency that the decoder gives it."""

    def __init__(self) -> None:
        self._words: dict[tuple[int, str], dict[str, float]] = defaultdict(dict)
        self.pairs: set[str] = set()  # of neighbouring characters, for text with no spaces

    def add(self, text: str, corrected: bool) -> None:
        """Learns each run of letters and digits: `x86_64` teaches `x86`."""
        if not text.isascii():
            self.pairs.update(map(str.__add__, text, text[1:]))
        for word in re.findall(r"[^\W_]{2,}", text):
            if not word.isdecimal():
                known = self._words[len(word), word[0]]
                frequency = known.get(word, 0) + (CORRECTED if corrected else ACCEPTED)
                known[word] = min(frequency, CORRECTED)

    def starting(self, letters: Iterable[str], length: int) -> Iterator[tuple[str, float]]:
        """The words of that length that begin with one of the letters, with their frequencies."""
        for letter in letters:
            yield from self._words.get((length, letter), {}).items()
