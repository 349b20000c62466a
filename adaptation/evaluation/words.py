"""Protocols on words. The ink that is read comes from rounds that were not taught."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from adaptation.evaluation.trials import Setup, Trial, Writer, writers
from recognizer import Ink
from recognizer.writing.sample import Sample

TAUGHT_ROUNDS = 2
WORDS = 250  # a writer
STRINGS = 60
STAGES = ("untaught", f"after {TAUGHT_ROUNDS} rounds")


def _stages(writer: Writer) -> Iterator[tuple[str, Callable[[Ink], str]]]:
    """Each stage, with what one ink reads as by itself during it."""
    for stage, rounds in zip(STAGES, (0, TAUGHT_ROUNDS), strict=True):
        for number in range(rounds):
            writer.play("", writer.round(number))
        yield stage, cache(lambda ink: writer.reader.read(ink).text)


def _alphabet(writer: Writer) -> list[str]:
    return [c for c, inks in writer.inks.items() if len(c) == 1 and len(inks) > TAUGHT_ROUNDS]


def _written(writer: Writer, text: str) -> list[Ink]:
    return [writer.inks[c][writer.rng.integers(TAUGHT_ROUNDS, len(writer.inks[c]))] for c in text]


def words(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """A passage a writer. A mark that they never wrote parts words; a letter, drops its word."""
    setup.need(setup.text, "a text (--text)")
    for writer in writers(samples, setup):
        known = set(_alphabet(writer))
        spaced = "".join(c if c in known or c.isalnum() else " " for c in setup.text)
        every = [word for word in spaced.split() if known.issuperset(word)]
        start = writer.rng.integers(max(1, len(every) - WORDS))
        passage = [(word, _written(writer, word)) for word in every[start : start + WORDS]]
        for stage, alone in _stages(writer):
            for word, inks in passage:
                yield Trial(writer.name, stage, word, writer.reader.read_word(inks).text)
                yield Trial(writer.name, f"{stage}, no dictionary", word, "".join(map(alone, inks)))


def strings(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """Random strings of 3 to 10 characters, scored by character: what the dictionary costs."""
    for writer in writers(samples, setup):
        if not (known := _alphabet(writer)):
            continue
        texts = ["".join(writer.rng.choice(known, n)) for n in writer.rng.integers(3, 11, STRINGS)]
        written = [(text, _written(writer, text)) for text in texts]
        for stage, alone in _stages(writer):
            for text, inks in written:
                word = writer.reader.read_word(inks)
                for truth, ink, reading in zip(text, inks, word.characters, strict=True):
                    yield Trial(writer.name, stage, truth, reading.text)
                    yield Trial(writer.name, f"{stage}, no dictionary", truth, alone(ink))
