"""Any ink file as separate characters, for teaching, measuring, training and converting."""

from __future__ import annotations

from pathlib import Path

from recognizer.documents.notes.strokes import characters_in
from recognizer.documents.scoring import character_scorer
from recognizer.errors import OwnhandError, check_choice
from recognizer.formats.files import read_contents
from recognizer.formats.unipen_release import SPLITS, split_of
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.scripts.script import Script
from recognizer.writing.sample import Sample


def _split(page: Sample, script: Script) -> list[Sample]:
    """The characters have labels if they are as many as the page's text has."""
    characters, rest = characters_in(page.ink, script, character_scorer(script))
    labels = list("".join(page.label.split()))
    labels = labels if len(labels) == len(characters) else [""] * len(characters)
    pairs = zip(characters + rest, labels + [""] * len(rest), strict=True)
    return [Sample(ink, label, page.writer) for ink, label in pairs]


def read_samples(
    path: Path,
    labelled: bool = False,
    script: Script = DEFAULT_SCRIPT,
    encoding: str | None = None,
    split: str | None = None,
) -> list[Sample]:
    """With `labelled`, a character must have a label, and loose ink with none is passed over.

    `split` chooses among the writers of the UNIPEN release; any other file is taken whole.
    """
    if split is not None:
        check_choice(split, SPLITS, "split")
    contents = read_contents(path, encoding, labelled=labelled)
    if contents.is_release and split:
        return [sample for sample in contents.samples if split_of(sample) == split]
    pages = [page for page in contents.loose_pages.values() if page.label or not labelled]
    loose = (sample for page in pages for sample in _split(page, script))
    if samples := contents.samples + [s for s in loose if s.label or not labelled]:
        return samples
    cause = "its text cannot be matched to separated characters" if pages else "it has no labels"
    advice = "teach it with --lines, or " * bool(pages) + "open it in the panel"
    raise OwnhandError(f"{path}: {cause}; {advice}, and correct what is read")
