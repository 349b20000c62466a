"""Synthetic ink in the panel's box, for the tests that need no real handwriting."""

import numpy as np

from recognizer import Box, Ink
from recognizer.scripts.chinese import CHINESE_SCRIPT
from recognizer.scripts.latin import LATIN_SCRIPT
from recognizer.writing.ink import bounds

BOX = LATIN_SCRIPT.box


def line(*corners):
    corners = np.array(corners, float).reshape(-1, 2)
    steps = np.linspace(0, len(corners) - 1, 8 * (len(corners) - 1) + 1)
    return np.column_stack([np.interp(steps, range(len(corners)), axis) for axis in corners.T])


def arc(x, y, wide, tall, start, end):
    angles = np.radians(np.linspace(start, end, 24))
    return np.column_stack([x + wide * np.cos(angles), y - tall * np.sin(angles)])


STROKES = {
    "H": [line(22, 24, 22, 69), line(50, 24, 50, 69), line(22, 47, 50, 47)],
    "T": [line(18, 24, 54, 24), line(36, 24, 36, 69)],
    "L": [line(24, 24, 24, 69, 52, 69)],
    "A": [line(18, 69, 36, 24, 54, 69), line(25, 53, 47, 53)],
    "C": [arc(38, 46, 19, 23, 50, 310)],
    "c": [arc(36, 57, 10, 12, 50, 310)],
    "O": [arc(36, 46, 21, 23, 90, 455)],
    "o": [arc(36, 57, 11, 12, 90, 455)],
    "a": [np.vstack([arc(34, 57, 11, 12, 40, 390), line(44, 47, 45, 65, 50, 69)])],
    "e": [np.vstack([line(25, 57, 46, 55), arc(36, 57, 11, 12, 15, 320)])],
    "h": [
        np.vstack([line(26, 22, 26, 69, 26, 57), arc(36, 56, 10, 10, 180, 0), line(46, 56, 46, 69)])
    ],
    "t": [line(35, 28, 35, 64, 38, 69, 44, 67), line(26, 43, 46, 43)],
    "l": [line(34, 20, 34, 64, 36, 69, 40, 68)],
    "i": [line(36, 46, 36, 69), np.array([[36.0, 33.0]])],
    "4": [line(40, 24, 20, 54, 54, 54), line(44, 30, 44, 69)],
    "2": [np.vstack([arc(36, 36, 13, 12, 160, -35), line(45, 45, 22, 69, 52, 69)])],
    "7": [line(20, 25, 52, 25, 30, 69)],
    ".": [np.array([[36.0, 68.0]])],
    ",": [line(37, 65, 37, 70, 33, 77)],
    "'": [line(37, 20, 37, 25, 34, 32)],
    "-": [line(25, 52, 47, 52)],
    "_": [line(20, 73, 52, 73)],
    "→": [line(14, 50, 58, 50), line(46, 39, 58, 50, 46, 61)],
}


def letter(label, seed=None):
    """With a seed, a slightly different sample of the same letter."""
    strokes = STROKES[label]
    if seed is not None:
        rng = np.random.default_rng(seed)
        warp = np.eye(2) + rng.normal(0, 0.04, (2, 2))
        strokes = [(s - (36, 55)) @ warp + (36, 55) + rng.normal(0, 0.2, s.shape) for s in strokes]
    return Ink(strokes, BOX)


HANZI = {
    "中": [
        line(24, 34, 27, 60),
        line(24, 34, 77, 32, 73, 58),
        line(27, 59, 74, 57),
        line(50, 12, 50, 90),
    ],
    "文": [
        line(47, 14, 54, 24),
        line(18, 34, 82, 31),
        line(66, 35, 56, 58, 40, 75, 18, 86),
        line(33, 38, 46, 60, 63, 76, 85, 86),
    ],
    "大": [
        line(18, 42, 82, 39),
        line(50, 14, 48, 48, 37, 71, 16, 86),
        line(50, 46, 64, 70, 86, 85),
    ],
    "人": [line(50, 16, 46, 46, 35, 69, 15, 85), line(49, 42, 63, 68, 86, 84)],
    "王": [line(24, 22, 76, 20), line(27, 51, 73, 49), line(50, 22, 50, 81), line(15, 82, 86, 80)],
    "山": [line(50, 15, 50, 77), line(21, 42, 21, 80, 79, 75), line(80, 40, 79, 84)],
    "口": [line(26, 28, 29, 74), line(26, 28, 76, 27, 72, 72), line(29, 73, 73, 72)],
    "一": [line(15, 51, 85, 49)],
    "つ": [line(20, 42, 45, 33, 66, 32, 79, 42, 79, 56, 66, 67, 42, 73)],
    "の": [
        line(52, 27, 47, 52, 37, 72, 27, 70, 21, 55, 29, 36, 50, 25, 70, 30, 80, 48, 74, 67, 55, 77)
    ],
    "プ": [line(20, 32, 70, 31, 62, 57, 48, 73, 30, 84), arc(81, 21, 7, 7, 90, 455)],
    "。": [arc(27, 74, 7, 7, 90, 455)],
}


def hanzi(label):
    return Ink(HANZI[label], CHINESE_SCRIPT.box)


def in_box(ink, box=BOX):
    """Real ink's strokes, moved from the box that they were written in to the panel's."""
    if ink.box in (BOX, CHINESE_SCRIPT.box):
        return ink.strokes
    low, high = bounds(ink.strokes)
    own = ink.box or Box(*(low + high) / 2 - (side := 1.2 * (high - low).max()) / 2, side, side)
    scale = 0.9 * box.height / own.height
    centre = own.left + own.width / 2, own.top + own.height / 2
    return [np.c_[(s[:, :2] - centre) * scale + (box.width / 2, 48), s[:, 2:]] for s in ink.strokes]
