"""Tunes the line network to one hand, by gradient descent on the CTC loss of the writer's words.

The words are laid out again as lines, in ever new orders and with distortions, so that the network
learns the hand and not the few words.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.random import Generator

from adaptation.lesson import Kind, Lesson
from recognizer.features.line import FRAME_FEATURES, path_of, strokes_of
from recognizer.features.line_distortion import distorted_frames
from recognizer.features.line_pieces import Piece, guides_of, in_a_row, placed
from recognizer.models.base import softmax
from recognizer.models.line.ctc import loss_gradient
from recognizer.models.line.layers import Pass, Weights, is_tunable
from recognizer.models.line.tokens import can_write, token_numbers
from recognizer.writing.ink import Array, Ink

LONGEST_LABEL, MOST_POINTS = 40, 5000  # of a lesson that is tuned on
LINES_A_STEP, LETTERS_A_LINE = 8, 18
PASSES = 12  # over the lessons, unless that takes more than `MOST_STEPS`
FEWEST_STEPS, MOST_STEPS = 12, 80
RATES = {"norms": 8e-3, "merge": 6e-4, "convolutions": 6e-4, "output": 6e-4}
MOMENTA = 0.8, 0.98  # Adam's
KEPT_SHARE = 0.5  # of the change; all of it would unlearn the characters that no lesson has
DISTORTION = 0.7
CORRECTED_WEIGHT = 2.0  # a corrected word is shown this much more often than a confirmed one
WORD_GAPS = 0.6, 2.2  # in x-heights, beyond the writer's gaps within words
SIZE_TRUST = 1.5  # a word that seems this much larger or smaller than the rest really is


def can_tune_on(lesson: Lesson) -> bool:
    return (
        isinstance(lesson.ink, Ink)
        and len(lesson.label) <= LONGEST_LABEL
        and can_write(lesson.label)
        and 1 < sum(map(len, lesson.ink.strokes)) <= MOST_POINTS
    )


def _pieces(lessons: Sequence[Lesson]) -> list[Piece]:
    """The words on one baseline, at the size that most of them share."""
    paths = [path_of(x.ink.strokes) for x in lessons if isinstance(x.ink, Ink)]
    guides = [guides_of(path, x.label) for path, x in zip(paths, lessons, strict=True)]
    usual = float(np.median([x_height for _, x_height in guides]))
    pieces = []
    for lesson, path, (baseline, own) in zip(lessons, paths, guides, strict=True):
        measurable = any(map(str.isalnum, lesson.label))
        x_height = np.clip(usual, own / SIZE_TRUST, own * SIZE_TRUST) if measurable else usual
        x_height = max(x_height, np.ptp(path[:, :2], axis=0).max() / (8 * len(lesson.label)), 1e-9)
        corner = path[:, 0].min(), baseline, 0
        pieces.append(Piece(lesson.label, placed(path - corner, 1 / x_height, 0, 0)))
    return pieces


def _widest_gap(path: Array) -> float:
    """Between the strokes of one word."""
    spans = sorted((s[:, 0].min(), s[:, 0].max()) for s in strokes_of(path))
    lefts, rights = np.array(spans).T
    return float((lefts[1:] - np.maximum.accumulate(rights)[:-1]).max(initial=0))


def _lines(pieces: Sequence[Piece], weights: Array, rng: Generator) -> Iterator[Piece]:
    """Endless lines, in which each piece comes about as often as its weight says."""
    words: list[Piece] = []
    within_words = float(np.quantile([_widest_gap(piece.path) for piece in pieces], 0.75))
    while True:
        counts = (weights + rng.random(len(weights))).astype(int)
        for number in rng.permutation(np.arange(len(pieces)).repeat(counts)):
            words.append(pieces[number])
            if len(text := " ".join(word.text for word in words)) >= LETTERS_A_LINE - 3:
                gaps = (within_words + rng.uniform(*WORD_GAPS)) * rng.uniform(0.8, 1.25, len(words))
                yield Piece(text, in_a_row([word.path for word in words], gaps))
                words = []


def _gradients(weights: Weights, lines: Sequence[Piece], rng: Generator) -> Weights:
    shown = [distorted_frames(line.path, DISTORTION, rng, any_device=False) for line in lines]
    frames = np.zeros((max(map(len, shown)), len(shown), FRAME_FEATURES), np.float32)
    for number, own in enumerate(shown):
        frames[: len(own), number] = own
    through = Pass(weights, frames)
    targets = [token_numbers(line.text) for line in lines]
    return through.gradients(loss_gradient(softmax(through.logits), targets))


def tuned_weights(
    base: Weights, lessons: Sequence[Lesson], check: Callable[[], None] = lambda: None
) -> Weights:
    """The tunable weights after learning from lessons that it `can_tune_on`. Always the same.

    `check` is called before each step, and may raise to cancel.
    """
    rng, pieces = np.random.default_rng(0), _pieces(lessons)
    often = np.array([CORRECTED_WEIGHT if x.kind is Kind.CORRECTED else 1 for x in lessons])
    lines = _lines(pieces, often, rng)
    letters = sum(len(piece.text) + 1 for piece in pieces)
    steps = math.ceil(PASSES * letters / (LINES_A_STEP * LETTERS_A_LINE))
    steps = min(max(steps, FEWEST_STEPS), MOST_STEPS)
    tuned = {name: values.copy() for name, values in base.items() if is_tunable(name)}
    means = {name: np.zeros((2, *values.shape), np.float32) for name, values in tuned.items()}
    for step in range(1, steps + 1):
        check()
        batch = [next(lines) for _ in range(LINES_A_STEP)]
        gradients = _gradients({**base, **tuned}, batch, rng)
        first, second = MOMENTA
        pace = (
            min(1, 2 * (1 - (step - 1) / steps)) * math.sqrt(1 - second**step) / (1 - first**step)
        )
        for name, values in tuned.items():
            mean, square = means[name]
            mean += (1 - first) * (gradients[name] - mean)
            square += (1 - second) * (gradients[name] ** 2 - square)
            values -= pace * RATES[name.partition(".")[0]] * mean / (np.sqrt(square) + 1e-3)
    return {name: base[name] + KEPT_SHARE * (values - base[name]) for name, values in tuned.items()}
