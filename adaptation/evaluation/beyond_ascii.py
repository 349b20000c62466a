"""Protocols on what English lacks: accented letters, and symbols that the model has never seen."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from adaptation.evaluation.trials import Setup, Trial, writers
from recognizer import Ink
from recognizer.scripts.composed_letters import Composer, base_letter
from recognizer.scripts.languages import LANGUAGES
from recognizer.writing.sample import Sample

SYMBOL_SAMPLES = 3  # taught, one after another
SYMBOL_PROBES = 4  # read, for each symbol


def symbols(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """Each Latin writer's reader is taught the symbols, in other hands than those it then reads."""
    setup.need(setup.second, "Latin ink beside the symbols (--with)")
    by_label: dict[str, dict[str, Sample]] = {}
    for sample in samples:
        by_label.setdefault(sample.label, {})[sample.writer] = sample
    for writer in writers(setup.second, setup):
        drawn = [writer.shuffled(list(hands.values())) for hands in by_label.values()]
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
            for label in filter(composer.can_compose, language.extra_labels):
                for ink in writer.inks.get(base_letter(label), [])[:2]:
                    strokes = composer.compose(label, ink.strokes, writer.rng)
                    composed.append(Sample(Ink(strokes, ink.box), label))
            yield from writer.probe(f"{code}: accented", composed)
            yield from writer.probe(f"{code}: ASCII", writer.round(0))
