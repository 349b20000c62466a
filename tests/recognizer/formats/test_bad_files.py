"""A damaged or an outsized file gives ink or our own error, and nothing else."""

import gzip
import io
import os
import re
import subprocess
import sys
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer import Ink
from recognizer.errors import OwnhandError
from recognizer.formats.files import formatted, read_contents
from recognizer.formats.limits import LIMITS, MEGABYTE
from recognizer.writing.sample import Sample
from tests.corpus import ROOT
from tests.ink_files import cellwriter, tegaki, xournal
from tests.letters import BOX
from tests.recognizer.formats.test_inkml import CASES, ink
from tests.recognizer.formats.test_producers import zipped

SOME = [Sample(Ink([[[1, 2], [3, 4.5]], [[5, 6]]], BOX), label, "w") for label in "aé"]
NOTEBOOK = xournal(SOME[0].ink.strokes).encode()
FILES = {name: formatted(SOME, name) for name in ("jsonl", "inkml", "unipen", "zinnia")} | {
    "rich inkml": ink("".join(body for body, _ in list(CASES.values())[::-1])).encode(),
    "tegaki": tegaki(SOME).encode(),
    "cellwriter": cellwriter(SOME).encode(),
    "xournal": NOTEBOOK,
    "gzip": gzip.compress(NOTEBOOK, mtime=0),
    "zip": zipped(NOTEBOOK),
}
WORDS = [
    "nan",
    "inf",
    "1e999",
    "-1",
    "0",
    "null",
    "true",
    "[]",
    "{}",
    '"',
    "'",
    "(",
    ")",
    "<",
    ">",
    "&",
    "#",
    "*",
    "?",
    ":",
    ",",
    ";",
    "-",
    "²",
    "\\ud800",
    "\x00",
]
PIECES = st.sampled_from([*map(str.encode, WORDS), b"", b"\n", b"9" * 5000]) | st.binary(max_size=3)
EDITS = st.lists(st.tuples(st.integers(0, 9999), PIECES | st.integers(0, 9999)), max_size=4)
EXAMPLES = int(os.environ.get("OWNHAND_EXAMPLES", 150))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", FILES)
@settings(derandomize=True, database=None, deadline=None, max_examples=EXAMPLES)
@given(edits=EDITS)
def test_an_edited_file_gives_ink_or_our_error(tmp_path_factory, name, edits):
    tokens = re.findall(rb"[\w.]+|.", FILES[name], re.S)
    for place, piece in edits:
        own = tokens[piece % len(tokens)] if isinstance(piece, int) else piece
        tokens[place % len(tokens)] = own
    (path := tmp_path_factory.getbasetemp() / "edited").write_bytes(b"".join(tokens))
    try:
        found = read_contents(path)
    except OwnhandError as error:
        assert str(error).startswith(str(path))
    else:
        assert all(sample.ink.strokes for sample in [*found.samples, *found.loose_pages.values()])


def zip_bomb():
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as made:
        made.writestr("content.xml", bytes(LIMITS["bytes when unpacked"] + 1))
    return data.getvalue()


def views_of_views():
    twice = '<traceGroup id="g{0}"><traceView traceDataRef="g{1}"/><traceView traceDataRef="g{1}"/>'
    groups = "</traceGroup>".join(twice.format(n + 1, n) for n in range(40))
    return ink(f'<trace id="g0">1 2</trace>{groups}</traceGroup>')


OUTSIZED = {
    "gzip": (lambda: gzip.compress(bytes(MEGABYTE)) * 5000, "bytes when unpacked"),
    "zip": (zip_bomb, "bytes when unpacked"),
    "deep XML": (lambda: "<ink>" + "<traceGroup>" * 200_000, "levels of nesting"),
    "deep JSON": (lambda: '{"strokes": ' + "[" * 200_000, "not valid JSON"),
    "deep Zinnia": (lambda: "(character (strokes " + "(" * 200_000, "strokes are missing"),
    "entities": (lambda: '<!DOCTYPE ink [<!ENTITY a "1 2">]><ink>&a;</ink>', "entities"),
    "views": (views_of_views, "too many"),
    "strokes": (lambda: f'{{"strokes": {[[[1, 2]]] * 1001}}}', "strokes in a character"),
    "points": (lambda: ink(f"<trace>{'1 2,' * 100_001}</trace>"), "points in a character"),
    "page": (lambda: xournal([], extra="<stroke>1 2</stroke>" * 20_001), "strokes on a page"),
}
CAPPED = """
import resource, sys
from pathlib import Path
from recognizer.formats.files import OwnhandError, read_contents
resource.setrlimit(resource.RLIMIT_DATA, (800 << 20, 800 << 20))
for path in sys.argv[1:]:
    try:
        read_contents(Path(path))
    except OwnhandError as error:
        print(error)
"""


def test_past_a_limit_a_file_is_refused_under_a_memory_cap(tmp_path):
    causes = {tmp_path / "large": "bytes in a file; the limit is 200 MB"}
    with (tmp_path / "large").open("wb") as sparse:
        sparse.truncate(1 << 33)
    for name, (made, cause) in OUTSIZED.items():
        (tmp_path / name).write_bytes(data.encode() if isinstance(data := made(), str) else data)
        causes[tmp_path / name] = cause
    command = [sys.executable, "-c", CAPPED, *causes]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    lines = subprocess.check_output(command, cwd=ROOT, env=environment, text=True).splitlines()
    for line, cause in zip(lines, causes.values(), strict=True):
        assert cause in line
