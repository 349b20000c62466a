"""Real handwriting for the tests that need it."""

import json
import os
from functools import cache
from pathlib import Path

import pytest

from recognizer.documents.samples import read_samples
from recognizer.formats.jsonl import ink_to_record
from recognizer.writing.sample import by_writer

ROOT = Path(__file__).parent.parent
DATA = Path(os.environ.get("OWNHAND_DATA", ROOT.parent / "shared" / "data"))


def data_file(name):
    if not DATA.is_dir():
        pytest.skip("needs the handwriting collections; set OWNHAND_DATA (docs/data.md)")
    return DATA / name


@cache
def corpus(name):
    return read_samples(next(data_file("").glob(f"*/{name}.jsonl.gz")))


def design_half(name):
    """Every other writer's samples. No test is gated on the rest, the held-out half."""
    return [sample for own in list(by_writer(corpus(name)).values())[::2] for sample in own]


def hand(number):
    """One DigiLeTs writer of the design half: for each character, its five inks."""
    inks = {}
    for sample in list(by_writer(design_half("digilets-dev")).values())[number]:
        inks.setdefault(sample.label, []).append(sample.ink)
    return inks


def write_jsonl(path, labelled):
    lines = [json.dumps({"label": label, **ink_to_record(ink)}) for label, ink in labelled]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def spelt(text, inks, sample=0):
    """The text in one `hand`. Marks, which that lacks, stay as names of synthetic letters."""
    return [inks[c][sample] if c in inks else c for c in text]
