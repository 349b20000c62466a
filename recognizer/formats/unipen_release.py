"""A UNIPEN data set: where its includes are, and how the train_r01_v07 release is divided."""

from __future__ import annotations

import posixpath
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from recognizer.errors import OwnhandError
from recognizer.formats import unipen
from recognizer.formats.contents import Contents, errors_at
from recognizer.formats.encoding import decoded
from recognizer.formats.packing import file_bytes
from recognizer.writing.ink import Ink
from recognizer.writing.sample import Sample

ISOLATED = re.compile(r"(.*/)?data/1[a-d]/([^/]+)/.*")  # sets 1a to 1d: single characters
WORDS_AND_TEXTS = re.compile(r"(.*/)?data/[678]/([^/]+)/.*")
SEGMENT_LINE = re.compile(r"^\.SEGMENT[ \t]+(\S+).*\n?", re.M)
SPLITS = "train", "dev", "test"
ALL_TRAIN = "val", "gmd", "ibm"  # their writer ids do not tell people apart
LIGATURE = "\\@"

Files = Callable[[str], bytes | None]  # by a path within the data set's folder


def files_under(root: Path) -> Files:
    def fetch(name: str) -> bytes | None:
        try:
            path = (root / name).resolve()
            present = path.is_file()
        except (OSError, ValueError, RuntimeError):
            return None
        if not path.is_relative_to(root.resolve()):
            raise _outside(name)
        return file_bytes(path) if present else None

    return fetch


def _outside(name: str) -> OwnhandError:
    return OwnhandError(f"the include {name!r} reaches outside the data set's folder")


def includes_from(files: Files, folders: Iterable[str]) -> unipen.Includes:
    def fetch(name: str) -> str | None:
        paths = [posixpath.normpath(posixpath.join(f, name.replace("\\", "/"))) for f in folders]
        if not (inside := [path for path in paths if path.split("/")[0] not in ("..", "")]):
            raise _outside(name)
        data = next((data for path in inside if (data := files(path)) is not None), None)
        return None if data is None else decoded(data, exact=False)

    return fetch


def root_of(path: Path) -> Path:
    """The folder with `include` in it, if the path is in the `data` beside that; else its own."""
    path = path.absolute()
    roots = (p.parent for p in (path, *path.parents) if p.name in ("data", "include"))
    own = path if path.is_dir() else path.parent
    return next((r for r in roots if (r / "include").is_dir() and (r / "data").is_dir()), own)


def includes_beside(path: Path) -> unipen.Includes:
    root = root_of(path)
    own = path.absolute().parent.relative_to(root).as_posix()
    return includes_from(files_under(root), [own, "include"])


def split_of(sample: Sample) -> str:
    """For a sample of `release`."""
    _, contributor, checksum = sample.writer.split("/")
    digit = 9 if contributor in ALL_TRAIN else int(checksum, 16) % 10
    return "test" if digit < 2 else "dev" if digit == 2 else "train"


def _anonymous(sample: Sample, contributor: str) -> Sample:
    """A writer is known only by a checksum, so that none is named."""
    checksum = zlib.crc32(re.sub("[^a-z0-9]", "", sample.writer.lower()).encode())
    ink = Ink([stroke[:, :2] for stroke in sample.ink.strokes])
    return Sample(ink, sample.label, f"unipen/{contributor}/{checksum:08x}")


def _only_coarsest(text: str) -> str:
    """Without the segments that lie within others: the words of a text, the letters of a word."""
    levels = {found[1].upper() for found in SEGMENT_LINE.finditer(text)}
    coarsest = next((level for level in reversed(unipen.RUNS_OF_TEXT) if level in levels), None)
    return SEGMENT_LINE.sub(lambda found: found[0] * (found[1].upper() == coarsest), text)


def release(names: Iterable[str], files: Files, words: bool = False) -> Iterator[Sample]:
    """The isolated characters; and with `words`, the words and texts too."""
    for name in sorted(names):
        if found := ISOLATED.fullmatch(name) or (words and WORDS_AND_TEXTS.fullmatch(name)):
            contents, includes = Contents(), includes_from(files, [f"{found[1] or ''}include"])
            with errors_at(name):
                text = decoded(files(name) or b"", exact=False)
                unipen.read(
                    text if found.re is ISOLATED else _only_coarsest(text), contents, includes
                )
            runs = () if found.re is ISOLATED else contents.loose_pages.values()
            for sample in (*contents.samples, *(run for run in runs if run.label)):
                if sample.label != LIGATURE:
                    yield _anonymous(sample, found[2])
