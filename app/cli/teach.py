"""`ownhand teach`."""

from __future__ import annotations

from typing import Annotated

import typer

from app.cli.options import Encoding, InkFile, Script


def teach(
    file: InkFile,
    profile: Annotated[str, typer.Option(metavar="NAME", help="The profile; created if new.")],
    script: Script = "latin",
    encoding: Encoding = None,
) -> None:
    """Learn a hand from labelled ink."""
    from profiles.folder import ProfileFolder
    from recognizer.documents.samples import read_samples
    from recognizer.scripts.registry import script_named

    samples = read_samples(file, True, script_named(script), encoding)
    learner = ProfileFolder().open(profile).learner(script)
    lessons = learner.teach(samples)
    if notice := learner.notice_of_unlearnt_labels(lessons):
        typer.echo(f"ownhand: {notice}", err=True)
    known = len(samples) - len(lessons)
    print(
        f"Taught {len(lessons)} samples to {profile}" + (f" ({known} known already)" * bool(known))
    )
