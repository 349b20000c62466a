"""What Ownhand writes, it and others read back."""

import shutil
import subprocess
import unicodedata
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer import Box, Ink
from recognizer.formats import inkml, jsonl, unipen, zinnia
from recognizer.formats.contents import Contents
from recognizer.formats.files import formatted
from recognizer.writing.sample import Sample
from tests.corpus import write_jsonl
from tests.letters import letter

AWKWARD = ["<b>", "&amp;", '")(', " ", "a b", "%20", "\\n", ";", "\n.PEN_DOWN", "é", "中", "\\"]
LABELS = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=("Cs", "Cc", "Cn")), max_size=5
).map(lambda text: unicodedata.normalize("NFC", text))
NUMBERS = st.integers(-9999, 9999) | st.floats(-1e6, 1e6).map(lambda x: round(x, 9))
SIDES = st.integers(1, 2000) | st.floats(0.01, 1e4)
STROKES = st.integers(2, 4).flatmap(
    lambda n: st.lists(st.lists(NUMBERS, min_size=n, max_size=n), min_size=1, max_size=5)
)
BOXES = st.builds(Box, NUMBERS, NUMBERS, SIDES, SIDES, st.sampled_from([None, (4, 6.5)]))
INKS = st.builds(Ink, st.lists(STROKES, min_size=1, max_size=3), st.none() | BOXES)
SAMPLES = st.lists(st.builds(Sample, INKS, LABELS, LABELS), min_size=1, max_size=3)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=80)


def through(module, samples):
    module.read("".join(module.write(samples)), contents := Contents())
    return contents.samples


@pytest.mark.parametrize("module", [jsonl, inkml, unipen])
@seeded
@given(SAMPLES)
def test_everything_comes_back(module, samples):
    assert through(module, samples) == samples


@seeded
@given(SAMPLES)
def test_zinnia_keeps_all_but_time_pressure_and_the_finest_detail(samples):
    for back, sample in zip(through(zinnia, samples), samples, strict=True):
        box, strokes = sample.ink.box, [stroke[:, :2] for stroke in sample.ink.strokes]
        assert (back.label, back.writer, back.ink.box) == (sample.label, sample.writer, box)
        side = max(np.ptp(np.vstack(strokes), axis=0).max(), box.width if box else 0)
        side = max(side, box.height if box else 0, 1e-3)
        for ours, theirs in zip(strokes, back.ink.strokes, strict=True):
            assert np.allclose(ours, theirs, rtol=0, atol=side / 1000)


def test_a_label_stays_text_in_svg():
    sheet = ElementTree.fromstring(formatted([Sample(letter("H"), c) for c in AWKWARD], "svg"))
    assert [text.text for text in sheet.findall(".//{*}text")] == AWKWARD
    assert len(sheet.findall(".//{*}path")) == len(AWKWARD)


@pytest.mark.skipif(not shutil.which("zinnia_learn"), reason="needs zinnia-utils")
def test_zinnia_learns_from_what_we_write_and_reads_it(ownhand, tmp_path):
    labels = {"H": "中", "4": "4", "e": '")('}
    file = write_jsonl(
        tmp_path / "ink", [(labels[c], letter(c, n)) for n in range(5) for c in labels]
    )
    ownhand("convert", file, ink := tmp_path / "ink.sexp")
    subprocess.run(["zinnia_learn", ink, tmp_path / "model"], check=True, capture_output=True)
    lines = subprocess.check_output(["zinnia", "-n", "1", "-m", tmp_path / "model", ink], text=True)
    assert [line.split()[0] for line in lines.splitlines()[1::2]] == ["中", "4", '"%29%28'] * 5


def test_convert_goes_by_the_name_and_overwrites_only_when_told(ownhand, tmp_path):
    file = last = write_jsonl(tmp_path / "ink", [("<b>", letter("H"))])
    for name in "a.INKML", "b.dat.gz", "c.jsonl":
        ownhand("convert", last, last := tmp_path / name)
    assert ownhand("convert", last) == file.read_text()
    assert "exists already" in ownhand("convert", file, last, fails=True)
    ownhand("convert", file, last, "--to", "svg", "--force")
    assert last.read_text().startswith("<svg")
    assert "cannot tell the format" in ownhand("convert", file, tmp_path / "x.doc", fails=True)
