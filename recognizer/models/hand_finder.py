"""Finds the handwriting on a page, among print, logos and rules (see assets/default/pages.md).

The network takes a page's darkness in three colours. It gives, as log odds: for each pixel, whether
a pen covered it; for each block of 4 × 4, whether that pen made a tick or a blot; and for each of
16 × 16, which way up the text there stands.
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from recognizer.models.base import log_softmax, model_file, session_of
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

MODEL_FILE = "hand-finder.onnx"
BLOCK, TURN_BLOCK = 4, 16
MULTIPLE = 32  # of the sides that the network takes
STRIP, OVERLAP = 640, 96  # rows at a time, which bounds the memory; and rows of context for them
THREADS = 2
TURN_SHARES = np.array([0.55, 0.15, 0.15, 0.15])  # of the pages in training; divided out again


@dataclass(frozen=True)
class Found:
    """What the network makes of a page."""

    writing: Array  # log odds, a pixel
    ticks: Array  # log odds, a block
    blots: Array
    turns: Array  # 4 × rows × columns: log probabilities of the quarter turns that the text has had


def find_hand(darkness: Pixels, folder: Path | None = None) -> Found:
    session, (height, width, _) = session_of(model_file(MODEL_FILE, folder)), darkness.shape
    margins = [(0, max(-side % MULTIPLE, 2 * MULTIPLE - side)) for side in (height, width)]
    padded = np.pad(darkness, [*margins, (0, 0)])

    def strip(top: int) -> list[Array]:
        start = max(top - OVERLAP, 0)
        part = padded[None, start : top + STRIP + OVERLAP]
        outputs = zip(session.run(None, {"darkness": part}), (1, BLOCK, TURN_BLOCK), strict=True)
        return [x[0, :, (top - start) // step :][:, : STRIP // step] for x, step in outputs]

    with ThreadPoolExecutor(THREADS) as pool:
        strips = list(pool.map(strip, range(0, len(padded), STRIP)))
    writing, kinds, turns = (np.concatenate(parts, axis=1) for parts in zip(*strips, strict=True))
    turns = log_softmax(turns.transpose(1, 2, 0) - np.log(TURN_SHARES)).transpose(2, 0, 1)
    return Found(writing[0, :height, :width], kinds[0], kinds[1], turns)
