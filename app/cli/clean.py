"""`ownhand clean`."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from app.cli.options import Json
from recognizer.errors import OwnhandError

if TYPE_CHECKING:
    from adaptation.teaching.cleaning import Suspect
    from recognizer.writing.sample import Sample


def _print(suspects: Sequence[Suspect], samples: Sequence[Sample], as_json: bool) -> None:
    for suspect in suspects:
        sample = samples[suspect.index]
        row: dict[str, Any] = {
            "sample": suspect.index + 1,
            "surprise": round(suspect.surprise, 4),
            "label": sample.label,
            "reading": suspect.reading,
            "writer": sample.writer,
        }
        plain = "{sample:>7}  {surprise:.2f}  {label!r} reads as {reading!r}  {writer}".format(
            **row
        )
        print(json.dumps(row, ensure_ascii=False) if as_json else plain)


def clean(
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="Labelled ink.")] = None,
    profile: Annotated[
        str | None, typer.Option(metavar="NAME", help="Clean this profile's lessons instead.")
    ] = None,
    out: Annotated[
        str | None, typer.Option(metavar="NEW", help="A new file, or a new profile's name.")
    ] = None,
    review: Annotated[
        bool, typer.Option("--review", help="Decide in a window; otherwise suspects are dropped.")
    ] = False,
    mode: Annotated[str, typer.Option(help="batch, interactive or bootstrap.")] = "batch",
    threshold: Annotated[
        float, typer.Option(min=0, max=2, help="The surprise above which a sample is suspect.")
    ] = 1.3,
    as_json: Json = False,
) -> None:
    """Rank samples by how surprising their labels are; with --out, write a cleaned copy."""
    from adaptation.teaching.cleaning import Cleaner
    from profiles.folder import ProfileFolder
    from recognizer.documents.samples import read_samples
    from recognizer.formats.files import format_for, write_samples
    from recognizer.writing.ink import Ink
    from recognizer.writing.sample import Sample

    if (file is None) == (profile is None):
        raise OwnhandError("give either a file or --profile")
    if review and out is None:
        raise OwnhandError("--review needs --out, since the input is never changed")
    folder = ProfileFolder()
    if out is not None and (Path(out).exists() if file else folder.find(out)):
        raise OwnhandError(f"{out} exists already; cleaning never overwrites")
    if file and out is not None and not Path(out).parent.is_dir():
        raise OwnhandError(f"{Path(out).parent}: no such folder")
    kind = format_for(Path(out), default="jsonl") if file and out else "jsonl"
    source = None if profile is None else folder.get(profile)
    stored = source.lessons() if source else []
    lessons = {
        x: x.ink for x in stored if x.script == Cleaner.script.name and isinstance(x.ink, Ink)
    }
    samples = (
        read_samples(file, labelled=True)
        if file
        else [Sample(ink, x.label) for x, ink in lessons.items()]
    )
    if not samples:
        raise OwnhandError(f"profile {profile!r} has no lessons in Latin script from the pen")

    cleaner = Cleaner(samples, mode, threshold)
    if review:
        from app.qt.dialogs.review import run_review

        if not run_review(cleaner, samples):
            raise OwnhandError("the review was closed without saving; nothing was written")
    elif out is None and mode == "batch":
        _print(cleaner.ranking(), samples, as_json)
    else:
        while suspects := cleaner.next_suspects():
            _print(suspects, samples, as_json)
            for suspect in suspects:
                cleaner.decide(suspect.index, None)
    if out is None:
        return
    if source:
        kept = [
            x if label == x.label else x.relabelled(label)
            for x, label in zip(lessons, cleaner.labels, strict=True)
            if label
        ]
        others = [lesson for lesson in stored if lesson not in lessons]
        folder.create(out, kept + others, source.meta())
    else:
        pairs = zip(samples, cleaner.labels, strict=True)
        write_samples(Path(out), [replace(s, label=label) for s, label in pairs if label], kind)
    typer.echo(
        f"Kept {sum(map(bool, cleaner.labels))} of {len(samples)} samples in {out}", err=True
    )
