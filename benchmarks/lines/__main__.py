"""Regenerates those tables on lines in docs/accuracy.md that `ownhand evaluate` does not give.

Usage, from the checkout: python -m benchmarks.lines [SECTION...]
"""

import os
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from benchmarks.lines import crossing, english, panel, spelt, unread

SECTIONS = {
    "codes": spelt.codes,
    "languages": spelt.languages,
    "unread": unread.run,
    "overlap": english.overlap,
    "context": english.context,
    "boxes": english.in_boxes,
    "names": spelt.names,
    "panel": panel.run,
    "crossing": crossing.run,
}

for section in sys.argv[1:] or SECTIONS:
    SECTIONS[section]()
