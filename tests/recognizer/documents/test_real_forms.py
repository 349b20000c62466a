"""Each kind of page that people really have, in several real hands."""

import numpy as np
import pytest
from PIL import Image

from recognizer import Ink
from recognizer.scripts.hanzi import gb2312
from recognizer.writing.ink import bounds
from tests.corpus import corpus, data_file
from tests.forms import BLUE, GREEN, RED, character_errors, filled
from tests.sheets import Sheet

WRITERS = 0, 1, 2, 3
PALE = 205, 205, 205


@pytest.fixture
def read(ownhand, tmp_path):
    """The text of a sheet. What was said on standard error is then in `ownhand.remarks`."""
    return lambda sheet, *options: ownhand("read", sheet.save(tmp_path / "page.png"), *options)


def ruled(sheet):
    for baseline in range(100, 500, 70):
        sheet.rule(0, baseline, 1100, baseline, (140, 170, 220), 1)
    sheet.write("BRAND THE FARM", 60, 171)
    sheet.write("KEEP 2478", 60, 241)
    return "BRAND THE FARM\nKEEP 2478"


def squared(sheet):
    for at in range(0, 1100, 30):
        sheet.rule(at, 0, at, 600, (160,) * 3, 1)
        sheet.rule(0, at, 1100, at, (160,) * 3, 1)
    sheet.write("BRAND THE FARM", 70, 150)
    sheet.write("KEEP 2478", 70, 240)
    return "BRAND THE FARM\nKEEP 2478"


def beside_a_comb(sheet):
    sheet.print("Town", 30, 120)
    sheet.rule(110, 124, 700, 124)
    sheet.write("PARK END", 130, 120)
    sheet.print("Please use capitals, one in each box", 30, 200)
    sheet.comb("2478", 30, 230, cells=6)
    sheet.print("Flat", 470, 280)
    sheet.rule(530, 284, 900, 284)
    sheet.write("36", 560, 280)
    return "PARK END\n2478 36"


def faint_and_coloured(sheet):
    for row, (text, colour) in enumerate({"BRAND": PALE, "FARM": RED, "2478": GREEN}.items()):
        sheet.print("Surname", 20, 100 + 120 * row)
        sheet.comb(text, 150, 60 + 120 * row, colour=colour)
    return "BRAND\nFARM\n2478"


def curved(sheet):
    for row, text in enumerate(("BRANDMARKFERN", "2478362478365", "KEEPTHEFARMED")):
        sheet.comb(text, 80, 90 + 110 * row, cells=14)
    sheet.curve(45)
    return "BRANDMARKFERN\n2478362478365\nKEEPTHEFARMED"


def on_a_dark_ground(sheet):
    text = beside_a_comb(sheet)
    sheet.pixels = (25 + 0.85 * (255 - sheet.pixels.min(axis=2))).astype(np.uint8)
    return text


def on_a_transparent_ground(sheet):
    sheet.write("BRAND THE FARM", 60, 171)
    cover = 255 - sheet.pixels.min(axis=2)
    sheet.pixels = np.dstack([np.full_like(sheet.pixels, 250), cover])
    return "BRAND THE FARM"


KINDS = ruled, squared, beside_a_comb, faint_and_coloured, curved, on_a_dark_ground


@pytest.mark.parametrize("kind", [*KINDS, on_a_transparent_ground])
def test_every_line_is_read(kind, read):
    errors = length = 0
    for writer in WRITERS:
        truth = kind(sheet := Sheet(writer))
        text = read(sheet)
        assert len(text.splitlines()) == len(truth.splitlines()), text
        errors, length = errors + character_errors(truth, text.upper()), length + len(truth)
    assert errors / length < 0.08


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("width", [110, 260])
def test_a_table_keeps_its_rows_and_columns(writer, width, read):
    sheet, rows = Sheet(writer), [["47", "32", "24"], ["73", "", "28"], ["", "42", "76"]]
    for row, texts in enumerate(rows):
        for column, text in enumerate(texts):
            left, top = 60 + width * column, 60 + 90 * row
            sheet.rule(left, top, left + width, top + 90)
            sheet.write(text, left + 14, top + 65, 38)
    text = read(sheet, "--field", "digits")
    found = [line.split("\t") for line in text.splitlines()]
    assert [list(map(len, row)) for row in found] == [list(map(len, row)) for row in rows]
    assert character_errors("".join(map("".join, rows)), text) <= 1


@pytest.mark.parametrize("turns", [0, 1, 2, 3])
def test_a_page_of_digits_is_turned_by_itself_or_as_it_is_told(turns, read, ownhand):
    sheet, rows = Sheet(turns), ("30123047", "21532170", "13462213")
    for row, text in enumerate(rows):
        sheet.comb(text, 60, 60 + 100 * row)
    sheet.pixels = np.rot90(sheet.pixels, turns)
    text = read(sheet)
    assert character_errors("".join(rows), text) <= 2
    assert (f"turned by {90 * turns}°" in ownhand.remarks) == bool(turns)
    assert read(sheet, "--rotate", 90 * turns) == text
    assert character_errors("".join(rows), read(sheet, "--rotate", 90 * (turns ^ 2))) > 10


