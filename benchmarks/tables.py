"""Puts measured tables into the docs, each between its pair of markers."""

import os
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from recognizer.corpus import read_samples
from recognizer.sample import Sample

DOCS = Path(__file__).parent.parent / "docs"
DATA = Path(os.environ.get("OWNHAND_DATA", DOCS.parent.parent / "shared" / "data"))


@cache
def corpus(name: str) -> list[Sample]:
    return read_samples(next(DATA.glob(f"*/{name}.jsonl.gz")), labelled=True)


def put_table(
    name: str, header: Sequence[str], rows: Iterable[Sequence[object]], file: str = "methods.md"
) -> None:
    def line(cells: Iterable[object]) -> str:
        return (
            "| " + " | ".join(f"{c:.1f}" if isinstance(c, float) else str(c) for c in cells) + " |"
        )

    table = "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])
    print(table, end="\n\n", flush=True)
    page, markers = DOCS / file, f"(<!-- {name} -->\n).*?(<!-- end -->)"
    text = page.read_text(encoding="utf-8")
    text, found = re.subn(markers, lambda m: f"{m[1]}{table}\n{m[2]}", text, count=1, flags=re.S)
    if not found:
        raise SystemExit(f"{page} has no marker for {name}")
    page.write_text(text, encoding="utf-8")
