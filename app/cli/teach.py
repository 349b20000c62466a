"""`ownhand teach`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from app.cli.options import Encoding, InkFile, Lines, Script


def _teach_lines(file: Path, profile: str, script: str, encoding: str | None) -> None:
    from adaptation.methods.lines.learner import check_reads_lines
    from adaptation.reader import line_learner_beside
    from profiles.folder import ProfileFolder
    from recognizer.documents.line_samples import read_line_samples
    from recognizer.scripts.registry import script_named

    check_reads_lines(script_named(script))
    samples = read_line_samples(file, encoding)
    learner = line_learner_beside(ProfileFolder().open(profile).learner(script))
    lessons = learner.teach((sample.ink, sample.label) for sample in samples)
    if job := learner.tuning_due():
        job.run()  # which leaves its cache, so that the first reading need not wait
    print(f"Taught {len(lessons)} new words from {len(samples)} samples to {profile}")


def teach(
    file: InkFile,
    profile: Annotated[str, typer.Option(metavar="NAME", help="The profile; created if new.")],
    script: Script = "latin",
    encoding: Encoding = None,
    lines: Lines = False,
) -> None:
    """Learn a hand from labelled ink."""
    from profiles.folder import ProfileFolder
    from recognizer.documents.samples import read_samples
    from recognizer.scripts.registry import script_named

    if lines:
        _teach_lines(file, profile, script, encoding)
        return
    samples = read_samples(file, True, script_named(script), encoding)
    learner = ProfileFolder().open(profile).learner(script)
    lessons = learner.teach(samples)
    if notice := learner.notice_of_unlearnt_labels(lessons):
        typer.echo(f"ownhand: {notice}", err=True)
    known = len(samples) - len(lessons)
    print(
        f"Taught {len(lessons)} samples to {profile}" + (f" ({known} known already)" * bool(known))
    )
