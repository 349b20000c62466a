"""Makes the English language model from CMU Sphinx's trigrams and a spelling checker's words."""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.features.line import Indices
from recognizer.formats.encoding import decoded
from recognizer.formats.packing import file_bytes
from recognizer.language.trigrams import LEVEL, NEUTRAL_LEVEL, trigram_file
from recognizer.language.word_kinds import checksum, word_kinds_file
from recognizer.scripts.languages import ENGLISH
from recognizer.writing.ink import Array

MAGIC = b"Trie Language Model\x03"
LOG_UNIT = math.log(1.0001)
TABLE_BITS = 16  # an n-gram's probability is an index into a table
MOST_WORDS = 1 << 16


def _fields(data: bytes, rows: int, widths: list[int]) -> list[Indices]:
    """The columns of a table whose rows are packed, bit after bit."""
    octets = np.frombuffer(data, np.uint8)
    columns, place = [], np.arange(rows) * sum(widths)
    for width in widths:
        window = sum(octets[place // 8 + n].astype(np.intp) << 8 * n for n in range(5))
        columns.append((window >> place % 8) & ((1 << width) - 1))
        place = place + width
    return columns


def _levels(logs: Array) -> Array:
    return np.clip(np.round(NEUTRAL_LEVEL + logs * LOG_UNIT / LEVEL), 0, 255).astype(np.uint8)


def _owners(starts: Indices) -> Indices:
    return np.arange(len(starts) - 1).repeat(np.diff(starts))


def convert_trigrams(source: Path, target: Path) -> None:
    """From `en-us.lm.bin`. Keeps the commonest words, and rounds each probability to one byte."""
    data = file_bytes(source)
    if not data.startswith(MAGIC):
        raise OwnhandError(f"{source} is not a CMU Sphinx trigram model in its binary format")
    singles, pairs, triples, _ = np.frombuffer(data, "<u4", 4, len(MAGIC)).tolist()
    at = len(MAGIC) + 16
    tables = np.frombuffer(data, "<f4", 3 << TABLE_BITS, at).reshape(3, -1)
    at += tables.nbytes
    words = np.frombuffer(data, [("log", "<f4"), ("rest", "<f4"), ("at", "<u4")], singles + 1, at)
    at += words.nbytes
    pair_starts = words["at"].astype(np.intp)
    widths = [singles.bit_length(), TABLE_BITS, TABLE_BITS, triples.bit_length()]
    before, rest, pair_log, triple_starts = _fields(data[at:], pair_starts[-1] + 1, widths)
    at += ((pairs + 1) * sum(widths) + 7) // 8 + 8
    earlier, triple_log = _fields(data[at:], triple_starts[-1], widths[:2])
    at += ((triples + 1) * sum(widths[:2]) + 7) // 8 + 8
    spellings = np.array(data[at + 4 :].decode().split("\0")[:singles])

    kept = np.zeros(singles, bool)
    kept[(-words["log"][:-1]).argsort(kind="stable")[:MOST_WORDS]] = True
    kept[spellings == "<s>"] = True  # it is never predicted, so it seems rare
    kept[np.flatnonzero(kept & (spellings != "<s>"))[MOST_WORDS - 1 :]] = False
    numbers = (kept.cumsum() - 1).astype(np.uint16)
    word_of, pair_of = _owners(pair_starts), _owners(triple_starts)
    kept_pairs = kept[word_of] & kept[before[:-1]]
    kept_triples = kept_pairs[pair_of] & kept[earlier]
    pair_order = np.lexsort((before[:-1], word_of))
    pair_order = pair_order[kept_pairs[pair_order]]
    triple_order = np.lexsort((earlier, before[pair_of], word_of[pair_of]))
    triple_order = triple_order[kept_triples[triple_order]]
    own_log = words["log"][word_of]
    triple_counts = np.bincount(pair_of[kept_triples], minlength=len(word_of))
    np.savez_compressed(
        target,
        words=np.frombuffer("\n".join(spellings[kept]).encode(), np.uint8),
        word_rests=_levels(words["rest"][:-1][kept]),
        pair_counts=np.bincount(word_of[kept_pairs], minlength=singles)[kept].astype(np.uint16),
        pair_words=numbers[before[pair_order]],
        pair_lifts=_levels(tables[0, pair_log[:-1]] - own_log)[pair_order],
        pair_rests=_levels(tables[1, rest[pair_order]]),
        triple_counts=triple_counts[pair_order].astype(np.uint16),
        triple_words=numbers[earlier[triple_order]],
        triple_lifts=_levels(tables[2, triple_log] - own_log[pair_of])[triple_order],
    )


def tabulate_word_kinds(sources: Sequence[Path], target: Path) -> None:
    """From a spelling checker's lists, with a word a line and its names in capitals."""
    words = {word for source in sources for word in decoded(file_bytes(source)).split()}
    kept = [word for word in words if word.isascii() and not word.endswith("'s")]
    plain, names = (
        np.unique(np.array([checksum(w) for w in kept if w.islower() == small], np.uint32))
        for small in (True, False)
    )
    np.savez_compressed(target, plain=plain, names=names)


def train(files: Sequence[Path], folder: Path) -> None:
    """The first file is the trigram model, and the others are word lists."""
    convert_trigrams(files[0], folder / trigram_file(ENGLISH))
    tabulate_word_kinds(files[1:], folder / word_kinds_file(ENGLISH))
