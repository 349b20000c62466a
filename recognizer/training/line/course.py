"""The batches that the line network is trained on: real writing, and lines made from its parts."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from recognizer.errors import OwnhandError
from recognizer.features.line import FRAME_FEATURES
from recognizer.features.line_distortion import distorted_frames
from recognizer.features.line_pieces import Piece, in_a_row, placed
from recognizer.models.line.tokens import (
    UNREAD,
    can_write,
    letters_and_marks,
    token_numbers,
)
from recognizer.training.line.corpus import Writing
from recognizer.training.line.marks import LOOKALIKES, marked, random_marks
from recognizer.training.line.scribbles import scratched_out, scribble
from recognizer.training.line.spelling import Manner, Speller
from recognizer.training.line.texts import Texts, punctuation
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample

# The share of samples of each kind.
SHARES = {"line": 0.24, "word": 0.33, "chain": 0.2, "marked": 0.06, "spelt": 0.155, "drawn": 0.015}
WRITER_DAMPING = 0.4  # a writer with ten times the ink is shown four times as often
PROMPT_DAMPING = 0.25  # and so for a text that many wrote
LONGEST_TEXT = 160
USUAL_PITCH = 1.1  # x-heights a letter
STRENGTHS = 0.4, 1.35
ROUND_SAMPLES = 3000  # made at once, and sorted by length into batches

Frames = NDArray[np.float32]


@dataclass(frozen=True, slots=True)
class Batch:
    """Samples padded to one length, with the token numbers of each."""

    frames: Frames  # time, sample, feature
    targets: list[list[int]]


class _Urn:
    """Draws items so that no writer and no text is too common."""

    def __init__(self, items: Sequence[tuple[str, Piece]]) -> None:
        self.items = items
        ink: Counter[str] = Counter()
        for writer, piece in items:
            ink[writer] += len(piece.text)
        prompts = Counter(piece.text for _, piece in items)
        self._limits = np.cumsum(
            [ink[w] ** -WRITER_DAMPING * prompts[p.text] ** -PROMPT_DAMPING for w, p in items]
        )

    def draw(self, rng: Generator) -> tuple[str, Piece]:
        return self.items[self._limits.searchsorted(rng.random() * self._limits[-1])]


def _line_of(words: Sequence[Piece], gap: float, rng: Generator) -> Piece:
    """Whoever spaces letters widely spaces words more widely still."""
    pitch = np.median([word.path[:, 0].max() / len(word.text) for word in words])
    gaps = (gap + np.clip(pitch - USUAL_PITCH, 0, 2)) * rng.uniform(0.75, 1.35, len(words))
    return Piece(" ".join(word.text for word in words), in_a_row([w.path for w in words], gaps))


class LineCourse:
    """`characters` are single characters; without them, nothing is spelt and nothing marked."""

    def __init__(self, writings: Sequence[Writing], characters: Sequence[Sample]) -> None:
        usable = [w for w in writings if 0 < len(w.text) <= LONGEST_TEXT and can_write(w.text)]
        if not any(len(writing.text) > 1 for writing in usable):
            raise OwnhandError("the line model needs labelled words or lines to train on")
        self.size = len(usable), len(characters)
        self._speller, self._texts = Speller(characters, np.random.default_rng(0)), Texts()
        whole = [(w.writer, Piece(w.text, w.path)) for w in usable]
        words = [(w.writer, word) for w in usable for word in w.words]
        self._words_of: dict[str, list[Piece]] = defaultdict(list)
        self._segmented_of: dict[str, list[Piece]] = defaultdict(list)
        for writer, word in words:
            self._words_of[writer].append(word)
            self._segmented_of[writer] += [word] * (word.letters is not None)
        self._can_mark = self._speller.can_spell(LOOKALIKES)
        self._urns = {
            "line": _Urn([item for item in whole if " " in item[1].text]),
            "word": _Urn([item for item in whole if " " not in item[1].text]),
            "chain": _Urn(words),
            "marked": _Urn([w for w in words if w[1].letters is not None and self._can_mark]),
        }
        self._kinds = [k for k in SHARES if k not in self._urns or self._urns[k].items]

    def _spelt_word(self, text: str, manner: Manner, rng: Generator) -> Piece | None:
        letters, marks = letters_and_marks(text)
        if not self._speller.can_spell(letters) or (marks and not self._can_mark):
            return None
        return marked(self._speller.word(letters, manner, rng), marks, self._speller, rng)

    def _spelt(self, rng: Generator) -> Piece | None:
        manner = self._speller.manner(rng)
        if rng.random() < 0.08:
            texts = [chr(rng.integers(33, 127))]
        else:
            texts = self._texts.line(int(rng.integers(1, 5)), rng)
        words = [word for text in texts if (word := self._spelt_word(text, manner, rng))]
        gap = 1.8 * manner.letter_gap + rng.uniform(0.6, 1.6)
        return _line_of(words, gap, rng) if words else None

    def _punctuated(self, word: Piece, manner: Manner, rng: Generator) -> Piece:
        before, after = punctuation(rng)
        if not (after and word.text.isalnum() and self._speller.can_spell(before + after)):
            return word
        signs = [self._speller.character(c, manner.writer, 0.1, rng) for c in before + after]
        paths = [*signs[:-1], word.path, signs[-1]]
        return Piece(
            before + word.text + after, in_a_row(paths, rng.uniform(0.05, 0.6, len(paths)))
        )

    def _chain(self, rng: Generator) -> Piece:
        """One writer's words in a random order, with punctuation, numbers and scribbles."""
        writer, first = self._urns["chain"].draw(rng)
        own, manner = self._words_of[writer], self._speller.manner(rng)
        words = [first, *(own[i] for i in rng.integers(len(own), size=rng.integers(1, 5)))]
        words = [self._punctuated(word, manner, rng) for word in words]
        chance, place = rng.random(), rng.integers(len(words))
        if chance < 0.15 and (code := self._spelt_word(self._texts.code(rng), manner, rng)):
            words.insert(place, Piece(code.text, placed(code.path, rng.uniform(0.8, 1.1), 0, 0)))
        elif chance > 0.98:
            words.insert(place, Piece(UNREAD, scribble(rng)))
        elif chance > 0.965:
            words[place] = Piece(UNREAD, scratched_out(words[place].path, rng))
        return _line_of(words, rng.uniform(0.9, 2.8), rng)

    def _marked(self, rng: Generator) -> Piece:
        writer, first = self._urns["marked"].draw(rng)
        own, share = self._segmented_of[writer], rng.uniform(0.1, 0.5)
        words = [first, *(own[i] for i in rng.integers(len(own), size=rng.integers(4)))]
        words = [marked(w, random_marks(w.text, share, rng), self._speller, rng) for w in words]
        return _line_of(words, rng.uniform(1.2, 2.8), rng)

    def sample(self, kind: str, rng: Generator) -> Piece | None:
        if kind == "drawn":
            return Piece(UNREAD, scribble(rng))
        makers = {"chain": self._chain, "marked": self._marked, "spelt": self._spelt}
        return makers[kind](rng) if kind in makers else self._urns[kind].draw(rng)[1]

    def round(self, batch_frames: int, rng: Generator, samples: int = ROUND_SAMPLES) -> list[Batch]:
        """Batches of about `batch_frames` frames, each of samples of about one length."""
        shares: Array = np.array([SHARES[kind] for kind in self._kinds])
        shown = []
        for kind in rng.choice(self._kinds, samples, p=shares / shares.sum()):
            if piece := self.sample(kind, rng):
                frames = distorted_frames(piece.path, rng.uniform(*STRENGTHS), rng)
                shown.append((frames, token_numbers(piece.text)))
        shown.sort(key=lambda pair: len(pair[0]))
        batches, first = [], 0
        for last, (frames, _) in enumerate(shown):
            if (last + 1 - first) * len(frames) >= batch_frames or last == len(shown) - 1:
                batches.append(_batch(shown[first : last + 1]))
                first = last + 1
        return [batches[number] for number in rng.permutation(len(batches))]


def _batch(shown: Sequence[tuple[Frames, list[int]]]) -> Batch:
    padded = np.zeros((len(shown[-1][0]), len(shown), FRAME_FEATURES), np.float32)
    for number, (frames, _) in enumerate(shown):
        padded[: len(frames), number] = frames
    return Batch(padded, [target for _, target in shown])
