"""Any ink file as separate characters, for teaching, measuring, training and converting."""

from __future__ import annotations

from pathlib import Path

from recognizer.documents import oneness_for
from recognizer.errors import OwnhandError, check_choice
from recognizer.formats.files import read_contents
from recognizer.formats.unipen_release import SPLITS, split_of
from recognizer.layout.strokes import characters_in
from recognizer.sample import Sample


def _split(sheet: Sample, script: str) -> list[Sample]:
    """The characters have labels if they are as many as the sheet's text has."""
    characters, rest = characters_in(sheet.ink, script, oneness_for(script))
    labels = list("".join(sheet.label.split()))
    labels = labels if len(labels) == len(characters) else [""] * len(characters)
    pairs = zip(characters + rest, labels + [""] * len(rest), strict=True)
    return [Sample(ink, label, sheet.writer) for ink, label in pairs]


def read_samples(
    path: Path,
    labelled: bool = False,
    script: str = "latin",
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
    sheets = [sheet for sheet in contents.sheets.values() if sheet.label or not labelled]
    loose = (sample for sheet in sheets for sample in _split(sheet, script))
    if samples := contents.samples + [s for s in loose if s.label or not labelled]:
        return samples
    cause = "its text cannot be matched to separated characters" if sheets else "it has no labels"
    raise OwnhandError(f"{path}: {cause}; open it in the panel, and correct what is read")
