"""Puts real marks on the letters of words: an acute is a real slash, a ring a real o, and so on."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from recognizer.features.line import Indices
from recognizer.features.line_pieces import Piece
from recognizer.models.line import tokens
from recognizer.training.line.spelling import Speller
from recognizer.writing.ink import Array

# For each mark: the letters that take it, the characters that look like it, its width and height.
MARKS = {
    tokens.GRAVE: ("aeiou", "`\\\\", 0.42, 0.42),
    tokens.ACUTE: ("aeiouaeiouycnsz", "/", 0.42, 0.48),
    tokens.CIRCUMFLEX: ("aeiou", "^", 0.65, 0.42),
    tokens.TILDE: ("ano", "~~~-", 0.9, 0.25),
    tokens.BREVE: ("ag", "U", 0.65, 0.33),
    tokens.DOT: ("zI", ".", 0.1, 0.1),
    tokens.DIAERESIS: ("aouaoueiy", "...'", 0.09, 0.14),
    tokens.RING: ("aau", "o", 0.42, 0.42),
    tokens.DOUBLE_ACUTE: ("ou", "/", 0.25, 0.52),
    tokens.CARON: ("cdenrstz", "v", 0.6, 0.42),
    tokens.CEDILLA: ("ccsst", ",,,5s", 0.35, 0.55),
    tokens.OGONEK: ("ae", "c(", 0.38, 0.55),
    tokens.SLASH: ("lo", "/", 0.75, 0.5),
}
TWINS = tokens.DIAERESIS + tokens.DOUBLE_ACUTE
EITHER_WAY = tokens.GRAVE + tokens.ACUTE + tokens.SLASH
BELOW = tokens.CEDILLA + tokens.OGONEK
LOOKALIKES = "".join(lookalikes for _, lookalikes, _, _ in MARKS.values())
_MARKS_OF = {
    letter: [mark for mark, (letters, *_) in MARKS.items() if {letter, letter.lower()} & {*letters}]
    for letter in map(chr, range(128))
}


def random_marks(text: str, share: float, rng: Generator) -> dict[int, str]:
    """Marks for about this share of the letters that can have one, by place in `text`."""
    options = ((place, _MARKS_OF.get(letter)) for place, letter in enumerate(text))
    return {
        p: marks[rng.integers(len(marks))] for p, marks in options if marks and rng.random() < share
    }


def _shape(mark: str, speller: Speller, rng: Generator) -> Array:
    """The mark, centred on the origin."""
    _, lookalikes, width, height = MARKS[mark]
    character = lookalikes[rng.integers(len(lookalikes))]
    shape = speller.shape(character, rng)
    shape = shape[shape[:, 2].cumsum() == 1]
    if character == "U":  # without the stem that many end on
        shape = shape[: max(2, len(shape) * 4 // 5)]
    low, high = shape[:, :2].min(axis=0), shape[:, :2].max(axis=0)
    size = np.exp(rng.normal(0, 0.22) + rng.normal(0, 0.15, 2)) * (width, height)
    size *= (1, 2.5) if character == "'" else (1, 1)
    points = (shape[:, :2] - (low + high) / 2) / np.maximum(high - low, 0.3) * size
    backwards = mark in EITHER_WAY and rng.random() < 0.4
    shape = np.column_stack([points[::-1] if backwards else points, shape[:, 2]])
    if mark in TWINS:
        half = np.array([rng.uniform(0.14, 0.32), rng.normal(0, 0.04), 0])
        return np.vstack([shape - half, shape + half])
    return shape


def _on_letter(mark: str, letter: str, body: Array, speller: Speller, rng: Generator) -> Array:
    (left, top, _), (right, bottom, _) = body.min(axis=0), body.max(axis=0)
    middle = (left + right) / 2
    if mark == tokens.CARON and letter in "dt" and rng.random() < 0.6:  # as it is printed
        return _shape(tokens.ACUTE, speller, rng) * (0.4, 1, 1) + (right + 0.2, top + 0.1, 0)
    shape = _shape(mark, speller, rng)
    width, height, _ = np.ptp(shape, axis=0) + 1e-3
    if mark == tokens.SLASH:
        if letter in "oO":
            shape = shape * (1.1 * (right - left) / width, 1.35 * (bottom - top) / height, 1)
        middle = left + 0.15 if letter == "L" else middle
        return shape + np.array([middle, (top + bottom) / 2 + rng.normal(0, 0.1), 0])
    if mark in BELOW:
        x = right - 0.15 if mark == tokens.OGONEK else middle
        y = bottom + height / 2 + rng.uniform(-0.1, 0.1 if mark == tokens.OGONEK else 0.25)
        return shape + np.array([x + rng.normal(0, 0.1), y, 0])
    x = (middle + body[body[:, 1].argmin(), 0]) / 2 + rng.normal(0.1, 0.18)
    return shape + np.array([x, top - height / 2 - rng.uniform(0.12, 0.6), 0])


def _dot_points(path: Array, own: Indices) -> Indices:
    """Those of a letter's points that are in strokes wholly above its body."""
    stroke = path[own, 2].cumsum()
    top, bottom = path[own, 1].min(), path[own, 1].max()
    return own[~np.isin(stroke, stroke[path[own, 1] > top + 0.45 * (bottom - top)])]


def marked(word: Piece, marks: dict[int, str], speller: Speller, rng: Generator) -> Piece:
    """Each mark is written when the pen next lifts, or all after the word."""
    if not marks or word.letters is None:
        return word
    path, late = word.path, rng.random() < 0.35
    lifts = np.append(np.flatnonzero(path[:, 2]), len(path))
    kept, parts, turns = np.ones(len(path), bool), [], []
    for place, mark in marks.items():
        own = np.flatnonzero(word.letters == place)
        if word.text[place] == "i":
            kept[_dot_points(path, own)] = False
        own = own[kept[own]] if kept[own].any() else own
        parts.append(_on_letter(mark, word.text[place], path[own], speller, rng))
        turn = len(path) if late else lifts[lifts.searchsorted(own[-1], "right")]
        turns.append(np.full(len(parts[-1]), turn - 0.5))
    order = np.concatenate([np.flatnonzero(kept), *turns]).argsort(kind="stable")
    whole = np.vstack([path[kept], *parts])[order]
    whole[0, 2] = 1
    return Piece("".join(c + marks.get(place, "") for place, c in enumerate(word.text)), whole)
