"""Numbers as the text formats write them: as short as gives the same number back."""

from collections.abc import Iterable, Sequence

import numpy as np

from recognizer.formats.contents import numbers
from recognizer.writing.ink import Box

BOX_NOTE = "ownhand-box"


def numerals(values: Iterable[float]) -> str:
    """
    >>> numerals([3.0, -0.0, 0.00001])
    '3 0 0.00001'
    """
    return " ".join(
        str(int(v)) if v == int(v) else np.format_float_positional(v, trim="-") for v in values
    )


def box_numerals(box: Box) -> str:
    """For the formats that have no boxes, and so keep ours in a note."""
    return numerals([box.left, box.top, box.width, box.height, *(box.guides or ())])


def box_from(words: Sequence[str]) -> Box | None:
    if len(sides := numbers(words).tolist()) not in (4, 6):
        return None
    return Box(sides[0], sides[1], sides[2], sides[3], (sides[4], sides[5]) if sides[4:] else None)
