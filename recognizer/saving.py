"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from recognizer.errors import OwnhandError


def _sync(path: Path, flags: int) -> None:
    descriptor = os.open(path, flags)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def replacing(path: Path, private: bool = False, durable: bool = True) -> Iterator[Path]:
    """Gives an empty file to fill. What was at `path` stays until that is complete."""
    target = Path(os.path.realpath(path))
    unfinished = target.parent / f"{target.name[:32]}.{uuid.uuid4().hex[:12]}.part"
    try:
        if target.exists() and not target.is_file():
            raise OwnhandError(f"cannot write {path}: it is not a plain file")
        try:
            unfinished.touch(0o600 if private else 0o666)
            yield unfinished
            if durable:
                _sync(unfinished, os.O_RDWR)
            unfinished.replace(target)
        finally:
            unfinished.unlink(missing_ok=True)
    except OSError as error:
        raise OwnhandError(f"cannot write {path}: {error.strerror}") from None
    if durable:
        with suppress(OSError):  # not every system can sync a folder
            _sync(target.parent, os.O_RDONLY)


def write_whole(path: Path, data: bytes, private: bool = False) -> None:
    if path.is_char_device() or path.is_fifo():
        path.write_bytes(data)
        return
    with replacing(path, private) as unfinished:
        unfinished.write_bytes(data)
