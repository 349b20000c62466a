"""`ownhand profile`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from recognizer.errors import OwnhandError

if TYPE_CHECKING:
    from profiles.folder import ProfileFolder

cli = typer.Typer(help="Manage profiles.", no_args_is_help=True, rich_markup_mode=None)


def _folder() -> ProfileFolder:
    from profiles.folder import ProfileFolder

    return ProfileFolder()


@cli.command("list")
def list_profiles() -> None:
    """Print each profile's name."""
    found, problems = _folder().scan()
    for file in found:
        print(file.name)
    for problem in problems:
        print(f"ownhand: {problem}", file=sys.stderr)


@cli.command()
def create(name: str) -> None:
    """Start an empty profile."""
    _folder().create(name)


@cli.command()
def switch(name: str) -> None:
    """Choose the profile that the panel opens next."""
    from app.model.settings import SettingsFile

    folder = _folder()
    SettingsFile(folder.home).change(profile=folder.get(name).path.name)


@cli.command()
def rename(name: str, new_name: str) -> None:
    """Give a profile another name."""
    _folder().rename(name, new_name)


@cli.command()
def delete(
    name: str,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask, at a terminal.")] = False,
) -> None:
    """Delete a profile and all its lessons."""
    folder = _folder()
    folder.get(name)
    if not yes and sys.stdin.isatty():
        typer.confirm(f"Delete {name!r} and all that it has learnt?", abort=True, err=True)
    folder.delete(name)


@cli.command()
def export(
    name: str,
    file: Path,
    force: Annotated[bool, typer.Option("--force", help="Replace FILE if it exists.")] = False,
) -> None:
    """Copy a profile, with all its lessons, to a file."""
    from profiles.transfer import export_profile

    if file.exists() and not force:
        raise OwnhandError(f"{file} exists already; --force replaces it")
    export_profile(_folder().get(name), file)


@cli.command("import")
def import_(
    file: Path,
    name: Annotated[str | None, typer.Option("--name", help="By default, its own name.")] = None,
) -> None:
    """Make a new profile from an exported file, and print its name."""
    from profiles.transfer import import_profile

    print(import_profile(_folder(), file, name).name)
