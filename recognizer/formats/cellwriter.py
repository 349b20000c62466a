"""A CellWriter profile. Each trained sample is a line: sample CODE USES x y x y ; x y ;"""

from __future__ import annotations

import io
import sys

from recognizer.errors import OwnhandError
from recognizer.formats.contents import Contents, errors_at, pairs
from recognizer.formats.limits import check_limit
from recognizer.writing.ink import Box

HEIGHT = 256  # of a cell, whose middle is the origin
USUAL_CELL = 45, 70  # pixels


def read(text: str, contents: Contents) -> None:
    across, down = USUAL_CELL
    contents.passed_over = "CellWriter's settings"
    for number, line in enumerate(io.StringIO(text), 1):
        with errors_at(f"line {number}"):
            check_limit("bytes in one character or stroke", len(line))
            command, first, second, rest = [*line.split(None, 3), "", "", "", ""][:4]
            whole = all(word.isdecimal() and len(word) < 8 for word in (first, second))
            if command == "options" and whole and int(first) and int(second):
                across, down = int(first), int(second)
            elif command == "sample":
                if not whole or not 0 < int(first) <= sys.maxunicode:
                    raise OwnhandError("a sample must begin with a character's code and a count")
                check_limit("strokes in a character", rest.count(";"))
                width = HEIGHT * across / down
                strokes = [pairs(stroke.split()) for stroke in rest.split(";")]
                box = Box(-width / 2, -HEIGHT / 2, width, HEIGHT)
                contents.add_character(strokes, chr(int(first)), box=box)
