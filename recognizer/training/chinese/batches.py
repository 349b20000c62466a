"""What the Chinese and Japanese recognizers are shown: every character in ever new hands."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import cv2
import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor

from recognizer.errors import OwnhandError
from recognizer.features.direction_maps import AIR_RIGHT, DIRECTIONS, ENDS, direction_maps
from recognizer.features.orientation_maps import orientation_maps
from recognizer.features.trajectory import Paths
from recognizer.scripts.alphabet import ASCII
from recognizer.scripts.hanzi import (
    CHINESE_MARKS,
    FULL_WIDTH,
    chinese_characters,
    gb2312,
    is_hanzi,
    jis_kanji,
)
from recognizer.scripts.kana import KANA, KANJI_MARKS, LONG_VOWEL, SAME_SHAPE, SMALL_KANA, is_kana
from recognizer.training.chinese import marks
from recognizer.training.chinese.font_forms import FontForms
from recognizer.training.chinese.fonts import Font
from recognizer.training.chinese.hand import written
from recognizer.training.chinese.templates import PLAINNESS, Plan, centred, plans
from recognizer.training.distortion import distorted
from recognizer.training.latin.batches import Numbers
from recognizer.training.latin.train import cut_short
from recognizer.training.pens import characters_of, scanned, tilted
from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample, by_label

COPIES = 12  # of each class in an epoch, on average
# How often a class is drawn, beside a rare character. Few strokes leave a hand more freedom.
COMMON_WEIGHT, JAPANESE_WEIGHT, KANA_WEIGHT, LATIN_WEIGHT, MARK_WEIGHT = 3.0, 1.8, 9.0, 7.0, 3.0
FEW_STROKES, FEW_STROKES_WEIGHT = 6, 1.5
FIRST_TEMPLATE = 0.45  # its share, where a character has several
ASSEMBLED_SHARE, GLYPH_SHARE = 0.4, 0.25  # of the ink; the rest is from templates
FONT_LOOSENESS, KANA_LOOSENESS = 0.87, 0.85  # a font's form is hasty already
PICTURE_SHARE, FONT_PICTURE_SHARE = 0.18, 0.22  # of all samples, and of the pictures
UNDIRECTED_SHARE = 0.05
WIDEST_PEN = 4
LEFT_OUT = "\"'`\\|^_{}"  # Chinese has its own marks of these shapes, or no use for them


def _weight(label: str, strokes: int, common: set[str], japanese: set[str]) -> float:
    if is_kana(label):
        return KANA_WEIGHT
    weight = COMMON_WEIGHT if label in common else JAPANESE_WEIGHT if label in japanese else 1
    return weight * (FEW_STROKES_WEIGHT if strokes <= FEW_STROKES else 1)


class ChineseBatches:
    """Draws epochs: hanzi and kana from templates and fonts, and the rest from real Latin ink.

    Characters of the `SAME_SHAPE` are one class. A character's first template guides the tracing
    of its glyphs.
    """

    def __init__(
        self, samples: Sequence[Sample], fonts: Sequence[Font] = (), with_japanese: bool = False
    ) -> None:
        groups = by_label(samples)
        japanese = {*jis_kanji(), *KANA, *KANJI_MARKS, LONG_VOWEL} if with_japanese else set()
        wanted = (chinese_characters() | japanese) & groups.keys() - SMALL_KANA.keys()
        if not any(map(is_hanzi, wanted)):
            raise OwnhandError("there is nothing to train on: no sample has a Chinese label")
        members: dict[str, list[str]] = {}
        for label in sorted(wanted):
            members.setdefault(SAME_SHAPE.get(label, label), []).append(label)
        self.labels, self._members = list(members), list(members.values())
        self._plans = {c: [plans(s.ink) for s in groups[c]] for c in wanted}
        # Radicals are among these, although they are not read: they show where to cut.
        first = {c: centred(own[0].ink) for c, own in groups.items() if len(c) == 1 and c > "⺀"}
        self._forms = FontForms(fonts, first) if fonts else None

        self._latin = by_label(s for c in ASCII for s in groups.get(c, ()) if not cut_short(s))
        self._others = [c for c in self._latin if c not in LEFT_OUT]
        wanted_marks = marks.PIECES if with_japanese else CHINESE_MARKS
        self._others += (c for c in wanted_marks if marks.can_compose(c, self._latin))
        common = set(gb2312(1)), set(jis_kanji(1))
        weights = [sum(_weight(c, len(first[c]), *common) for c in own) for own in self._members]
        weights += [LATIN_WEIGHT if c.isalnum() else MARK_WEIGHT for c in self._others]
        self.shares = np.array(weights) / sum(weights)
        self.labels += (FULL_WIDTH.get(c, c) for c in self._others)
        self.classes = len(self.labels)

    def steps(self, batch_size: int) -> int:
        return max(1, COPIES * self.classes // batch_size)

    def _other(self, label: str, rng: Generator) -> Sequence[Array]:
        if label in marks.PIECES:
            return marks.composed(label, self._latin, rng)
        return self._latin[label][rng.integers(len(self._latin[label]))].ink.strokes

    def _member(self, number: int, rng: Generator) -> str:
        return self._members[number][rng.integers(len(self._members[number]))]

    def _form(self, label: str, rng: Generator) -> tuple[Sequence[Plan], float]:
        """The plans that the hand chooses from, and how loosely it should write them."""
        source, later = rng.random(2)
        if self._forms and source < ASSEMBLED_SHARE + GLYPH_SHARE - 0.2 * is_kana(label):
            plan = self._forms.assembled(label, rng) if source < ASSEMBLED_SHARE else None
            if plan := plan or self._forms.whole(label, rng):
                return [plan] * len(PLAINNESS), FONT_LOOSENESS
        templates = self._plans[label]
        first = FIRST_TEMPLATE if len(templates) < 5 else 0.2
        own = templates[int(np.ceil(max(later - first, 0) / (1 - first) * (len(templates) - 1)))]
        # Kana are made of curves, which the plainer plans would cut straight.
        return ([own[0], own[0], own[1], own[1]], KANA_LOOSENESS) if is_kana(label) else (own, 1)

    def write(self, classes: Numbers, rng: Generator, looseness: float = 1.0) -> list[Paths]:
        """The ink of these classes, which must be in ascending order, in one or two runs."""
        count, runs = len(self._members), []
        if chosen := [self._form(self._member(i, rng), rng) for i in classes[classes < count]]:
            forms, own_looseness = zip(*chosen, strict=True)
            runs.append(written(forms, rng, looseness * np.array(own_looseness)))
        if others := [self._other(self._others[i - count], rng) for i in classes[classes >= count]]:
            runs.append(distorted(Paths.of(others), 1, True, rng))
        return runs

    def _picture(self, number: int, strokes: Sequence[Array], rng: Generator) -> Pixels:
        """These strokes as they would be scanned, or now and then a font's own glyph."""
        if self._forms and number < len(self._members) and rng.random() < FONT_PICTURE_SHARE:
            label = self._member(number, rng)
            if (font := self._forms.some_font(label, rng)) is not None:
                pixels = tilted(self._forms.fonts[font].picture(label), rng)
                thinner = cv2.erode(pixels, np.ones((int(rng.integers(1, 4)),) * 2, np.uint8))
                return np.asarray(thinner) if 2.5 * thinner.mean() > pixels.mean() else pixels
        return scanned(strokes, WIDEST_PEN, rng)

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
            drawn = (self._picture(*pair, rng) for pair in zip(pictures, characters, strict=True))
            seen = np.array(list(map(orientation_maps, drawn)))
            inputs = torch.cat([torch.from_numpy(x).bfloat16() for x in (maps, seen)])
            yield inputs, torch.from_numpy(np.concatenate([pens, pictures]))
