"""The entry point: runs the panel or a command, and turns errors into one line."""

from __future__ import annotations

import io
import os
import sys
import warnings
from contextlib import suppress

from app.cli.panel import load_panel
from recognizer.errors import OwnhandError


def _dispatch() -> None:
    if not sys.argv[1:]:  # the panel starts sooner without the commands
        sys.exit(load_panel()(None))
    from app.cli.commands import cli

    cli(prog_name="ownhand")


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
            _dispatch()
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
