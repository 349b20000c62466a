"""What the models for Chinese and Japanese share: one network, for the pen and for pages.

Each script reads its own part of the network's classes. See assets/default/chinese.md.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from recognizer.features.direction_maps import CHANNELS, SIDE, direction_maps
from recognizer.features.geometry import PLACE, SIZE, Frame, density
from recognizer.features.trajectory import Paths
from recognizer.models.base import DefaultModel, Observation, log_softmax, session_of, softmax
from recognizer.scripts.hanzi import is_hanzi
from recognizer.scripts.typography import X_HEIGHT_LETTERS
from recognizer.writing.glyph import Glyph, Writing, corners_of
from recognizer.writing.ink import Array, Ink

NETWORK = "chinese"  # the name of its files
LABELS_FILE = f"{NETWORK}-labels.txt"
SHAPE_SIZE = 192
COSINE_SCALE = 24.0  # a logit is this times the cosine of the shape with a class
FAMILIAR_LOGIT, UNFAMILIAR_COST = 17, 0.45  # each logit below this costs so much, as one character
FREQUENCY_WEIGHT = 0.5
BEHIND_ITS_TWIN = 1e-3  # in logits, so that labels of one shape always come in the same order


class Usual(NamedTuple):
    """How a kind of character sits in its box."""

    side: float  # the longer one, as a share of the box
    drop: float  # below the box's middle


HANZI, LETTER, SMALL_LETTER = Usual(0.68, 0), Usual(0.52, 0), Usual(0.36, 0.06)
MARKS = {
    "，。、": Usual(0.17, 0.2),
    ".": Usual(0.06, 0.2),
    "・": Usual(0.06, 0),
    "“”‘’": Usual(0.2, -0.2),
    "：；": Usual(0.36, 0.08),
    "「『": Usual(0.4, -0.1),
    "」』": Usual(0.4, 0.1),
}
SPREADS = np.array([[0.3], [0.16]])  # of the log size and of the drop
MARK_FREEDOM = 1.5  # a mark's spreads are so many times those
SMALLEST = 0.06


def _measured(batch: Sequence[Writing]) -> tuple[Array, list[Frame]]:
    """With no box, the size is in the ink's own units."""
    measures = np.zeros((len(batch), 3))
    for row, writing, low, high in zip(measures, batch, *corners_of(batch), strict=True):
        if box := writing.box:
            side = min(box.width, box.height)
            row[SIZE] = np.log(max((high - low).max() / side, SMALLEST))
            row[PLACE] = ((low[1] + high[1] - box.height) / 2 - box.top) / side
        else:
            row[SIZE] = np.log(max((high - low).max(), 1e-30))
    return measures, [Frame.BOX if writing.box else Frame.FREE for writing in batch]


def _maps(batch: Sequence[Writing]) -> Array:
    if len(inks := [ink.strokes for ink in batch if isinstance(ink, Ink)]) == len(batch):
        return direction_maps(Paths.of(inks))
    from recognizer.features.orientation_maps import orientation_maps

    return np.array(
        [orientation_maps(w.pixels) if isinstance(w, Glyph) else _maps([w])[0] for w in batch]
    )


class HanModel(DefaultModel):
    """A convolutional network on direction maps, with priors for frequency and size."""

    reads_glyphs = True
    strange_below, most_strokes = 11.8, 50

    def __init__(self, extra: str = "", folder: Path | None = None) -> None:
        super().__init__(extra, folder)
        self.session = session_of(self._file(f"{NETWORK}.onnx"))
        classes = self._file(LABELS_FILE).read_text(encoding="utf-8").strip()
        numbers, shapes = {c: i for i, c in enumerate(classes)}, self._shapes(classes)
        self.labels = tuple(shapes)
        self._classes = np.array([numbers[shape] for shape in shapes.values()], np.intp)
        self._handicaps = BEHIND_ITS_TWIN * np.array([a != b for a, b in shapes.items()], "f4")
        numbers_of: dict[str, list[int]] = {}
        for number, shape in enumerate(shapes.values()):
            numbers_of.setdefault(shape, []).append(number)
        # For each label that shares its shape with others, by number: all the labels of that shape.
        self.twins = {i: own for own in numbers_of.values() if len(own) > 1 for i in own}
        self._circles = [self.labels.index(c) for c in "。o0O" if {c, "。"} <= shapes.keys()]
        sits = [(*self._usual(c), 1 if c.isalnum() else MARK_FREEDOM) for c in self.labels]
        kinds, self._kind = np.unique(sits, axis=0, return_inverse=True)
        self._means = np.array([np.log(kinds[:, 0]), kinds[:, 1]])
        self._variances = (SPREADS * kinds[:, 2]) ** 2

    @property
    def network_name(self) -> str:
        return NETWORK

    @abstractmethod
    def _shapes(self, classes: str) -> Mapping[str, str]:
        """Each label of the script, and the network's class that has its shape."""

    @property
    @abstractmethod
    def log_prior(self) -> Array:
        """For each label, from how common it is."""

    @cached_property
    def prototypes(self) -> Array | None:
        """For each label, the shape that it is scored by. Earlier networks do not give them."""
        if "prototypes" not in (output.name for output in self.session.get_outputs()):
            return None
        blank = np.zeros((1, SIDE, SIDE, CHANNELS), np.float32)
        return self.session.run(["prototypes"], {"squares": blank})[0][self._classes]

    def _usual(self, label: str) -> Usual:
        kind = HANZI if is_hanzi(label) else SMALL_LETTER if label in X_HEIGHT_LETTERS else LETTER
        return next((usual for marks, usual in MARKS.items() if label in marks), kind)

    def with_twins_settled(self, logits: Array) -> Array:
        """The labels' logits, adjusted in place where the shape alone cannot decide."""
        logits -= self._handicaps
        if self._circles:  # only size tells a full stop from these, and its ink was an o's
            logits[..., self._circles[0]] = logits[..., self._circles].max(axis=-1)
        return logits

    def _observe(self, batch: Sequence[Writing]) -> list[Observation]:
        logits, shapes = self.session.run(["logits", "shape"], {"squares": _maps(batch)})
        logits = self.with_twins_settled(logits.take(self._classes, axis=1))
        best, scores = logits.max(axis=1).tolist(), log_softmax(logits)
        return list(map(Observation, batch, scores, shapes, shapes, best, *_measured(batch)))

    def _fit(self, size: float | None, drop: float | None) -> Array:
        """For each label, the log likelihood of those measures that are known."""
        fits = np.zeros(self._means.shape[1])
        for value, means, variances in zip((size, drop), self._means, self._variances, strict=True):
            if value is not None:
                fits += np.log(density((value - means) ** 2, variances))
        return (fits - fits.max())[self._kind]

    def fit(self, seen: Observation) -> Array:
        """For each label, the log likelihood of the character's size and place in its box."""
        if seen.frame is Frame.FREE:
            return self._fit(None, None)
        return self._fit(seen.measures[SIZE], seen.measures[PLACE])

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
