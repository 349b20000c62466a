"""The base model for Chinese, from the pen and from pages (see assets/default/chinese.md)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from recognizer.features.direction_maps import direction_maps
from recognizer.features.geometry import PLACE, SIZE, Frame, density
from recognizer.features.trajectory import Paths
from recognizer.language.chinese import character_frequencies
from recognizer.models.base import DefaultModel, Observation, log_softmax, session_of, softmax
from recognizer.scripts.hanzi import is_hanzi
from recognizer.scripts.typography import X_HEIGHT_LETTERS
from recognizer.writing.glyph import Glyph, Writing, corners_of
from recognizer.writing.ink import Array, Ink

LABELS_FILE = "chinese-labels.txt"
SHAPE_SIZE = 192
COSINE_SCALE = 24.0  # a logit is this times the cosine of the shape with a class
FAMILIAR_LOGIT, UNFAMILIAR_COST = 15, 0.5  # each logit below this costs so much, as one character
FREQUENCY_WEIGHT = 0.5

# By kind: the longer side as a share of the box, and the drop below the box's middle.
HANZI, LETTER, SMALL_LETTER = (0.68, 0.0), (0.52, 0.0), (0.36, 0.06)
MARKS = {"，。、": (0.17, 0.2), ".": (0.06, 0.2), "“”‘’": (0.2, -0.2), "：；": (0.36, 0.08)}
SPREADS = np.array([[0.3], [0.16]])  # of the log size and of the drop; twice that for a mark
SMALLEST = 0.06


def _usual(label: str) -> tuple[float, float, float]:
    """The label's log size, its drop, and how loosely people keep to them."""
    kind = HANZI if is_hanzi(label) else SMALL_LETTER if label in X_HEIGHT_LETTERS else LETTER
    size, drop = next((usual for marks, usual in MARKS.items() if label in marks), kind)
    return float(np.log(size)), drop, 1.0 if label.isalnum() else 1.5


def _measured(batch: Sequence[Writing]) -> tuple[Array, list[Frame]]:
    measures = np.zeros((len(batch), 3))
    for row, writing, low, high in zip(measures, batch, *corners_of(batch), strict=True):
        if box := writing.box:
            side = min(box.width, box.height)
            row[SIZE] = np.log(max((high - low).max() / side, SMALLEST))
            row[PLACE] = ((low[1] + high[1] - box.height) / 2 - box.top) / side
    return measures, [Frame.BOX if writing.box else Frame.FREE for writing in batch]


def _maps(batch: Sequence[Writing]) -> Array:
    if len(inks := [ink.strokes for ink in batch if isinstance(ink, Ink)]) == len(batch):
        return direction_maps(Paths.of(inks))
    from recognizer.features.orientation_maps import orientation_maps

    return np.array(
        [orientation_maps(w.pixels) if isinstance(w, Glyph) else _maps([w])[0] for w in batch]
    )


class ChineseModel(DefaultModel):
    """A convolutional network on direction maps, with priors for frequency and size."""

    name, title = "chinese", "Ownhand's network for Chinese"
    reads_glyphs = True
    strange_below, most_strokes = 10.2, 50

    def __init__(self, extra: str = "", folder: Path | None = None) -> None:
        super().__init__(extra, folder)
        self.session = session_of(self._file(f"{self.name}.onnx"))
        self.labels = tuple(self._file(LABELS_FILE).read_text(encoding="utf-8").strip())
        kinds, self._kind = np.unique(list(map(_usual, self.labels)), axis=0, return_inverse=True)
        self._circles = [self.labels.index(c) for c in "。o0O" if {c, "。"} <= set(self.labels)]
        self._means, self._variances = kinds.T[:2], (SPREADS * kinds[:, 2]) ** 2

    @cached_property
    def log_prior(self) -> Array:
        return FREQUENCY_WEIGHT * np.log(character_frequencies(self.labels))

    def _observe(self, batch: Sequence[Writing]) -> list[Observation]:
        logits, shapes = self.session.run(None, {"squares": _maps(batch)})
        if self._circles:  # only size tells a full stop from these, and its ink was an o's
            logits[:, self._circles[0]] = logits[:, self._circles].max(axis=1)
        best, scores = logits.max(axis=1).tolist(), log_softmax(logits)
        return list(map(Observation, batch, scores, shapes, shapes, best, *_measured(batch)))

    def fit(self, seen: Observation) -> Array:
        """For each label, the log likelihood of the character's size and place in its box."""
        if seen.frame is Frame.FREE:
            return np.zeros(len(self.labels))
        apart = (seen.measures[:2, None] - self._means) ** 2
        fits = np.log(density(apart, self._variances)).sum(axis=0)
        return (fits - fits.max())[self._kind]

    def confidences(self, seen: Observation) -> Array:
        return softmax(seen.scores + self.log_prior + self.fit(seen))

    def single_character_scores(self, writings: Sequence[Writing], allowed: Array) -> Array:
        return np.array(
            [
                np.log((self.confidences(seen) * allowed).max() + 1e-9) / 2
                + UNFAMILIAR_COST * min(seen.familiarity - FAMILIAR_LOGIT, 0)
                for seen in self.observe(writings)
            ]
        )
