"""Reading, beside Zinnia and beside an empty profile."""

import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from adaptation import Reader
from benchmarks.speed import zinnia
from benchmarks.speed.ratios import HEADER, in_turn, process, row, seconds
from benchmarks.tables import corpus, put_table
from profiles import ProfileStore
from profiles.folder import ProfileFolder
from recognizer.formats.files import write_samples
from recognizer.writing.sample import Sample

MANY = 10_000
PRACTISED = "Practised"


def practised_profile() -> str:
    """Taught 10,000 samples, unless it knows them already."""
    ProfileFolder().open(PRACTISED).learner().teach(corpus("digilets-dev")[:MANY])
    return PRACTISED


def ours(reader: Reader, samples: Sequence[Sample]) -> float:
    """Milliseconds a character."""
    return 1000 * seconds(lambda: [reader.read(s.ink).text for s in samples]) / len(samples)


def theirs(model: Path, samples: Sequence[Sample]) -> float:
    """Milliseconds a character, less the time to start."""
    whole, start = (
        process(zinnia.command(model, zinnia.written("some", own)))
        for own in (samples, samples[:1])
    )
    return 1000 * (whole - start) / (len(samples) - 1)


def run() -> None:
    many, unseen = corpus("digilets-dev")[:MANY], corpus("digilets-dev")[MANY:]
    hanzi, model = corpus("tegaki-test"), zinnia.latin_model()
    write_samples(file := zinnia.WORK / "many.jsonl", many, "jsonl")
    empty = partial(ours, Reader(), unseen)
    cases = [
        ("`Reader.read`, beside Zinnia", "ms", empty, partial(theirs, model, unseen), 2.5),
        (
            "`ownhand read` on 10,000, beside Zinnia",
            "s",
            partial(process, [sys.executable, "-m", "app", "read", file]),
            partial(process, zinnia.command(model, zinnia.written("many", many))),
            1,
        ),
        (
            "A read with 10,000 lessons, beside none",
            "ms",
            partial(ours, ProfileStore().open(practised_profile()).reader(), unseen),
            empty,
            1.5,
        ),
        (
            "A Chinese character, beside Zinnia",
            "ms",
            partial(ours, Reader("chinese"), hanzi),
            partial(theirs, zinnia.CHINESE_MODEL, hanzi),
            1 / 3,
        ),
        (
            "A Japanese character, beside Zinnia",
            "ms",
            partial(ours, Reader("japanese"), hanzi),
            partial(theirs, zinnia.JAPANESE_MODEL, hanzi),
            1 / 3,
        ),
    ]
    rows = [row(title, unit, in_turn(a, b), target) for title, unit, a, b, target in cases]
    put_table("reading", HEADER, rows)
