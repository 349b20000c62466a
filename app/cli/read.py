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
    from adaptation.engine.transcript import Entry
    from adaptation.methods.lines.reading import LineReading
    from adaptation.reading import Candidate
    from recognizer.documents.layout.page import Page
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
    readings = learner.candidates(inks, field, top or 1)
    if top:
        sys.stdout.writelines(f"{_json_line(candidates)}\n" for candidates in readings)
    else:
        print("".join(candidates[0].label for candidates in readings))


def _remarks(page: Page, entries: Sequence[Entry]) -> list[str]:
    """Lines for standard error."""
    from adaptation.engine.transcript import remarks_on

    said = [", ".join(remarks)] if (remarks := remarks_on(page, entries)) else []
    said += ["no handwriting was found"] * (not entries)
    if page.other_script:
        said.append(f"it seems to be in another script; try --script {page.other_script}")
    return [f"ownhand: page {page.number}: {remark}\n" for remark in said]


def _read_pages(
    learner: Learner, name: str, pages: Pages, field: str | None, top: int | None
) -> None:
    from adaptation.engine.transcript import Transcriber, notice_of_missing_letters, text_of
    from app.cli.progress_bar import progress_bar

    transcriber = Transcriber(learner, field, top)
    lines, remarks = list[str](), list[str]()
    if notice := notice_of_missing_letters(learner):
        remarks.append(f"ownhand: {notice}\n")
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
                if entries or page.left_out or count > 1:  # or the error that follows says it
                    remarks += _remarks(page, entries)
                advance(page.number, count)
    finally:  # the pages before a damaged one are worth having
        print("".join(f"{line}\n" for line in lines), end="", flush=True)
        print(*remarks, sep="", end="", file=sys.stderr)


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
    """A row in which no word can be read is only counted."""
    from adaptation.engine.transcript import Entry
    from recognizer.documents.layout.page import Placed
    from recognizer.models.line.tokens import UNREAD

    has_printed = False
    for page, _ in pages:
        text, entries = "", list[Entry]()
        for ink in page.rows:
            line = read_line(ink, text)
            entries += (
                Entry(Placed(x.ink, x.rectangle), "", False, x.candidates) for x in line.words
            )
            if line.text.strip(f" {UNREAD}"):
                text += f"{line.text}\n"
                if top:
                    print(*_json_lines_of(line, top, page=page.number), sep="\n")
        if text and not top:
            print("\n" * has_printed + text, end="", flush=True)
            has_printed = True
        print(*_remarks(page, entries), sep="", end="", file=sys.stderr)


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
        str | None,
        typer.Option(metavar="L", help="Its letters and words, such as pl; or two, as en+pl."),
    ] = None,
    lines: Lines = False,
    rotate: Annotated[
        int | None,
        typer.Option(metavar="DEGREES", help="Turn it clockwise first: 0, 90, 180 or 270."),
    ] = None,
    dictionary: Annotated[
        bool, typer.Option(help="Whether the line model uses the dictionary.")
    ] = True,
    as_json: Json = False,
) -> None:
    """Print the text of an ink file, a scan or a photo."""
    from adaptation.engine.learner import Learner
    from adaptation.methods.lines.learner import reads_lines
    from profiles.folder import ProfileFolder
    from recognizer.documents.opening import (
        ink_contents,
        is_scan,
        note_pages,
        row_pages,
        scanned_pages,
    )
    from recognizer.formats.contents import Contents

    if rotate not in (None, 0, 90, 180, 270):
        raise OwnhandError(f"--rotate takes 0, 90, 180 or 270, not {rotate}")
    pages, turns = is_scan(file), None if rotate is None else rotate // 90
    if lines and (pages or method):
        raise OwnhandError("--lines reads ink with the line model: not a picture, and no --method")
    if profile is None:
        learner = Learner(script, method, language=language or "en", pages=pages)
    else:
        learner = ProfileFolder().get(profile).learner(script, method, language, pages)
    learner.adapter.allowed(field)  # a wrong field is refused before any work
    count = top if as_json else None
    contents = Contents() if pages else ink_contents(file, turns)
    inks = [sample.ink for sample in contents.samples]
    in_rows = bool(contents.loose_pages) and method is None and reads_lines(learner.script)
    if lines or in_rows:
        read_line = _line_reader(learner, field, dictionary)
    elif not dictionary:
        raise OwnhandError("--no-dictionary is for the line model, which is not used here")

    if pages:
        scanned = scanned_pages(file, learner.script, field, turns=turns)
        _read_pages(learner, file.name, scanned, field, count)
    elif lines:
        _read_line_samples(read_line, inks, count)
    elif inks:
        _read_samples(learner, inks, field, count)
    if in_rows:
        _read_rows(read_line, row_pages(contents, learner.script), count)
    elif contents.loose_pages:
        _read_pages(learner, file.name, note_pages(contents, learner.script, field), field, count)
