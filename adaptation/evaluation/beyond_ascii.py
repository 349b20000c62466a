"""Protocols on what English lacks: accented letters, and symbols that the model has never seen."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle

import numpy as np

from adaptation.evaluation.trials import Setup, Trial, writers
from recognizer import Box, Ink
from recognizer.scripts.composed_letters import Composer, base_letter
from recognizer.scripts.languages import LANGUAGES
from recognizer.writing.ink import bounds
from recognizer.writing.sample import Sample, by_label

SYMBOL_SAMPLES = 3  # taught, one after another
SYMBOL_PROBES = 4  # read, for each symbol
# The symbols that many hands write exactly as they write these letters.
TRUE_TWINS = {"ο": "oO0", "ν": "vV", "υ": "uU", "κ": "kK", "χ": "xX", "ρ": "pP", "ω": "wW"}
# Omniglot numbers the Greek letters instead.
TRUE_TWINS |= {
    f"greek-{'αβγδεζηθικλμνξοπρστυφχψω'.index(c) + 1:02}": twins for c, twins in TRUE_TWINS.items()
}


def _in_one_box(samples: Sequence[Sample]) -> list[Sample]:
    """Those with no box get the square that they were drawn in, as far as their ink shows it."""
    corners = np.array([bounds(sample.ink.strokes) for sample in samples])
    (left, top), (right, bottom) = corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)
    side = max(right - left, bottom - top)
    box = Box((left + right - side) / 2, (top + bottom - side) / 2, side, side)
    return [replace(s, ink=Ink(s.ink.strokes, s.ink.box or box)) for s in samples]


def boxed_symbols(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """`symbols` as in the panel, where the box no longer tells a symbol from a letter."""
    for trial in symbols(_in_one_box(samples), setup):
        yield trial
        if trial.stage.startswith("Latin, after"):
            read = trial.truth if trial.truth in TRUE_TWINS.get(trial.read, "") else trial.read
            yield replace(trial, stage=f"{trial.stage}, twins aside", read=read)


def symbols(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """Each Latin writer's reader is taught the symbols, in other hands than those it then reads."""
    setup.need(setup.second, "Latin ink beside the symbols (--with)")
    hands_of: dict[str, dict[str, Sample]] = {}
    for sample in samples:
        hands_of.setdefault(sample.label, {})[sample.writer] = sample
    for writer in writers(setup.second, setup):
        drawn = [writer.shuffled(list(hands.values())) for hands in hands_of.values()]
        drawn = [own for own in drawn if len(own) > SYMBOL_SAMPLES]
        probes = [sample for own in drawn for sample in own[SYMBOL_SAMPLES:][:SYMBOL_PROBES]]
        latin = writer.round(0) + writer.round(1)
        yield from writer.probe("Latin, before", latin)
        for count in range(1, SYMBOL_SAMPLES + 1):
            writer.play("", writer.shuffled([own[count - 1] for own in drawn]))
            if count in (1, SYMBOL_SAMPLES):
                yield from writer.probe(f"symbols, after {count}", probes)
                yield from writer.probe(f"Latin, after {count}", latin)


def accents(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """Synthetic: each writer's real letters under other people's real marks, read untaught."""
    composer = Composer([*setup.second, *samples])
    hands = list(writers(samples, setup))
    for code, language in LANGUAGES.items():
        for writer in hands:
            writer.reader = setup.new_reader(language=code)
            composed = []
            for label in filter(composer.can_compose, language.cased_letters):
                for ink in writer.inks.get(base_letter(label), [])[:2]:
                    strokes = composer.compose(label, ink.strokes, writer.rng)
                    composed.append(Sample(Ink(strokes, ink.box), label))
            yield from writer.probe(f"{code}: accented", composed)
            yield from writer.probe(f"{code}: ASCII", writer.round(0))


def real_letters(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """Real letters and signs beyond ASCII, untaught and case aside.

    Each is read once, and the languages that have its label take turns.
    """
    readers = {x: setup.new_reader(language=code) for code, x in LANGUAGES.items()}
    for label, own in by_label(samples).items():
        having = [x for x in readers if label in set(x.extra_labels)]
        for sample, language in zip(own, cycle(having)):
            reading = readers[language].read(sample.ink)
            read = label if language.lower(reading.text) == language.lower(label) else reading.text
            for stage in "letters" if label.isalpha() else "signs", "all":
                yield Trial(sample.writer, stage, label, read, reading.candidates[0].confidence)
