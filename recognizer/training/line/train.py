"""Trains the line model, from labelled ink to `line.onnx`."""

from __future__ import annotations

import gc
from collections.abc import Sequence
from pathlib import Path

from recognizer.documents.line_samples import LineSample, read_line_samples
from recognizer.models.line.model import FILE
from recognizer.models.line.tokens import can_write
from recognizer.training.line.corpus import writing_of
from recognizer.training.line.course import LineCourse
from recognizer.training.line.export import export
from recognizer.training.line.loop import fit
from recognizer.training.loop import Progress
from recognizer.writing.sample import Sample

ROUNDS_AN_EPOCH = 7  # about as much ink as UNIPEN's words and lines hold, counting made-up lines


def _training_ink(files: Sequence[Path]) -> tuple[list[LineSample], list[Sample]]:
    """Words and lines; and the characters of files that hold mostly single ones."""
    lines: list[LineSample] = []
    characters: list[Sample] = []
    for file in files:
        found = read_line_samples(file, split="train", with_characters=True)
        mostly_single = sum(len(sample.label) == 1 for sample in found) > len(found) / 2
        for sample in found:
            if mostly_single and len(sample.label) == 1:
                characters.append(Sample(sample.ink, sample.label, sample.writer))
            elif can_write(sample.label):
                lines.append(sample)
    return lines, characters


def train(files: Sequence[Path], epochs: int, seed: int, folder: Path, progress: Progress) -> None:
    """From words and lines, and from characters, out of which other strings are spelt."""
    lines, characters = _training_ink(files)
    course = LineCourse(list(map(writing_of, lines)), characters)
    gc.freeze()  # or every collection would walk the whole corpus
    network = fit(course, epochs * ROUNDS_AN_EPOCH, seed, folder / "line.pt", progress)
    export(network, folder / FILE)
