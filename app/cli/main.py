"""The entry point: gathers the commands, and turns errors into one line."""

from __future__ import annotations

import io
import os
import sys
import warnings
from contextlib import suppress
from typing import Annotated

import typer

from app.cli import clean, convert, evaluate, install, profile, read, teach, train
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
        from app.qt.launch import launch

        raise typer.Exit(launch(profile))
    if profile is not None:
        raise OwnhandError(f"put --profile after '{context.invoked_subcommand}', not before it")


def _discard_output() -> None:
    """Or Python would try to flush it once more as it exits, and complain."""
    with suppress(OSError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def run() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    warnings.formatwarning = lambda message, *_, **__: f"ownhand: {message}\n"
    try:
        try:
            cli(prog_name="ownhand")
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except BrokenPipeError:  # whoever was reading has had enough
        _discard_output()
        sys.exit(1)
    except OwnhandError as error:
        sys.exit(f"ownhand: {error}")
    except OSError as error:
        _discard_output()
        sys.exit(f"ownhand: {error.filename or 'error'}: {error.strerror or error}")
