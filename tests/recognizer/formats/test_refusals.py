"""A file that is not read is named for what it is."""

import pytest

from recognizer.formats import jsonl, limits, unipen, zinnia


@pytest.mark.parametrize(
    ("start", "told"),
    [
        (b"\xff\xd8\xff\xe0", "a picture, not ink"),
        (b"\0\0\0\x18ftypheic", "a picture, not ink"),
        (b"\xff\x0a", "JPEG XL picture; convert it to PNG"),
        (b"AT&TFORM", "DjVu document; convert it to a PDF"),
        (b"\xe4\x52\x5c\x7b\x8c\xd8\xa7\x4d", "OneNote section; export it"),
        (b"reMarkable .lines file, version=6", "reMarkable"),
        (b"{\\rtf1", "rich text"),
        (b"\0\0\0\x18ftypmp42", "a video"),
        (b'<?xml version="1.0"?>\n<svg>', "SVG drawing"),
        (b"7z\xbc\xaf", "unpack it first"),
    ],
)
def test_by_its_first_bytes(contents, start, told):
    with pytest.raises(ValueError, match=told):
        contents(start + bytes(range(200)))


@pytest.mark.parametrize(
    ("module", "text"),
    [
        (jsonl, '{"strokes": [[[0, 0]], [[1, 1] ] ]}\n'),
        (unipen, ".PEN_DOWN\n0 0\n.PEN_UP\n" * 2),
        (zinnia, "(character (width 9) (height 9) (strokes ((0 0)) ((1 1))))\n"),
    ],
)
def test_too_many_strokes_are_refused_before_any_is_parsed(contents, monkeypatch, module, text):
    monkeypatch.setitem(limits.LIMITS, "strokes in a file", 100)
    assert contents(text * 50)
    monkeypatch.setattr(module, "read", None)
    with pytest.raises(ValueError, match="too many strokes in a file"):
        contents(text * 51)
