import tarfile
from collections import Counter

import pytest

from recognizer import Ink
from recognizer.documents.samples import read_samples
from recognizer.formats.unipen_release import SPLITS, split_of
from tests.corpus import corpus, data_file

INK = """.COORD X Y
.WRITER_ID 7
.PEN_DOWN
0 10
0 5
0 0
.PEN_UP
3 3
.PEN_DOWN
4 9
8 9
.PEN_UP
"""


@pytest.fixture
def data_set(tmp_path):
    for folder in "include/x", "data/1a":
        (tmp_path / "set" / folder).mkdir(parents=True)
    (tmp_path / "set/include/x/ink.dat").write_text(INK)
    (tmp_path / "private.dat").write_text(INK)
    return tmp_path / "set"


def including(data_set, name):
    segments = '.SEGMENT WORD 0-2 ? "l"\n.SEGMENT CHARACTER 0:1-2:0 OK "\\""\n'
    (path := data_set / "data/1a/one.dat").write_text(f".VERSION 1.0\n.INCLUDE {name}\n{segments}")
    return read_samples(path)


def test_segments_point_into_an_include_with_y_upward(data_set):
    (sample,) = including(data_set, "x/ink.dat")
    assert (sample.label, sample.writer) == ('"', "7")
    assert sample.ink == Ink([[[0, -5], [0, 0]], [[4, -9]]])


def test_an_include_stays_within_the_data_set(data_set):
    private = data_set.parent / "private.dat"
    (data_set / "include/link.dat").symlink_to(private)
    for name in "../../../private.dat", private, "link.dat":
        with pytest.raises(ValueError, match="outside the data set"):
            including(data_set, name)


def test_an_include_that_is_missing_or_loops_is_named(data_set):
    with pytest.raises(ValueError, match=r"'gone\.dat' is missing"):
        including(data_set, "gone.dat")
    with pytest.raises(ValueError, match="nesting"):
        including(data_set, "one.dat")


def test_the_release_gives_the_samples_that_the_model_was_trained_on(tmp_path):
    contributors = {"aga", "art", "gmd"}
    release = data_file("original/unipen-train_r01_v07.tar.xz")
    with tarfile.open(release, "r|xz") as whole, tarfile.open(tmp_path / "some", "w") as some:
        for member in whole:
            if member.isfile() and contributors & set(member.name.split("/")):
                some.addfile(member, whole.extractfile(member))

    def shapes(samples):
        return Counter(
            (s.label, Ink([stroke - s.ink.strokes[0][0] for stroke in s.ink.strokes]))
            for s in samples
        )

    found = read_samples(tmp_path / "some")
    for split in SPLITS:
        expected = [s for s in corpus(f"unipen-{split}") if s.writer.split("/")[1] in contributors]
        assert expected
        assert shapes(s for s in found if split_of(s) == split) == shapes(expected)
