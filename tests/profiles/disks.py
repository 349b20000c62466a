"""Disks that take no writes, for any user, root included."""

import resource
import sqlite3
from contextlib import contextmanager
from unittest.mock import patch


@contextmanager
def full_disk():
    """No file can be written to. Python ignores the signal, so each write fails."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def read_only():
    """SQLite opens each file as it does on a read-only disk."""
    connect = sqlite3.connect
    return patch("sqlite3.connect", lambda to, **how: connect(to.replace("=rw", "=ro"), **how))
