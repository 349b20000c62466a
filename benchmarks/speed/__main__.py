"""Regenerates the tables of docs/speed.md.

Usage, from the checkout: python -m benchmarks.speed [SECTION...]
"""

import compileall
import os
import sys

from benchmarks.speed import files, lines, long_text, panel, reading
from benchmarks.speed.zinnia import WORK

SECTIONS = {
    "reading": reading.run,
    "lines": lines.run,
    "panel": panel.run,
    "long-text": long_text.run,
    "files": files.run,
}

os.environ["OWNHAND_HOME"] = str((WORK / "home").absolute())
for package in "app", "adaptation", "profiles", "recognizer":  # as an installed copy is
    compileall.compile_dir(package, quiet=1)
for section in sys.argv[1:] or SECTIONS:
    SECTIONS[section]()
