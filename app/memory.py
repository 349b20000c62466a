"""Keeps the panel small."""

from __future__ import annotations

import ctypes
import linecache
import sys


def give_back() -> None:
    """Returns to the system what loading a model or a dictionary has freed, which glibc keeps."""
    linecache.clearcache()  # PySide6 fills it
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
