"""`ownhand evaluate`."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from app.cli.options import Json


def evaluate(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Labelled ink.")],
    as_json: Json = False,
) -> None:
    """Measure error % on labelled ink, within each field and with all classes allowed."""
    from adaptation import Reader
    from adaptation.evaluation.fields import field_errors
    from recognizer.formats.jsonl import read_samples

    results = {f.name: field_errors(Reader(), read_samples(f, labelled=True)) for f in files}
    if as_json:
        print(json.dumps(results))
        return
    for name, errors in results.items():
        print(name, *(f"{field} {error:.2f}" for field, error in errors.items()), sep="  ")
