"""What the Chinese recognizers are shown: every character in ever new hands."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor

from recognizer.errors import OwnhandError
from recognizer.features.direction_maps import AIR_RIGHT, DIRECTIONS, ENDS, direction_maps
from recognizer.features.orientation_maps import orientation_maps
from recognizer.features.trajectory import Paths
from recognizer.scripts.alphabet import ASCII
from recognizer.scripts.hanzi import CHINESE_MARKS, FULL_WIDTH, VARIANTS, common_traditional, gb2312
from recognizer.training.chinese import marks
from recognizer.training.chinese.hand import written
from recognizer.training.chinese.templates import plans
from recognizer.training.distortion import distorted
from recognizer.training.latin.batches import Numbers
from recognizer.training.latin.train import cut_short
from recognizer.training.pens import characters_of, scanned
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample, by_label

COPIES = 12  # of each class in an epoch, on average
COMMON_WEIGHT, LATIN_WEIGHT = 2.0, 6.0
FIRST_TEMPLATE = 0.62  # its share, where a character has several
PICTURE_SHARE = 0.24
UNDIRECTED_SHARE = 0.06
WIDEST_PEN = 4
LEFT_OUT = "\"'`\\|^_{}"  # Chinese has its own marks of these shapes, or no use for them


class ChineseBatches:
    """Draws epochs: Chinese labels from templates, and the others from real Latin ink."""

    def __init__(self, samples: Sequence[Sample]) -> None:
        groups = by_label(samples)
        wanted = sorted({*gb2312(), *common_traditional(), *VARIANTS})
        self._plans = [[plans(s.ink) for s in groups[c]] for c in wanted if c in groups]
        if not self._plans:
            raise OwnhandError("there is nothing to train on: no sample has a Chinese label")
        self._latin = by_label(s for c in ASCII for s in groups.get(c, ()) if not cut_short(s))
        self._others = [c for c in self._latin if c not in LEFT_OUT]
        self._others += (c for c in CHINESE_MARKS if marks.can_compose(c, self._latin))
        self.labels = [c for c in wanted if c in groups]
        common = set(gb2312(1))
        weights = [COMMON_WEIGHT if c in common else 1 for c in self.labels]
        weights += [LATIN_WEIGHT if c.isalnum() else COMMON_WEIGHT for c in self._others]
        self.shares = np.array(weights) / sum(weights)
        self.labels += (FULL_WIDTH.get(c, c) for c in self._others)
        self.classes = len(self.labels)

    def steps(self, batch_size: int) -> int:
        return max(1, COPIES * self.classes // batch_size)

    def _other(self, label: str, rng: Generator) -> Sequence[Array]:
        if label in CHINESE_MARKS:
            return marks.composed(label, self._latin, rng)
        return self._latin[label][rng.integers(len(self._latin[label]))].ink.strokes

    def write(self, classes: Numbers, rng: Generator, looseness: float = 1.0) -> list[Paths]:
        """The ink of these classes, which must be in ascending order, in one or two runs."""
        count, runs = len(self._plans), []
        if templates := [self._plans[i] for i in classes[classes < count]]:
            later = (rng.random(len(templates)) - FIRST_TEMPLATE) / (1 - FIRST_TEMPLATE)
            chosen = zip(templates, later.clip(0), strict=True)
            forms = [t[int(np.ceil(x * (len(t) - 1)))] for t, x in chosen]
            runs.append(written(forms, rng, looseness))
        if others := [self._other(self._others[i - count], rng) for i in classes[classes >= count]]:
            runs.append(distorted(Paths.of(others), 1, True, rng))
        return runs

    def epoch(self, batch_size: int, rng: Generator) -> Iterator[tuple[Tensor, Tensor]]:
        for _ in range(self.steps(batch_size)):
            classes = rng.choice(self.classes, batch_size, p=self.shares)
            pictures, pens = map(np.sort, np.split(classes, [int(PICTURE_SHARE * batch_size)]))
            maps = np.concatenate([direction_maps(run) for run in self.write(pens, rng)])
            for i in np.flatnonzero(rng.random(len(maps)) < UNDIRECTED_SHARE):
                lines = maps[i, ..., :DIRECTIONS]
                lines[:] = (lines + np.roll(lines, DIRECTIONS // 2, axis=2)) / 2
                maps[i, ..., AIR_RIGHT:ENDS] = 0
            characters = (c for run in self.write(pictures, rng) for c in characters_of(run))
            seen = np.array([orientation_maps(scanned(c, WIDEST_PEN, rng)) for c in characters])
            inputs = torch.cat([torch.from_numpy(x).bfloat16() for x in (maps, seen)])
            yield inputs, torch.from_numpy(np.concatenate([pens, pictures]))
