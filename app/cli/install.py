"""`ownhand install`."""

from __future__ import annotations

import re
import sys
from typing import Annotated

import typer

from recognizer.errors import OwnhandError


def quoted(argument: str) -> str:
    """One argument of an Exec line, by the Desktop Entry Specification."""
    escaped = re.sub(r'(["`$\\])', r"\\\1", argument).replace("\\", "\\\\").replace("%", "%%")
    return f'"{escaped}"'


def install(
    remove: Annotated[bool, typer.Option("--remove", help="Take it out again.")] = False,
) -> None:
    """Put Ownhand in the desktop's application menu, and among KDE's virtual keyboards."""
    import sysconfig
    from pathlib import Path

    import platformdirs

    import assets

    if sys.platform in ("win32", "darwin"):
        raise OwnhandError("this system has no desktop entries; make a shortcut to 'ownhand'")
    entry = platformdirs.user_data_path() / "applications" / "ownhand.desktop"
    icon = platformdirs.user_data_path() / "icons/hicolor/scalable/apps/ownhand.svg"
    command = quoted(str(Path(sysconfig.get_path("scripts"), "ownhand")))
    for path in entry, entry.with_stem("ownhand-kwin"), icon:
        if remove:
            path.unlink(missing_ok=True)
        else:
            text = (assets.FOLDER / path.name).read_text(encoding="utf-8")
            path.parent.mkdir(parents=True, exist_ok=True)
            text = text.replace("Exec=python", f"Exec={quoted(sys.executable)} -P")
            path.write_text(text.replace("Exec=ownhand", f"Exec={command}"), encoding="utf-8")
        print(f"{'Removed' if remove else 'Wrote'} {path}")
