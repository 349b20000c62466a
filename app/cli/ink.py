"""`ownhand read` and `ownhand teach`."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Annotated

import typer

from app.cli.options import InkFile, Json, Method


def read(
    file: InkFile,
    profile: Annotated[
        str | None, typer.Option(metavar="NAME", help="Read in this hand; otherwise untaught.")
    ] = None,
    script: Annotated[str, typer.Option(metavar="S", help="The script: latin.")] = "latin",
    field: Annotated[
        str | None, typer.Option(metavar="F", help="Allow only digits, upper or lower.")
    ] = None,
    top: Annotated[int, typer.Option(min=1, metavar="N", help="Candidates in --json.")] = 10,
    method: Method = None,
    language: Annotated[
        str | None, typer.Option(metavar="L", help="Allow its accents: de, es, fi, fr, pt or sv.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Print the text of an ink file."""
    from adaptation.learner import Learner
    from profiles.folder import ProfileFolder
    from recognizer.formats.jsonl import read_samples

    if profile is None:
        learner = Learner(script, method, language=language or "en")
    else:
        learner = ProfileFolder().get(profile).learner(script, method, language)
    observations = learner.observe([sample.ink for sample in read_samples(file)])
    readings = [learner.reading(seen, field, top if as_json else 1) for seen in observations]
    if not as_json:
        print("".join(reading.text for reading in readings))
        return
    for reading in readings:
        line = {"text": reading.text, "candidates": [asdict(c) for c in reading.candidates]}
        print(json.dumps(line, ensure_ascii=False))


def teach(
    file: InkFile,
    profile: Annotated[str, typer.Option(metavar="NAME", help="The profile; created if new.")],
) -> None:
    """Learn a hand from labelled ink."""
    from profiles.folder import ProfileFolder
    from recognizer.formats.jsonl import read_samples

    samples = read_samples(file, labelled=True)
    learner = ProfileFolder().open(profile).learner()
    lessons = learner.teach(samples)
    if notice := learner.unlearnt(lessons):
        typer.echo(f"ownhand: {notice}", err=True)
    known = len(samples) - len(lessons)
    print(
        f"Taught {len(lessons)} samples to {profile}" + (f" ({known} known already)" * bool(known))
    )
