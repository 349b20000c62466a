"""The small files that were once misread or refused, each against its right result."""

import pytest

from tests.corpus import data_file

READ = (
    *("number_table.png", "upside_down_digits.png", "ruled_paper.png", "squared_paper_grey.png"),
    *("light_on_dark.png", "white_on_transparent.png", "code_zeros.png", "chinese_vertical.png"),
    *("underline.xopp", "circled_word.xopp", "big_heading.xopp", "word_and_drawing.xopp"),
    *("whiteout.xopp", "unipen_unknown_delineation.dat", "onenote_multipart.txt"),
    *("form.heic", "form.webp", "json_array.json"),
)


def in_one_line(text):
    return " / ".join(" ".join(line.split()) for line in text.splitlines())


@pytest.mark.parametrize("name", READ)
def test_it_reads_as_the_index_says(name, ownhand):
    rows = (line.split("\t") for line in data_file("cases/INDEX.tsv").read_text().splitlines())
    options, right = next(row[1:] for row in rows if row[0] == name)
    assert in_one_line(ownhand("read", data_file(f"cases/{name}"), *options.split())) == right


@pytest.mark.parametrize(
    ("name", "text", "remark"),
    [
        ("writing_on_line_dropped.png", "PARK ROAD / 4723024", ""),
        ("blotted_cell.png", "H\ufffdLP TEAM / 4723024", "cannot be read"),
        ("chinese_without_script.png", "", "try --script chinese"),
    ],
)
def test_it_is_read_or_says_why_not(name, text, remark, ownhand):
    assert in_one_line(ownhand("read", data_file(f"cases/{name}"))).startswith(text)
    assert remark in ownhand.remarks


@pytest.mark.parametrize(
    ("name", "cause"),
    [("print_in_frame.png", "no handwriting was found"), ("empty.rnote", "holds no writing")],
)
def test_it_is_refused_with_its_cause(name, cause, ownhand):
    assert cause in ownhand("read", data_file(f"cases/{name}"), fails=True)
