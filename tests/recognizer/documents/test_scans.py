import json
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

from benchmarks.pages import PAGES, error_on
from recognizer import Ink
from recognizer.scripts.hanzi import gb2312
from recognizer.writing.ink import bounds
from tests.corpus import corpus, data_file, hand
from tests.forms import GREEN, KINDS, PENCIL, RED, character_errors, filled, photographed
from tests.letters import hanzi, letter

TEXT = "HALT 42\n7 CAT"


def rows_of(text, ink_of=letter):
    return [[None if c == " " else (c, ink_of(c)) for c in row] for row in text.split("\n")]


@pytest.fixture(scope="module")
def form():
    return filled(rows_of(TEXT), "comb", prompts=True)


@pytest.mark.parametrize("name", PAGES)
def test_real_pages(name):
    assert error_on(data_file(f"pages/{name}")) <= (20 if "wefont" in name else 15)


@pytest.mark.parametrize("kind", KINDS)
def test_forms_in_real_hands(kind, ownhand, tmp_path):
    seed = KINDS.index(kind)
    rng, inks = np.random.default_rng(seed), hand(seed)
    text = "\n".join("".join(rng.choice(list("ABDEFGHKMNPRT"), 8)) for _ in range(4))
    look = {"lines": (RED, GREEN, PENCIL)[seed % 3], "width": 2 + seed % 3, "seed": seed}
    made = filled(
        rows_of(text, lambda c: inks[c][seed % 5]), kind, prompts=True, markers=True, **look
    )
    photo = photographed(made, degrees=3 * seed - 8, seed=seed)
    output = ownhand("read", photo.save(tmp_path / "photo.jpg"), "--field", "upper", "--json")
    read = [json.loads(line) for line in output.splitlines()]
    assert len(read) == len(photo.text)
    assert character_errors(photo.text, "".join(c["text"] for c in read)) <= 3
    rectangles = np.array([c["rectangle"] for c in read])
    assert np.abs(rectangles[:, :2] + rectangles[:, 2:] / 2 - photo.centres).max() < 10


@pytest.mark.parametrize("kind", ["grid", "plain"])
def test_chinese_forms_in_real_hands(kind, ownhand, tmp_path):
    def one_size(ink):
        return Ink([s[:, :2] / np.ptp(bounds(ink.strokes), axis=0).max() for s in ink.strokes])

    common = set(gb2312(1))
    pairs = [(s.label, one_size(s.ink)) for s in corpus("mcyph-dev") if s.label in common][::27]
    rows = [pairs[start : start + 10] for start in range(0, 40, 10)]
    made = filled(rows, kind, cell=110, lines=RED, fill=0.72, cross=kind == "grid")
    text = ownhand("read", photographed(made).save(tmp_path / "photo.jpg"), "--script", "chinese")
    assert character_errors(made.text, text) <= 0.2 * len(made.text)


def test_the_boxes_within_chinese_characters_are_not_cells(ownhand, tmp_path):
    made = filled(rows_of("中山中王中", hanzi), "plain", cell=160)
    assert ownhand("read", made.save(tmp_path / "a.png"), "--script", "chinese") == "中山中王中\n"


def _turned(image, path):
    exif = Image.Exif()
    exif[0x112] = 6
    image.transpose(Image.Transpose.ROTATE_90).save(path, exif=exif)


def _transparent(image, path):
    ink = Image.new("RGBA", image.size)
    ink.putalpha(image.convert("L").point(lambda v: 255 - v))
    ink.save(path)


SAVED_AS = {
    "exif.jpg": _turned,
    "exif.tif": _turned,
    "alpha.png": _transparent,
    "png.jpg": lambda image, path: image.save(path, "PNG"),
    "palette.PNG": lambda image, path: image.convert("P").save(path),
    "cmyk.jpg": lambda image, path: image.convert("CMYK").save(path),
    "1-bit.tif": lambda image, path: image.convert("1", dither=0).save(path, compression="group4"),
    "16-bit.png": lambda image, path: Image.fromarray(
        np.asarray(image.convert("L"), np.uint16) * 257
    ).save(path),
    "scan.pdf": lambda image, path: image.save(path, resolution=300),
}


@pytest.mark.parametrize("name", SAVED_AS)
def test_a_page_reads_the_same_however_it_was_saved(name, form, ownhand, tmp_path):
    SAVED_AS[name](Image.fromarray(form.pixels), tmp_path / name)
    read = [json.loads(c) for c in ownhand("read", tmp_path / name, "--json").splitlines()]
    assert "".join(c["text"] for c in read) == form.text
    left, top, width, height = read[-1]["rectangle"]
    assert np.abs(form.centres[-1] - (left + width / 2, top + height / 2)).max() < 5


@pytest.mark.parametrize("turns", [1, 2])
def test_a_page_on_its_side_or_its_head_is_set_upright(turns, form, ownhand, tmp_path):
    Image.fromarray(np.rot90(form.pixels, turns)).save(tmp_path / "a.png")
    assert ownhand("read", tmp_path / "a.png") == TEXT + "\n"


@pytest.mark.parametrize("name", ["pages.tif", "pages.pdf"])
def test_several_pages_with_a_blank_one_among_them(name, form, ownhand, tmp_path):
    page = Image.fromarray(form.pixels)
    rest = [Image.new("RGB", page.size, "white"), page]
    page.save(tmp_path / name, save_all=True, append_images=rest, resolution=300)
    assert ownhand("read", tmp_path / name) == f"{TEXT}\n\n{TEXT}\n"
    lines = ownhand("read", tmp_path / name, "--json").splitlines()
    assert {json.loads(line)["page"] for line in lines} == {1, 3}


def _png_header(width, height):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(b"IDAT" + zlib.compress(bytes(99)))


ENCRYPTED = b"""%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[]/Count 0>> endobj
3 0 obj <</Filter/Standard/V 1/R 2/P -4/O(%s)/U(%s)>> endobj
trailer <</Root 1 0 R/Encrypt 3 0 R/ID[(a)(a)]>>
""" % (b"o" * 32, b"u" * 32)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (_png_header(900, 900), "damaged or cut short"),
        (_png_header(9000, 9000), "9000 × 9000 pixels); the limit is 70 megapixels"),
        (_png_header(90000, 90000), "the limit is 70 megapixels"),
        (b"\xff\xd8\xff\xe0junk", "damaged or cut short"),
        (b"%PDF-1.4 junk", "PDF is damaged"),
        (ENCRYPTED, "PDF is encrypted"),
    ],
    ids=range(6),
)
def test_an_unusable_file_gets_its_cause(content, cause, ownhand, tmp_path):
    (tmp_path / "page").write_bytes(content)
    assert cause in ownhand("read", tmp_path / "page", fails=True)


@pytest.mark.parametrize("kind", ["paper", "black", "dot", "noise", "empty form"])
def test_a_page_with_no_writing_says_so(kind, form, ownhand, tmp_path):
    empty = form.pixels.copy()
    for x, y in form.centres.astype(int):
        empty[y - 26 : y + 27, x - 26 : x + 27] = 255
    pixels = {
        "paper": np.full((900, 700), 235),
        "black": np.zeros((300, 200)),
        "dot": np.zeros((1, 1)),
        "noise": np.random.default_rng(0).normal(220, 5, (900, 700)),
        "empty form": empty,
    }[kind]
    Image.fromarray(pixels.astype(np.uint8)).save(tmp_path / "a.png")
    assert "no handwriting was found" in ownhand("read", tmp_path / "a.png", fails=True)