def test_rotate_takes_only_quarter_turns(ownhand):
    assert "0, 90, 180 or 270" in ownhand("read", "any.png", "--rotate", 45, fails=True)


@pytest.mark.parametrize("writer", WRITERS)
def test_ticks_are_counted_and_a_blot_is_marked(writer, read, ownhand):
    sheet = Sheet(writer)
    sheet.comb("H LP 2478", 40, 50)
    turns = np.arange(16)
    sheet.stroke(np.column_stack([114 + 3 * turns, 62 + 42 * (turns % 2)]))
    sheet.stroke(np.column_stack([114 + 44 * (turns % 2), 62 + 2.8 * turns]))
    for number, label in enumerate(("Married", "Single", "Other")):
        x = 40 + 260 * number
        sheet.rule(x, 220, x + 30, 250)
        sheet.print(label, x + 48, 245)
        if number < 2:
            sheet.stroke([(x + 4, 234), (x + 13, 247), (x + 22, 228), (x + 40, 208)])
    assert character_errors("H\ufffdLP2478", text := read(sheet)) <= 1
    assert text[1] == "\ufffd"
    assert "2 ticked boxes, 1 piece of writing that cannot be read" in ownhand.remarks


def test_a_code_keeps_its_zeros(read):
    texts = []
    for writer in range(8):
        (sheet := Sheet(writer)).comb("NAMR1401230400", 40, 50, cells=15)
        texts.append(read(sheet))
    assert sum(text.count("0") for text in texts) >= 30  # of 32


def test_print_alone_is_no_handwriting(ownhand, tmp_path):
    sheet = Sheet(0)
    for size, baseline in (60, 80), (30, 140), (18, 180):
        sheet.print("APPLICATION for a Permit, 2024", 40, baseline, size)
    sheet.rule(40, 220, 900, 300)
    sheet.print("Please write in capitals", 60, 270)
    sheet.comb("", 40, 340)
    assert "no handwriting was found" in ownhand("read", sheet.save(tmp_path / "a.png"), fails=True)


@pytest.mark.parametrize("name", ["blank_french.jpg", "blank_individual.png", "blank_kyc.jpg"])
def test_real_blank_forms(name, ownhand):
    assert "no handwriting was found" in ownhand("read", data_file(f"pages/{name}"), fails=True)


@pytest.fixture(scope="module")
def hanzi_rows():
    common = set(gb2312(1))
    samples = [s for s in corpus("mcyph-dev") if s.label in common][::53][:18]
    sizes = [np.ptp(bounds(s.ink.strokes), axis=0).max() for s in samples]
    pairs = [
        (s.label, Ink([x[:, :2] / k for x in s.ink.strokes]))
        for s, k in zip(samples, sizes, strict=True)
    ]
    return [pairs[start : start + 6] for start in (0, 6, 12)]


def test_chinese_in_columns_is_read_from_the_right(hanzi_rows, read):
    sheet = Sheet(0, 700, 760)
    for column, pairs in enumerate(hanzi_rows):
        for row, (_, ink) in enumerate(pairs):
            middle, at = np.mean(bounds(ink.strokes), axis=0), (540 - 180 * column, 100 + 105 * row)
            sheet.stroke(*((stroke - middle) * 80 + at for stroke in ink.strokes))
    lines = read(sheet, "--script", "chinese").split()
    truth = ["".join(label for label, _ in pairs) for pairs in hanzi_rows]
    assert sum(character_errors(*pair) for pair in zip(truth, lines, strict=True)) <= 4


def test_a_page_in_another_script_gets_a_hint(hanzi_rows, read, ownhand):
    chinese, latin = filled(hanzi_rows, "plain", cell=120, pen=BLUE), Sheet(1)
    ruled(latin)
    for page, own, other in (chinese, "chinese", "latin"), (latin, "latin", "chinese"):
        read(page, "--script", other)
        assert f"try --script {own}" in ownhand.remarks
        read(page, "--script", own)
        assert "--script" not in ownhand.remarks


@pytest.mark.parametrize("kind", ["WEBP", "AVIF", "BMP", "GIF"])
def test_the_further_kinds_of_picture_open(kind, read, ownhand, tmp_path):
    (sheet := Sheet(0)).comb("FARM 2478", 40, 50)
    Image.fromarray(sheet.pixels).save(tmp_path / "page", kind)
    assert ownhand("read", tmp_path / "page") == read(sheet)


def test_the_letters_that_pictures_cannot_be_read_in_are_named(read, ownhand):
    (sheet := Sheet(0)).comb("2478", 40, 50)
    assert read(sheet, "--language", "pl") == "2478\n"
    assert "ą ć ę ł ń ś ź ż are not read" in ownhand.remarks
    read(sheet, "--language", "de")
    assert "not read" not in ownhand.remarks


@pytest.mark.parametrize("writer", WRITERS)
def test_a_close_up_with_thick_strokes_is_read(writer, read):
    (sheet := Sheet(writer, 620, 200)).comb("FARM 24", 40, 60, cells=8)
    sheet.pixels = np.array(Image.fromarray(sheet.pixels).resize((3100, 1000)))
    assert character_errors("FARM24", read(sheet).upper()) <= 1
