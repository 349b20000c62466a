"""Knows a file by its first bytes: the pictures that are read, and other kinds that are not."""

from __future__ import annotations

import re

PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0....[\x0c-\x7c]\0\0\0"
    rb"|....ftyp(?:he[iv][cxms]|m(?:if|sf)1|avi[fs])",
    re.S,
)
PDF = re.compile(rb"[\xef\xbb\xbf\0\t\r\n ]*%PDF-")

_AS_PICTURE = "convert it to PNG or JPEG"
_AS_PDF = "export it as a PDF"
_UNPACK = "unpack it first"
# For each beginning: what the file is, and what to do with it.
OTHERS = {
    rb"\xff\x0a|\0\0\0\x0cJXL ": ("a JPEG XL picture", _AS_PICTURE),
    rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51": ("a JPEG 2000 picture", _AS_PICTURE),
    rb"P[1-6]\s+(?:#|\d+\s+\d)": ("a PNM picture", _AS_PICTURE),
    rb"8BPS": ("a Photoshop picture", _AS_PICTURE),
    rb"gimp xcf": ("a GIMP picture", _AS_PICTURE),
    rb"qoif|\0\0\x01\0[\x01-\x20]\0": ("a picture in a rare format", _AS_PICTURE),
    rb"....ftypcrx |FUJIFILMCCD|IIR[OS]|IIU\0": ("a camera's raw picture", _AS_PICTURE),
    rb"AT&TFORM": ("a DjVu document", "convert it to a PDF"),
    rb"%!PS|\xc5\xd0\xd3\xc6": ("a PostScript document", "convert it to a PDF"),
    rb"\xe4\x52\x5c\x7b\x8c\xd8\xa7\x4d": ("a OneNote section", f"{_AS_PDF}, or as a Word file"),
    rb"NB\*\0": ("a Windows Journal note", _AS_PDF),
    rb"reMarkable \.?lines": ("a reMarkable page", _AS_PDF),
    rb"(?:note|mark)SN_FILE": ("a Supernote note", _AS_PDF),
    rb"wrd\xf0": ("an Apple PencilKit drawing", _AS_PICTURE),
    rb"RIFF....UINK": ("Wacom's Universal Ink", "convert it to InkML"),
    rb"\xd0\xcf\x11\xe0": ("an old Office document", f"{_AS_PDF}, or as .docx"),
    rb"\{\\rtf": ("a rich text document", _AS_PDF),
    rb"PK\x03\x04.{26}mimetypeapplication/vnd\.oasis": ("an OpenDocument file", _AS_PDF),
    rb"PK\x03\x04.{26}mimetype(?:application/x-krita|image/openraster)": (
        "a painting",
        _AS_PICTURE,
    ),
    rb"SQLite format": ("a database", "import a profile, or export Tegaki's as a .charcol"),
    rb"7z\xbc\xaf": ("a 7-Zip archive", _UNPACK),
    rb"Rar!": ("a RAR archive", _UNPACK),
    rb"\x28\xb5\x2f\xfd": ("packed with Zstandard", _UNPACK),
    rb"MSCF": ("a cabinet archive, such as a OneNote package", _AS_PDF),
    rb"....ftyp|\x1a\x45\xdf\xa3|RIFF....AVI ": ("a video", "save a frame of it as a PNG"),
    rb"ID3|OggS|fLaC|RIFF....WAVE": ("a sound recording", "only ink and pictures are read"),
    rb"\x7fELF|MZ.{58}.\0?.\0\0": ("a program", "only ink and pictures are read"),
    rb"(?i:\s*(?:<!doctype html|<html))": ("a web page", "print it to a PDF"),
    rb"\s*(?:<[?!][^>]*>\s*)*<svg": ("an SVG drawing", "convert it to PNG or a PDF"),
}


def is_picture(head: bytes) -> bool:
    return bool(PICTURE.match(head) or PDF.match(head))


def refusal(head: bytes) -> str | None:
    """What a file that holds no ink for us is, and what to do; None if its first bytes do not tell.

    >>> refusal(b"AT&TFORM")
    'this is a DjVu document; convert it to a PDF'
    """
    if is_picture(head):
        return "this is a picture, not ink; 'ownhand read' and the panel's Open… take it"
    found = (told for start, told in OTHERS.items() if re.match(start, head[:2048], re.S))
    return next((f"this is {kind}; {advice}" for kind, advice in found), None)
