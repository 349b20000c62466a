"""Files that other programs wrote."""

import gzip
import io
import zipfile

import numpy as np
import pytest

from profiles.folder import ProfileFolder
from recognizer import Ink
from recognizer.writing.sample import Sample
from tests.corpus import data_file, hand
from tests.ink_files import cellwriter, loose_strokes, tegaki, xournal
from tests.letters import letter


def real(name):
    return data_file("formats").joinpath(name).read_bytes()


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("cellwriter_profile", "!"),
        ("crohme_HAMEX.inkml", "2 n - 1"),
        ("crohme_MathBrush.inkml", r"j \lt \lambda ( n )"),
        ("crohme_MfrDB.inkml", "- 1 + 2 3 + 4"),
        ("tegaki_character.xml", "防"),
        ("tegaki_test.charcol", "一 一 一 三 三 二"),
        ("zinnia_character.sexp", "防"),
    ],
)
def test_labelled_characters(contents, name, labels):
    found = contents(real(name))
    assert ([sample.label for sample in found.samples], found.loose_pages) == (labels.split(), {})


@pytest.mark.parametrize(
    ("name", "strokes"),
    [
        ("inkmljs_ink1.inkml", 13),
        ("inkmljs_ink2.inkml", 7),
        ("onenote_multiple_contexts.inkml", 555),
        ("onenote_web.inkml", 6),
        ("word_output.inkml", 1),
        ("unipen_pri_ink.dat", 135),
        ("xournalpp_strokes.xopp", 10),
        ("xournalpp_zip.xopp", 1),
    ],
)
def test_loose_ink(contents, name, strokes):
    assert [len(sheet.ink.strokes) for sheet in contents(real(name)).loose_pages.values()] == [
        strokes
    ]


def test_highlighter_is_not_text(contents):
    with pytest.raises(ValueError, match="only highlighter"):
        contents(real("highlighter_onenote.inkml"))
    marked = xournal([np.eye(2)], extra='<stroke tool="highlighter">0 0 9 9</stroke>')
    assert contents(marked).loose_pages[1].ink == Ink([np.eye(2)])


def test_real_files_are_read_the_right_way_up(ownhand):
    folder = data_file("formats")
    for name in "tegaki_character.xml", "zinnia_character.sexp":
        assert ownhand("read", folder / name, "--script", "chinese") == "防\n"
    text = ownhand("read", folder / "unipen_uji_w01.txt", "--field", "lower")
    assert sum(map(str.__eq__, text, "abcdefghijklmnopqrstuvwxyz")) >= 23


def test_a_cellwriter_profile_brings_its_training(ownhand, tmp_path):
    errors = {"before": 0, "after": 0}
    for number in range(4):  # one writer's errors are too few to tell
        inks, profile = hand(number), ProfileFolder().open(str(number))
        taught = [Sample(ink, c) for c in inks for ink in inks[c][:3]]
        (tmp_path / "profile").write_text(cellwriter(taught))
        before = profile.learner()
        ownhand("teach", tmp_path / "profile", "--profile", profile.name)
        for stage, learner in ("before", before), ("after", profile.learner()):
            errors[stage] += sum(learner.read(ink).text != c for c in inks for ink in inks[c][3:])
    assert errors["after"] < errors["before"]


def zipped(text):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/xournal++")
        archive.writestr("content.xml", text)
    return data.getvalue()


@pytest.mark.parametrize("packed", [zipped, gzip.compress])
def test_a_notebook_is_split_into_pages_lines_and_words(ownhand, tmp_path, packed):
    pages = ["Hit the", "42 hat"], ["Tea"]
    strokes = (
        loose_strokes([[None if c == " " else letter(c) for c in line] for line in page])
        for page in pages
    )
    (tmp_path / "NOTES.XOPP").write_bytes(packed(xournal(*strokes).encode()))
    assert ownhand("read", tmp_path / "NOTES.XOPP") == "Hit the\n42 hat\n\nTea\n"


def test_evaluate_takes_a_tegaki_collection(ownhand, tmp_path):
    (tmp_path / "set").write_text(tegaki([Sample(letter("H"), c) for c in "HT"]))
    assert "T→H 1" in ownhand("evaluate", tmp_path / "set")
