"""Sets 6 to 8, in a made-up release that is laid out as UNIPEN's is."""

import tarfile

import numpy as np
import pytest

from recognizer.documents.line_samples import read_line_samples
from recognizer.documents.samples import read_samples
from recognizer.formats.unipen_release import split_of
from tests.line_ink import printed

STROKES = printed("the little cat").strokes + printed("ate the tea", down=110).strokes
SEGMENTS = {
    "1c": '.SEGMENT CHARACTER 2 ? "h"',
    "6": '.SEGMENT WORD 0-3 OK "the"\n.SEGMENT CHARACTER 0-1 ? "t"',
    "8": f'.SEGMENT TEXT 0-{len(STROKES) - 1} ? "the little cat\\nate the tea"\n'
    '.SEGMENT WORD 0-3 ? "the"',
}


@pytest.fixture(params=["folder", "tar"])
def release(tmp_path, request):
    pens = (".PEN_DOWN\n" + "".join(f"{x:.0f} {-y:.0f}\n" for x, y in s) for s in STROKES)
    files = {"include/abc/ink.dat": ".COORD X Y\n.WRITER_ID Ada\n" + "".join(pens)}
    for name, segments in SEGMENTS.items():
        files[f"data/{name}/abc/one.dat"] = f".VERSION 1.0\n.INCLUDE abc/ink.dat\n{segments}\n"
    for name, text in files.items():
        (path := tmp_path / "release" / name).parent.mkdir(parents=True)
        path.write_text(text)
    with tarfile.open(tmp_path / "tar", "w") as archive:
        archive.add(tmp_path / "release", "release")
    return tmp_path / ("tar" if request.param == "tar" else "release")


def test_words_and_texts_come_whole_in_one_row_and_unnamed(release):
    character, word, text = read_line_samples(release, with_characters=True)
    assert [s.label for s in (character, word, text)] == ["h", "the", "the little cat ate the tea"]
    assert (len(word.ink.strokes), len(text.ink.strokes)) == (4, len(STROKES))
    assert np.ptp(np.vstack(text.ink.strokes)[:, 1]) < 60
    assert "ada" not in word.writer.lower()
    assert [sample.label for sample in read_samples(release)] == ["h"]


def test_a_writer_is_in_one_split(release):
    assert len(read_line_samples(release, split=split_of(read_samples(release)[0]))) == 2
    with pytest.raises(ValueError, match="no labelled words"):
        read_line_samples(release, split="train")
