"""Keeps the panel's memory use low."""

from __future__ import annotations

import ctypes
import linecache
import sys


def release_freed_memory() -> None:
    """Returns to the system what loading a model or a dictionary has freed, which glibc keeps."""
    linecache.clearcache()  # PySide6 fills it
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
