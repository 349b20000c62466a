"""Loads the panel's code, in the quickest order."""

from __future__ import annotations

import gc
import os
from collections.abc import Callable
from importlib import import_module


def load_panel() -> Callable[[str | None], int]:
    """Returns the function that runs it."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads would starve the ink
    gc.disable()
    # PySide6 reads, and keeps, the source of every module that is imported after it.
    import_module("app.model.session")
    from app.qt.launch import launch

    gc.freeze()  # modules live as long as the process, so the collector need not look at them
    gc.enable()
    return launch
