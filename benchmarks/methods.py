"""Regenerates the tables and plots of the methods, the papers, the scripts, pages and the panel.

Usage, from the checkout: python -m benchmarks.methods [SECTION...]
"""

import os
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the sections use a process for each core

from benchmarks import (
    chinese,
    cleaning,
    fu,
    hwang,
    japanese,
    matic_adaptation,
    pages,
    panel_input,
    panel_learning,
    platt,
    ranking,
    shipped,
    thesis,
    vuori,
)

SECTIONS = {
    "ranking": ranking.run,
    "platt": platt.run,
    "hyperplanes": matic_adaptation.run,
    "neat-fields": thesis.neat_fields,
    "fields": thesis.fields,
    "emphasis": thesis.emphasis,
    "shipped": shipped.run,
    "cleaning": cleaning.run,
    "neat-vuori": vuori.neat_writers,
    "vuori": vuori.strategies,
    "warping": vuori.speed,
    "fu": fu.run,
    "hwang": hwang.run,
    "chinese": chinese.run,
    "japanese": japanese.run,
    "pages": pages.run,
    "page-costs": pages.costs,
    "panel-input": panel_input.run,
    "panel-learning": panel_learning.run,
}

if __name__ == "__main__":
    for section in sys.argv[1:] or SECTIONS:
        SECTIONS[section]()
