"""The protocols by name."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from adaptation.evaluation import beyond_ascii, characters, words
from adaptation.evaluation.trials import Setup, Trial
from recognizer.writing.sample import Sample

Protocol = Callable[[Sequence[Sample], Setup], Iterator[Trial]]

PROTOCOLS: dict[str, Protocol] = {
    "fields": characters.fields,
    "rounds": characters.rounds,
    "shuffled": characters.shuffled,
    "prose": characters.prose,
    "change": characters.change,
    "words": words.words,
    "strings": words.strings,
    "accents": beyond_ascii.accents,
    "symbols": beyond_ascii.symbols,
    "boxed-symbols": beyond_ascii.boxed_symbols,
    "real-letters": beyond_ascii.real_letters,
}
ANY_SCRIPT = ("fields", "rounds", "shuffled")
# Each of these has an untaught stage, or no other.
OWN_BASELINE = ("fields", "words", "strings", "accents", "boxed-symbols", "real-letters")
