"""`ownhand teach`."""

from __future__ import annotations

from typing import Annotated

import typer

from app.cli.options import Encoding, InkFile, Script
from recognizer.errors import check_choice


def teach(
    file: InkFile,
    profile: Annotated[str, typer.Option(metavar="NAME", help="The profile; created if new.")],
    script: Script = "latin",
    encoding: Encoding = None,
) -> None:
    """Learn a hand from labelled ink."""
    from adaptation.methods import BASES
    from profiles.folder import ProfileFolder
    from recognizer.corpus import read_samples

    check_choice(script, BASES, "script")
    samples = read_samples(file, True, script, encoding)
    learner = ProfileFolder().open(profile).learner(script)
    lessons = learner.teach(samples)
    if notice := learner.unlearnt(lessons):
        typer.echo(f"ownhand: {notice}", err=True)
    known = len(samples) - len(lessons)
    print(
        f"Taught {len(lessons)} samples to {profile}" + (f" ({known} known already)" * bool(known))
    )
