"""Whether ink that is no writing is passed off as a word."""

import numpy as np

from adaptation import Reader
from benchmarks.lines.common import line_corpus, share
from benchmarks.tables import corpus, put_table
from recognizer import Ink
from recognizer.features.line import strokes_of
from recognizer.training.line.scribbles import scribble

EACH = 300


def run() -> None:
    reader, rng = Reader(), np.random.default_rng(1)
    sources = {
        "synthetic scribbles and drawings": [Ink(strokes_of(scribble(rng))) for _ in range(EACH)],
        "real Chinese characters": [sample.ink for sample in corpus("mcyph-dev")[::4][:EACH]],
        "real words": [sample.ink for sample in line_corpus("unipen-words-dev")[: 5 * EACH]],
    }
    rows = []
    for name, inks in sources.items():
        lines = [reader.read_line(ink).words for ink in inks]
        unread = share(any(word.unread for word in words) for words in lines)
        rows.append([name, unread, share(any(word.doubtful for word in words) for words in lines)])
    put_table("line unread", ["%", "unread", "unread or doubtful"], rows)
