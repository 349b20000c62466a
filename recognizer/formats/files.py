"""Reads any ink file, which is known by its content; and writes one, in the format of its name."""

from __future__ import annotations

import gc
import gzip
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path

from recognizer.errors import OwnhandError
from recognizer.formats import unipen, unipen_release
from recognizer.formats.contents import Contents, errors_at
from recognizer.formats.encoding import decoded
from recognizer.formats.limits import LIMITS, check_limit
from recognizer.formats.packing import (
    file_bytes,
    files_in_tar,
    ink_in_multipart,
    ink_in_zip,
    is_multipart,
    is_tar,
    is_zip,
)
from recognizer.formats.signatures import refusal
from recognizer.saving import write_whole
from recognizer.writing.sample import Sample

# Each is a module of this package, with `read`, `write` or both; it is imported when it is needed.
BEGINNINGS = {
    "rnote": r'\s*+\{\s*+(?:"version"\s*+:\s*+"[^"]*+"\s*+,\s*+)?"data"\s*+:\s*+\{',
    "jsonl": r"\s*+[{\[]",
    "zinnia": r"(?:\s*+;.*+)*+\s*+\(\s*+character\b",
    "unipen": r"(?:(?![ \t]*\.).{0,200}+\n){0,40}+[ \t]*+\.[A-Z_]{2,}+\s",
    "cellwriter": r"\s*+(?:version|window|options|recognize|blocks|sample)[ \t]++-?\d",
}
# What each stroke has once, with white space taken out. Counting these refuses a huge file at once.
STROKE_MARKS = {
    "rnote": (b'"brushstroke"',),
    "jsonl": (b"]]",),
    "zinnia": (b"((",),
    "unipen": (b".PEN_DOWN",),
    "cellwriter": (b";",),
    "inkml": (b"</trace>", b"</inkml:trace>"),
    "xournal": (b"</stroke>",),
    "tegaki": (b"</stroke>",),
}
XML_ROOTS = {
    "ink": "inkml",
    "xournal": "xournal",
    **dict.fromkeys(("character", "character-collection", "dictionary"), "tegaki"),
}
SUFFIXES = {
    "jsonl": (".jsonl", ".json", ".ndjson"),
    "inkml": (".inkml", ".xml"),
    "unipen": (".dat", ".unipen", ".unp"),
    "zinnia": (".sexp", ".s", ".zinnia"),
    "svg": (".svg",),
}
HEAD = 1 << 16  # bytes that tell the format
KNOWN = "JSON Lines, InkML, UNIPEN, Zinnia, Tegaki, Xournal++, Rnote or CellWriter"


class _NotInk(OwnhandError):
    pass


def _format_of(text: str) -> str:
    if re.match(r"\s*+<", text):
        from recognizer.formats.markup import root_name

        if (root := root_name(text)) in XML_ROOTS:
            return XML_ROOTS[root]
        raise _NotInk(f"XML of the kind <{root}> is not ink; ink is {KNOWN}")
    if name := next((n for n, start in BEGINNINGS.items() if re.match(start, text)), None):
        return name
    raise _NotInk("the file holds no writing" if not text.strip() else f"not an ink file: {KNOWN}")


def _read_file(path: Path, contents: Contents, encoding: str | None, exact: bool) -> None:
    if is_tar(data := file_bytes(path)):
        files = files_in_tar(data)
        contents.samples += unipen_release.release(files, files.get, contents.with_words)
        contents.is_release, contents.passed_over = (
            True,
            "files that are not UNIPEN's sets 1a to 1d",
        )
        return
    if is_multipart(data):
        parts = ink_in_multipart(data)
    elif told := refusal(data[:HEAD]):
        raise _NotInk(told)
    else:
        parts = ink_in_zip(data) if is_zip(data) else [data]
    for part in parts:
        # The format is told first, so that a file of another kind is not blamed on its encoding.
        name = _format_of(
            part[:HEAD]
            .replace(b"\0", b"")
            .lstrip(b"\xef\xbb\xbf\xfe\xff")
            .decode("latin-1")
            .replace("\r", "\n")
        )
        if len(part) > LIMITS["strokes in a file"]:
            bare = part.translate(None, b" \t\r\n\0")
            check_limit("strokes in a file", sum(map(bare.count, STROKE_MARKS[name])))
            del bare
        text = decoded(part, encoding, exact)
        if name == "unipen":
            unipen.read(text, contents, unipen_release.includes_beside(path))
        else:
            import_module(f"{__package__}.{name}").read(text, contents)


def _read_folder(path: Path, contents: Contents, encoding: str | None, exact: bool) -> None:
    root, paths = unipen_release.root_of(path), []
    for found in path.absolute().rglob("*"):
        paths += [found] * found.is_file()
        check_limit("files in a data set", len(paths))
    names = [found.relative_to(root).as_posix() for found in paths]
    sets = [unipen_release.ISOLATED, *[unipen_release.WORDS_AND_TEXTS] * contents.with_words]
    if any(pattern.fullmatch(name) for pattern in sets for name in names):
        files = unipen_release.files_under(root)
        contents.samples += unipen_release.release(names, files, contents.with_words)
        contents.is_release = True
        return
    for found in sorted(paths):
        with errors_at(found.relative_to(path.absolute())), suppress(_NotInk):
            _read_file(found, contents, encoding, exact)


@contextmanager
def _uncollected() -> Iterator[None]:
    """The collector would walk the growing list of samples again and again, and find nothing."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def read_contents(
    path: Path,
    encoding: str | None = None,
    exact: bool = True,
    labelled: bool = False,
    with_words: bool = False,
) -> Contents:
    """Of a file, or of the ink files in a folder. Unless `exact`, labels may be misspelt."""
    contents = Contents(labelled, with_words)
    with errors_at(path), _uncollected():
        (_read_folder if path.is_dir() else _read_file)(path, contents, encoding, exact)
        if not contents.samples and not contents.loose_pages:
            rest = f", only {contents.passed_over}" * bool(contents.passed_over)
            raise OwnhandError(f"the file holds no writing{rest}")
    return contents


def format_for(path: Path, default: str | None = None) -> str:
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if found := next((name for name, own in SUFFIXES.items() if suffix in own), default):
        return found
    usual = ", ".join(own[0] for own in SUFFIXES.values())
    raise OwnhandError(
        f"{path}: cannot tell the format; end the name in one of {usual}, or give --to"
    )


def formatted(samples: Sequence[Sample], name: str) -> bytes:
    write: Callable[[Sequence[Sample]], Iterable[str]] = import_module(
        f"{__package__}.{name}"
    ).write
    return b"".join(map(str.encode, write(samples)))


def write_samples(path: Path, samples: Sequence[Sample], name: str) -> None:
    """Whole or not at all; gzipped if the name ends in .gz."""
    data = formatted(samples, name)
    write_whole(path, gzip.compress(data, 6) if path.suffix.lower() == ".gz" else data)
