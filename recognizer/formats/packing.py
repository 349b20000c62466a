"""The bytes of a file, out of whatever it was packed in. Nothing is ever unpacked to disk."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from recognizer.errors import OwnhandError
from recognizer.formats.limits import MEGABYTE, check_limit

COMPRESSIONS: dict[bytes, tuple[str, Callable[[IO[bytes]], Any]]] = {
    b"\x1f\x8b": ("gzip", gzip.open),
    b"BZh": ("bzip2", bz2.open),
    b"\xfd7zXZ\0": ("xz", lzma.open),
}
INK_IN_ZIP = re.compile(r"content\.xml|(\w+/)+ink/ink\d*\.xml")  # of Xournal++, and of Office
# Any header lines, and then the first boundary, with the headers of its part.
BOUNDARY = re.compile(
    rb"(?:\xef\xbb\xbf)?(?:(?:HTTP/|[\w-]++:|[ \t]).*+\n){0,40}+\s*+"
    rb"--([!#-~]{1,70}+)\r?\n(?i:content-)"
)
INK_ROOT = re.compile(rb"<(?:\w+:)?ink[\s>]")


@contextmanager
def _unpacking(kind: str) -> Iterator[None]:
    damage = zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, EOFError, OSError
    try:
        yield
    except OwnhandError:
        raise
    except (*damage, ValueError, OverflowError, RecursionError):
        raise OwnhandError(f"the {kind} file is damaged or cut short") from None
    except RuntimeError:
        raise OwnhandError(f"the {kind} file is encrypted, or packed in an unusual way") from None


def _drained(stream: IO[bytes], limit: str, before: int = 0) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(4 * MEGABYTE):
        check_limit(limit, before + data.tell() + len(chunk))
        data.write(chunk)
    return data.getvalue()


def file_bytes(path: Path) -> bytes:
    """Decompressed, if they were compressed."""
    try:
        check_limit("bytes in a file", path.stat().st_size)
        with path.open("rb") as file:
            data = _drained(file, "bytes in a file")
    except OSError as error:
        raise OwnhandError(error.strerror) from None
    for magic, (kind, opened) in COMPRESSIONS.items():
        if data.startswith(magic):
            with _unpacking(kind), opened(io.BytesIO(data)) as stream:
                return _drained(stream, "bytes when unpacked")
    return data


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def ink_in_zip(data: bytes) -> list[bytes]:
    parts: list[bytes] = []
    check_limit("files in a data set", data.count(b"PK\x01\x02"))
    with _unpacking("zip"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        total, names = 0, filter(INK_IN_ZIP.fullmatch, archive.namelist())
        for name in sorted(names, key=lambda name: (len(name), name)):
            if archive.getinfo(name).compress_type > zipfile.ZIP_DEFLATED:
                raise NotImplementedError  # the other methods cannot be unpacked a piece at a time
            with archive.open(name) as stream:
                parts.append(_drained(stream, "bytes when unpacked", total))
            total += len(parts[-1])
    if not parts:
        raise OwnhandError(
            "this zip file holds neither a Xournal++ notebook nor Office ink; export it as a PDF"
        )
    return parts


def is_multipart(data: bytes) -> bool:
    return bool(BOUNDARY.match(data))


def ink_in_multipart(data: bytes) -> list[bytes]:
    """The InkML among the parts that OneNote's service sends, with or without their heading."""
    from email import message_from_bytes

    found = BOUNDARY.match(data)
    assert found
    check_limit("files in a data set", data.count(b"\n--" + found[1]))
    heading = b'Content-Type: multipart/mixed; boundary="%b"\n\n' % found[1]
    with _unpacking("multipart"):
        parts = [
            body
            for part in message_from_bytes(heading + data[found.start(1) - 2 :]).walk()
            if isinstance(body := part.get_payload(decode=True), bytes)
            and ("inkml" in part.get_content_type() or INK_ROOT.search(body[:2048]))
        ]
    if not parts:
        raise OwnhandError("this multipart file holds no InkML; ask OneNote for includeInkML=true")
    return parts


def is_tar(data: bytes) -> bool:
    return data[257:262] == b"ustar"


def files_in_tar(data: bytes) -> dict[str, bytes]:
    """Plain files alone: a link could lead anywhere."""
    files = {}
    with _unpacking("tar"), tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for number, member in enumerate(archive):
            check_limit("files in a data set", number)
            if member.isfile() and not member.issparse():
                files[member.name] = data[member.offset_data : member.offset_data + member.size]
    return files
