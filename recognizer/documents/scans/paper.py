"""Tells ink from paper, whatever the light, and paper from the desk that it lies on."""

from __future__ import annotations

import cv2
import numpy as np

from recognizer.documents.scans.blots import Blots, Mask
from recognizer.writing.glyph import Pixels

SHRINK = 6  # the paper's brightness is estimated at this fraction of the size
FAINTEST = 26  # of 255: less than this is the paper's own grain
PALEST_GROUND = 170  # that ink can be lighter than
PALEST_INK, CERTAIN_INK = 45, 72


def _paper_area(bright: Pixels) -> tuple[Mask, float]:
    """Where the paper is in a picture with the writing smoothed away, and how bright it is."""
    grey = bright.mean(axis=2)
    level = float(np.quantile(grey, 0.92))
    hues = bright / (3 * grey[..., None] + 1)
    odd = np.abs(hues - np.median(hues[grey >= 0.9 * level], axis=0)).sum(axis=2) > 0.13
    blots = Blots((grey > 0.36 * level) & ~(odd & (grey < 0.8 * level)))
    on_paper = np.zeros(grey.shape, np.uint8)
    if len(blots):
        paper = blots.only(blots.areas > 0.1 * blots.areas.max()).view(np.uint8)
        outlines, _ = cv2.findContours(paper, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
        cv2.fillPoly(on_paper, outlines, 1)
    return np.asarray(cv2.erode(on_paper, np.ones((5, 5), np.uint8))).view(bool), level


def _is_light_on_dark(picture: Pixels) -> bool:
    """Whether the thin things are lighter than what is around them, as chalk is."""
    grey = np.asarray(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), np.uint8)
    shrink = min(1, 700 / max(grey.shape))
    size = [max(1, round(side * shrink)) for side in grey.shape[::-1]]
    small = np.asarray(cv2.resize(grey, size, interpolation=cv2.INTER_AREA), np.uint8)
    apart = small.astype(np.float32) - cv2.medianBlur(small, 31)
    lighter, darker = np.square(apart.clip(0)).sum(), np.square(apart.clip(None, 0)).sum()
    return bool(lighter > 2 * darker and np.median(small) < PALEST_GROUND)


def darkness_of(picture: Pixels) -> Pixels:
    """For each colour, how much darker than the paper around it: 0 to 255, and 0 off the paper.

    Light ink on a dark ground counts as dark.
    """
    picture = ~picture if _is_light_on_dark(picture) else picture
    height, width = picture.shape[:2]
    size = -(-width // SHRINK), -(-height // SHRINK)
    small = cv2.resize(picture, size, interpolation=cv2.INTER_AREA)
    reach = max(9, max(size) // 40) | 1
    # The margin goes on outwards, so that a sliver of desk is not taken for a line.
    wider = cv2.copyMakeBorder(small, reach, reach, reach, reach, cv2.BORDER_REPLICATE)
    closed = cv2.morphologyEx(wider, cv2.MORPH_CLOSE, np.ones((reach, reach), np.uint8))
    bright = np.ascontiguousarray(closed[reach:-reach, reach:-reach], np.uint8)
    on_paper, level = _paper_area(bright)
    paper = np.maximum(cv2.blur(bright, (3, 3)), np.uint8(max(0.33 * level, 1)))
    # Off the paper, the ground counts as black, so that nothing there is darker than it.
    paper = cv2.resize(np.where(on_paper[..., None], paper, 1).astype(np.uint8), (width, height))
    return ~np.asarray(cv2.divide(np.maximum(picture, 1), paper, scale=255), np.uint8)


def in_grey(darkness: Pixels) -> Pixels:
    return np.asarray(cv2.cvtColor(darkness, cv2.COLOR_RGB2GRAY), np.uint8)


def visible(darkness: Pixels) -> Mask:
    """All that stands out from the grain, without the blur around dark lines."""
    grain = float(np.quantile(darkness[::5, ::5], 0.6))
    around = np.asarray(cv2.dilate(darkness, np.ones((5, 5), np.uint8)), np.uint8)
    return (darkness > min(max(FAINTEST, 3 * grain), 70)) & (
        darkness > (around >> 1) - (around >> 4)
    )


def inked(darkness: Pixels) -> Mask:
    """What is about as dark as the writing: not show-through, nor pale ruling."""
    seen = visible(darkness)
    blots = Blots(seen)
    peaks, weights = blots.peaks(darkness), np.minimum(blots.extents, 60) ** 2
    if not (strong := peaks >= PALEST_INK).any():
        return np.zeros_like(seen)
    level = float(np.quantile(peaks[strong], 0.7, weights=weights[strong], method="inverted_cdf"))
    blots = Blots(seen & (darkness > min(0.26 * level, 52)))
    return blots.only(blots.peaks(darkness) >= np.clip(0.45 * level, PALEST_INK, CERTAIN_INK))
