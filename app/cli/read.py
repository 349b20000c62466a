"""`ownhand read`."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.options import Json, Lines, Method, Script
from recognizer.errors import OwnhandError

if TYPE_CHECKING:
    from adaptation.engine.learner import Learner
    from adaptation.methods.lines.reading import LineReading
    from adaptation.reading import Candidate
    from recognizer.documents.opening import Pages
    from recognizer.writing.ink import Ink

    ReadLine = Callable[[Ink, str], LineReading]  # takes the text before, too


def _json_line(candidates: Sequence[Candidate], **place: object) -> str:
    ranked = [{"label": c.label, "confidence": c.confidence} for c in candidates]
    return json.dumps(
        {"text": candidates[0].label, "candidates": ranked, **place}, ensure_ascii=False
    )


def _read_samples(
    learner: Learner, inks: Sequence[Ink], field: str | None, top: int | None
) -> None:
    for candidates in learner.candidates(inks, field, top or 1):
        sys.stdout.write(f"{_json_line(candidates)}\n" if top else candidates[0].label)
    print(end="" if top else "\n")


def _read_pages(
    learner: Learner, name: str, pages: Pages, field: str | None, top: int | None
) -> None:
    from adaptation.engine.transcript import Transcriber, text_of
    from app.cli.progress_bar import progress_bar

    transcriber = Transcriber(learner, field, top)
    lines: list[str] = []
    try:
        with progress_bar(name) as advance:
            for page, count in pages:
                entries = transcriber.read(page)
                if top:
                    lines += (
                        _json_line(
                            e.candidates[:top], page=page.number, rectangle=e.placed.rectangle
                        )
                        for e in entries
                    )
                elif entries:
                    lines += [""] * bool(lines) + [text_of(entries)]
                advance(page.number, count)
    finally:  # the pages before a damaged one are worth having
        print("".join(f"{line}\n" for line in lines), end="")


def _json_lines_of(line: LineReading, top: int, **place: object) -> Iterator[str]:
    """One for each character, with the rectangle around its ink."""
    from recognizer.documents.layout.page import around

    for word in line.words:
        for ink, candidates in zip(word.letter_inks(), word.letter_candidates(top), strict=True):
            if candidates[0].label != " ":
                yield _json_line(candidates, **place, rectangle=around((ink or word.ink).strokes))


def _line_reader(learner: Learner, field: str | None, dictionary: bool) -> ReadLine:
    from adaptation.reader import line_learner_beside

    lines = line_learner_beside(learner)
    return lambda ink, before: lines.read(ink, field, before=before, dictionary=dictionary)


def _read_line_samples(read_line: ReadLine, inks: Sequence[Ink], top: int | None) -> None:
    for ink in inks:
        line = read_line(ink, "")
        print(_json_line(line.candidates[:top]) if top else line.text)


def _read_rows(read_line: ReadLine, pages: Pages, top: int | None) -> None:
    for count, (page, _) in enumerate(pages):
        text = ""
        for ink in page.rows:
            line = read_line(ink, text)
            text += f"{line.text}\n"
            if top:
                print(*_json_lines_of(line, top, page=page.number), sep="\n")
        if not top:
            print("\n" * bool(count) + text, end="")


def read(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Ink, an image or a PDF.")],
    profile: Annotated[
        str | None, typer.Option(metavar="NAME", help="Read in this hand; otherwise untaught.")
    ] = None,
    script: Script = "latin",
    field: Annotated[
        str | None, typer.Option(metavar="F", help="Allow only digits, upper or lower.")
    ] = None,
    top: Annotated[int, typer.Option(min=1, metavar="N", help="Candidates in --json.")] = 10,
    method: Method = None,
    language: Annotated[
        str | None, typer.Option(metavar="L", help="Allow its accents: de, es, fi, fr, pt or sv.")
    ] = None,
    lines: Lines = False,
    dictionary: Annotated[
        bool, typer.Option(help="Whether the line model uses the dictionary.")
    ] = True,
    as_json: Json = False,
) -> None:
    """Print the text of an ink file, a scan or a photo."""
    from adaptation.engine.learner import Learner
    from adaptation.methods.lines.learner import reads_lines
    from profiles.folder import ProfileFolder
    from recognizer.documents.opening import is_scan, note_pages, row_pages, scanned_pages
    from recognizer.formats.contents import Contents
    from recognizer.formats.files import read_contents

    pages = is_scan(file)
    if lines and (pages or method):
        raise OwnhandError("--lines reads ink with the line model: not a picture, and no --method")
    if profile is None:
        learner = Learner(script, method, language=language or "en", pages=pages)
    else:
        learner = ProfileFolder().get(profile).learner(script, method, language, pages)
    learner.adapter.allowed(field)  # a wrong field is refused before any work
    count = top if as_json else None
    contents = Contents() if pages else read_contents(file, exact=False)
    inks = [sample.ink for sample in contents.samples]
    in_rows = bool(contents.loose_pages) and method is None and reads_lines(learner.script)
    if lines or in_rows:
        read_line = _line_reader(learner, field, dictionary)
    elif not dictionary:
        raise OwnhandError("--no-dictionary is for the line model, which is not used here")

    if pages:
        _read_pages(learner, file.name, scanned_pages(file, learner.script, field), field, count)
    elif lines:
        _read_line_samples(read_line, inks, count)
    elif inks:
        _read_samples(learner, inks, field, count)
    if in_rows:
        _read_rows(read_line, row_pages(contents, learner.script), count)
    elif contents.loose_pages:
        _read_pages(learner, file.name, note_pages(contents, learner.script, field), field, count)
