"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import uuid
from pathlib import Path

from recognizer.errors import OwnhandError


def write_whole(path: Path, data: bytes, private: bool = False) -> None:
    """What was there stays until the new content is safely on the disk."""
    target = Path(os.path.realpath(path))
    unfinished = target.parent / f".{uuid.uuid4().hex}.part"
    try:
        if path.exists() and not path.is_file():  # a device or a pipe
            path.write_bytes(data)
            return
        try:
            unfinished.touch(0o600 if private else 0o666)
            with unfinished.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            unfinished.replace(target)
        finally:
            unfinished.unlink(missing_ok=True)
    except OSError as error:
        raise OwnhandError(f"cannot write {path}: {error.strerror}") from None
