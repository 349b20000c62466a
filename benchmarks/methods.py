"""Regenerates the tables and plots of docs/methods.md.

Usage, from the checkout: python -m benchmarks.methods [SECTION...]
"""

import os
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the sections use a process for each core

from benchmarks import cleaning, platt, ranking, shipped, thesis, vuori

SECTIONS = {
    "ranking": ranking.run,
    "platt": platt.run,
    "fields": thesis.fields,
    "emphasis": thesis.emphasis,
    "shipped": shipped.run,
    "cleaning": cleaning.run,
    "vuori": vuori.strategies,
    "warping": vuori.speed,
}

if __name__ == "__main__":
    for section in sys.argv[1:] or SECTIONS:
        SECTIONS[section]()
