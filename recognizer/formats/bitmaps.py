"""The two classic collections of digit images: UCI's optdigits-orig and the USPS zip codes."""

from __future__ import annotations

import gzip
import re
from pathlib import Path

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.writing.glyph import Glyph

OPTDIGIT = re.compile(rb"((?:[01]{32}\r?\n){32}) *(\d)")
ZIP_SIDE = 16


def read_bitmaps(path: Path) -> list[tuple[Glyph, str]]:
    """Each image with its label."""
    try:
        data = gzip.decompress(path.read_bytes())
        if found := OPTDIGIT.findall(data):
            return [
                (Glyph(255 * (np.array(list(map(list, rows.split()))) & 1)), label.decode())
                for rows, label in found
            ]
        table = np.array(data.split(), float).reshape(-1, 1 + ZIP_SIDE**2)
    except (OSError, EOFError, ValueError):
        raise OwnhandError(f"{path}: not a gzipped optdigits-orig or zip file") from None
    pixels = ((table[:, 1:] + 1) * 127.5).reshape(-1, ZIP_SIDE, ZIP_SIDE)
    return [(Glyph(p), str(int(label))) for p, label in zip(pixels, table[:, 0], strict=True)]
