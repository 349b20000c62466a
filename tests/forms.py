"""Forms filled in with given ink, and what scanners and cameras do to them."""

from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image

from recognizer.writing.ink import bounds

KINDS = "grid", "comb", "teeth", "boxes", "fields", "plain", "ruled"
BLACK, RED, GREEN, BLUE, PENCIL = (
    (20, 20, 20),
    (225, 90, 90),
    (80, 175, 110),
    (30, 45, 140),
    (125,) * 3,
)
PROMPTS = "Product", "Main colour", "Account no", "Room", "Reference"


@dataclass
class Form:
    pixels: np.ndarray
    text: str  # without spaces
    centres: np.ndarray  # of the characters

    def save(self, path, **options):
        Image.fromarray(self.pixels).save(path, **options)
        return path


def _scale(inks, side):
    """One scale for a writer, so that their sizes still differ."""
    sizes = [np.ptp(bounds(ink.strokes), axis=0).max() for ink in inks]
    return [min(side / np.quantile(sizes, 0.8), 1.2 * side / max(size, 1e-9)) for size in sizes]


def filled(rows, kind="grid", cell=70, lines=BLACK, pen=BLUE, width=3, fill=0.62, seed=0, **extras):
    """`rows` hold (label, ink), or None for an empty cell. Extras: prompts, markers, cross."""
    rng, columns = np.random.default_rng(seed), max(map(len, rows)) + 2
    across = int(cell * (1.25 if kind == "boxes" else 1))
    down = int(cell * (1 if kind == "grid" else 1.6))
    left, top = 4 * cell, 2 * cell
    page = np.full((2 * top + down * len(rows), left + across * (columns + 2), 3), 255, np.uint8)
    scales = iter(_scale([pair[1] for row in rows for pair in row if pair], fill * cell))
    printed, written, text, centres = [], [], "", []
    for r, row in enumerate(rows):
        y, end = top + r * down, left + across * columns
        if extras.get("prompts"):
            place, size = (cell // 2, y + 2 * cell // 3), cell / 90
            cv2.putText(page, PROMPTS[r % 5], place, 0, size, BLACK, 2, cv2.LINE_AA)
        if kind in ("teeth", "ruled"):
            printed.append((left, y + cell, end, y + cell))
        if kind == "teeth":
            printed += [(x, y + 2 * cell // 3, x, y + cell) for x in range(left, end + 1, across)]
        if kind == "fields":
            printed.append((left - cell // 4, y, end, y + cell))
        pen_x = left
        for c in range(columns):
            x = left + c * across
            if kind in ("grid", "comb", "boxes"):
                printed.append((x, y, x + cell, y + cell))
            for step in range(0, cell, 10) if extras.get("cross") else ():
                cv2.line(page, (x + step, y + cell // 2), (x + step + 5, y + cell // 2), lines)
                cv2.line(page, (x + cell // 2, y + step), (x + cell // 2, y + step + 5), lines)
            if c >= len(row) or row[c] is None:
                pen_x += cell // 2
                continue
            (label, ink), scale = row[c], next(scales)
            low, high = bounds(ink.strokes)
            size, centre = (high - low) * scale, np.array([x, y]) + cell / 2
            if kind in ("fields", "plain", "ruled"):
                drop = 0.3 * size[1] * (label in "gjpqy")
                centre = np.array([pen_x + size[0] / 2, y + 0.82 * cell - size[1] / 2 + drop])
                pen_x += size[0] + cell * rng.uniform(0.14, 0.24)
            centre += rng.normal(0, 0.03 * cell, 2)
            written += [(s[:, :2] - (low + high) / 2) * scale + centre for s in ink.strokes]
            text += label
            centres.append(centre)
    for x1, y1, x2, y2 in printed:
        cv2.rectangle(page, (x1, y1), (x2, y2), lines, 2)
    strokes = [(np.vstack([s, s[-1]]) * 16).astype(np.int32) for s in written]
    cv2.polylines(page, strokes, False, pen, width, cv2.LINE_AA, 4)
    if extras.get("markers"):
        for x in cell // 3, page.shape[1] - cell:
            for y in cell // 3, page.shape[0] - cell:
                cv2.rectangle(page, (x, y), (x + 2 * cell // 3, y + 2 * cell // 3), BLACK, -1)
    return Form(page, text, np.array(centres))


def photographed(form, degrees=4.0, perspective=0.05, shadow=0.4, seed=0):
    """On a desk, askew, in uneven warm light, with the back of the sheet showing through."""
    rng, (height, width) = np.random.default_rng(seed), form.pixels.shape[:2]
    page = form.pixels * (1 - 0.1 * (1 - cv2.blur(form.pixels[::-1, ::-1], (5, 5)) / 255))
    corners = np.float32([[0, 0], [width, 0], [width, height], [0, height]])
    turn = np.radians(degrees)
    centred = (corners - corners.mean(axis=0)) * (
        1 + rng.uniform(-perspective, perspective, (4, 2))
    )
    moved = centred @ [[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]
    moved += 40 - moved.min(axis=0)
    matrix = cv2.getPerspectiveTransform(corners, np.float32(moved))
    size = tuple((moved.max(axis=0) + 40).astype(int))
    photo = cv2.warpPerspective(np.float32(page), matrix, size, borderValue=(90, 55, 35))
    y, x = np.mgrid[: size[1], : size[0]] / max(size)
    edge = np.tanh(25 * (x + rng.uniform(-1, 1) * y - rng.uniform(0.3, 0.7)))
    light = (1 - shadow * (edge + 1) / 2) * (0.92 - 0.15 * y)
    photo = cv2.GaussianBlur(photo, (0, 0), 0.8) * light[..., None] * (1, 0.95, 0.84)
    photo += rng.normal(0, 2.5, photo.shape[:2])[..., None]
    centres = cv2.perspectiveTransform(form.centres[None], matrix)[0]
    return Form(photo.clip(0, 255).astype(np.uint8), form.text, centres)


def character_errors(truth, text, within=False):
    """The edit distance, without white space. U+FFFD in the truth matches one character or none.

    With `within`, the truth covers only a stretch of the text.
    """
    text = "".join(text.split())
    row = np.arange(len(text) + 1) * (not within)
    for wanted in "".join(truth.split()):
        free, last = wanted == "\ufffd", row
        row = last + (not free)
        for i, read in enumerate(text):
            row[i + 1] = min(row[i + 1], row[i] + 1, last[i] + (not free and read != wanted))
    return int(row.min() if within else row[-1])
