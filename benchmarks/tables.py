"""Puts measured tables into the docs, each between its pair of markers."""

import os
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from recognizer.documents.samples import read_samples
from recognizer.writing.sample import Sample, by_writer

DOCS = Path(__file__).parent.parent / "docs"
DATA = Path(os.environ.get("OWNHAND_DATA", DOCS.parent.parent / "shared" / "data"))


@cache
def corpus(name: str) -> list[Sample]:
    return read_samples(next(DATA.glob(f"*/{name}.jsonl.gz")), labelled=True)


def halves() -> list[list[Sample]]:
    """Of `digilets-dev`: the writers that designs are chosen on, and those that are held out."""
    hands = list(by_writer(corpus("digilets-dev")).values())
    return [[sample for own in hands[first::2] for sample in own] for first in (0, 1)]


def put_table(name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Into whichever page has the marker of that name."""

    def line(cells: Iterable[object]) -> str:
        texts = (f"{c:.1f}" if isinstance(c, float) else str(c) for c in cells)
        return f"| {' | '.join(texts)} |"

    table = "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])
    print(table, end="\n\n", flush=True)
    markers = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.S)
    for page in DOCS.rglob("*.md"):
        if markers.search(text := page.read_text(encoding="utf-8")):
            page.write_text(markers.sub(lambda m: f"{m[1]}{table}\n{m[2]}", text), encoding="utf-8")
            return
    raise SystemExit(f"no page in {DOCS} has a marker for {name}")
