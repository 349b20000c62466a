"""`ownhand convert`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from app.cli.options import Encoding, InkFile, Script
from recognizer.errors import OwnhandError, check_choice


def convert(
    file: InkFile,
    out: Annotated[
        Path | None,
        typer.Argument(
            metavar="[OUT]", help="Its ending says the format. By default, standard output."
        ),
    ] = None,
    to: Annotated[
        str | None, typer.Option(metavar="FORMAT", help="jsonl, inkml, unipen, zinnia or svg.")
    ] = None,
    script: Script = "latin",
    split: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of the UNIPEN release: train, dev or test.")
    ] = None,
    encoding: Encoding = None,
    force: Annotated[bool, typer.Option("--force", help="Replace OUT if it exists.")] = False,
) -> None:
    """Write ink in another format."""
    from recognizer.documents.samples import read_samples
    from recognizer.formats.files import SUFFIXES, format_for, formatted, write_samples
    from recognizer.scripts.registry import script_named

    out = None if out == Path("-") else out
    chosen = script_named(script)
    check_choice(to := to or (format_for(out) if out else "jsonl"), SUFFIXES, "format")
    if out and out.is_file() and out.stat().st_size and not force:
        raise OwnhandError(f"{out} exists already; --force replaces it")
    samples = read_samples(file, False, chosen, encoding, split)
    if out is None:
        sys.stdout.buffer.write(formatted(samples, to))
    else:
        write_samples(out, samples, to)
        typer.echo(f"Wrote {len(samples)} characters to {out}", err=True)
