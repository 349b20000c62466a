"""Whether lessons in boxes help a printing writer's lines, and the reverse.

Many of UNIPEN's characters were cut from its lines, so no stroke that is taught is also read.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from adaptation import Reader
from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.learner import LineLearner
from adaptation.methods.lines.lessons import word_lesson
from benchmarks.lines.common import character_error, line_corpus, lines_by_writer, share
from benchmarks.tables import corpus, put_table
from recognizer import Ink
from recognizer.documents.line_samples import LineSample
from recognizer.features.line import strokes_of
from recognizer.training.line.spelling import Manner, Speller
from recognizer.training.line.texts import Texts
from recognizer.writing.sample import Sample, by_label, by_writer

LINES, SAMPLES, WORDS = 20, 3, 100  # lines taught; samples taught of a character; words spelt
FEWEST_LINES = 40


def _shapes(ink: Ink) -> set[bytes]:
    return {(s[:, :2] - s[0, :2] + 0.0).tobytes() for s in ink.strokes if len(s) > 5}


def _not_in(lines: Sequence[LineSample], characters: Sequence[Sample]) -> list[Sample]:
    taken = set().union(*(_shapes(line.ink) for line in lines))
    return [sample for sample in characters if not _shapes(sample.ink) & taken]


def _spelt_lessons(characters: Sequence[Sample]) -> Iterator[Lesson]:
    """Words put together from the writer's own characters."""
    rng, texts = np.random.default_rng(0), Texts()
    speller, manner = Speller(characters, rng), Manner("", 0.3, 0.05, 0)
    forms = (str, str, str, str.capitalize, str.upper)
    words = [forms[n % 5](texts.word("en", rng)) if n % 8 else texts.code(rng) for n in range(999)]
    for word in list(filter(speller.can_spell, words))[:WORDS]:
        ink = Ink(strokes_of(speller.word(word, manner, rng).path))
        yield word_lesson(ink, word, word, Kind.CONFIRMED)


def run() -> None:
    characters, in_lines, in_boxes = by_writer(corpus("unipen-dev")), [], []
    for writer, lines in lines_by_writer(line_corpus("unipen-lines-dev")).items():
        if len(lines) < FEWEST_LINES or writer not in characters:
            continue
        taught, rest = lines[:LINES], lines[LINES:]
        boxed = [
            s for own in by_label(_not_in(rest, characters[writer])).values() for s in own[:SAMPLES]
        ]
        stranger, learner = LineLearner(), LineLearner()
        learner.follow(_spelt_lessons(boxed))
        in_lines += [(s.label, stranger.read(s.ink).text, learner.read(s.ink).text) for s in rest]
        untaught, reader = Reader(), Reader()
        reader.lines.teach((line.ink, line.label) for line in taught)
        for s in _not_in(taught, characters[writer])[::2]:
            in_boxes.append((s.label, untaught.read(s.ink).text, reader.read(s.ink).text))
    lines_row = [character_error([(row[0], row[n]) for row in in_lines]) for n in (1, 2)]
    boxes_row = [share(row[0] != row[n] for row in in_boxes) for n in (1, 2)]
    rows = [
        [f"{len(in_lines)} lines, after {SAMPLES} samples of each character", *lines_row],
        [f"{len(in_boxes)} characters, after {LINES} lines", *boxes_row],
    ]
    put_table("line crossing", ["character error %", "untaught", "taught"], rows)
