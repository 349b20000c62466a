"""Gathers the commands."""

from __future__ import annotations

from typing import Annotated

import typer

from app.cli import clean, convert, doctor, evaluate, install, profile, read, teach, train
from app.cli.panel import load_panel
from recognizer.errors import OwnhandError

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
cli.command()(read.read)
cli.command()(teach.teach)
cli.add_typer(profile.cli, name="profile")
cli.command()(convert.convert)
cli.command()(evaluate.evaluate)
cli.command()(train.train)
cli.command()(clean.clean)
cli.command()(install.install)
cli.command()(doctor.doctor)


@cli.callback(invoke_without_command=True)
def panel(
    context: typer.Context,
    profile: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Open the panel with this profile, creating it if new."),
    ] = None,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Handwriting input that learns your hand. With no command, opens the panel."""
    if version:
        from importlib import metadata

        print(f"ownhand {metadata.version('ownhand')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        raise typer.Exit(load_panel()(profile))
    if profile is not None:
        raise OwnhandError(f"put --profile after '{context.invoked_subcommand}', not before it")
