"""The base model for Japanese, from the pen and from pages (see assets/default/chinese.md)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.features.geometry import PLACE, SIZE, Frame
from recognizer.language.japanese import character_frequencies
from recognizer.models.base import Observation
from recognizer.models.han import FREQUENCY_WEIGHT, HANZI, HanModel, Usual
from recognizer.scripts.hanzi import FULL_WIDTH, jis_kanji
from recognizer.scripts.kana import (
    JAPANESE_MARKS,
    KANA,
    KANJI_MARKS,
    LONG_VOWEL,
    SAME_SHAPE,
    SMALL_KANA,
    is_kana,
)
from recognizer.writing.ink import Array

FULL_KANA, SMALL = Usual(0.6, 0), Usual(0.36, 0.12)
# The log odds that a kana is the small one, where there are two. They are even at this share of the
# box, and rise by one for each step down in log size and for each step below the middle.
EVEN_AT, SIZE_STEP, DROP_STEP = 0.42, 0.08, 0.08
SUREST, UNKNOWN_SIZE = 7.0, -3.0
FULL_QUANTILE = 0.65  # of a run's sizes, beside the usual: it is a character of full size
BOX_COUNTS_AS = 0.5  # characters, when the scale of the writing is judged


class JapaneseModel(HanModel):
    """Kana and the kanji of JIS X 0208, with digits, Latin letters and punctuation."""

    name, title = "japanese", "Ownhand's network for Japanese"

    def __init__(self, extra: str = "", folder: Path | None = None) -> None:
        super().__init__(extra, folder)
        if folder and not any(c in self.labels for c in "あア"):
            raise OwnhandError(f"the network in {folder} was trained without kana")
        self._small = [i for i, label in enumerate(self.labels) if label in SMALL_KANA]
        self._full = [self.labels.index(x) for x in SMALL_KANA.values() if x in self.labels]

    def _shapes(self, classes: str) -> Mapping[str, str]:
        wanted = {*jis_kanji(), *KANA, *KANJI_MARKS, *JAPANESE_MARKS, *FULL_WIDTH.values()}
        own = {c: c for c in classes if c in wanted or c.isascii()}
        return own | {twin: shape for twin, shape in SAME_SHAPE.items() if shape in own}

    @cached_property
    def log_prior(self) -> Array:
        return FREQUENCY_WEIGHT * np.log(character_frequencies(self.labels))

    def _usual(self, label: str) -> Usual:
        if is_kana(label) or label == LONG_VOWEL:
            return SMALL if label in SMALL_KANA else FULL_KANA
        return HANZI if label in KANJI_MARKS else super()._usual(label)

    def _fit(self, size: float | None, drop: float | None) -> Array:
        """People part っ from つ more sharply than they keep to any one size."""
        fits, odds = super()._fit(size, drop), UNKNOWN_SIZE
        if size is not None:
            odds = (np.log(EVEN_AT) - size) / SIZE_STEP + max(drop or 0, 0) / DROP_STEP
            odds = min(max(odds, -SUREST), SUREST)
        fits[self._small] -= np.logaddexp(0, -odds)
        fits[self._full] -= np.logaddexp(0, odds)
        return fits

    def odds_from_neighbours(self, run: Sequence[Observation]) -> Array | None:
        """A small kana is small beside its neighbours, however large or small they are written."""
        if len(run) < 2 or len({seen.frame for seen in run}) > 1:
            return None
        boxed = run[0].frame is not Frame.FREE
        sizes = np.array([seen.measures[SIZE] for seen in run])
        usual = self._means[0, self._kind[[seen.scores.argmax() for seen in run]]]
        # Punctuation says little of the scale, and the shape of 。 is that of a large O.
        counted = (sizes > sizes.max() - 1) & (usual > np.log(SMALL.side))
        if not counted.any():
            return None
        scale = np.quantile((sizes - usual)[counted], FULL_QUANTILE, method="higher")
        scale *= counted.sum() / (counted.sum() + BOX_COUNTS_AS * boxed)
        return np.exp(
            [
                self._fit(size - scale, seen.measures[PLACE] if boxed else None) - self.fit(seen)
                for seen, size in zip(run, sizes, strict=True)
            ]
        )
