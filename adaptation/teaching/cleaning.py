"""Super-supervised cleaning: Matić's thesis, section 4.4.

A classifier points out the samples whose labels surprise it, and a person keeps, relabels or drops
each. Ours: so that cleaning needs no torch and suits any labels, the classifier is the shipped
network together with a nearest-neighbour vote among the corpus's own samples, which is the part
that is trained as cleaning goes on.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recognizer.errors import check_choice
from recognizer.models.base import softmax
from recognizer.models.latin import LatinModel
from recognizer.scripts.alphabet import BEYOND_ASCII
from recognizer.scripts.latin import LATIN_SCRIPT
from recognizer.writing.ink import Array
from recognizer.writing.sample import Sample

MODES = ("batch", "interactive", "bootstrap")
THETA = 1.3  # of a squared error from 0 to 2; a sample read as its twin stays near 1
FIRST_CHUNK = 200
NEIGHBOURS = 10
SHARPNESS = 15.0
BLOCK = 256


@dataclass(frozen=True)
class Suspect:
    """A sample whose label the classifier doubts, and what it reads there."""

    index: int
    surprise: float  # e(k), equation 2.16
    reading: str


class Cleaner:
    """Finds the suspects in a corpus, and records what is decided about each.

    `batch` trains on everything and ranks once. `interactive` takes one sample at a time, and
    `bootstrap` ever larger chunks; both train only on what has been passed so far.
    """

    script = LATIN_SCRIPT  # the only one that it can judge

    def __init__(
        self, samples: Sequence[Sample], mode: str = "batch", theta: float = THETA
    ) -> None:
        check_choice(mode, MODES, "mode")
        self._mode, self._theta, self._position = mode, theta, 0
        self.labels: list[str | None] = [sample.label for sample in samples]  # None once dropped
        present = sorted({sample.label for sample in samples})
        base = LatinModel("".join(label for label in present if label in set(BEYOND_ASCII)))
        seen = base.observe([sample.ink for sample in samples])
        self._names = list(dict.fromkeys([*base.labels, *present]))
        self._classes = np.array([self._names.index(sample.label) for sample in samples])
        self._opinions = np.array([base.confidences(o) for o in seen], np.float32)
        self._vectors = np.array([np.concatenate([o.shape, o.style]) for o in seen]) / 2**0.5
        self._trained = np.full(len(samples), mode == "batch")

    def _outputs(self, rows: Sequence[int]) -> Array:
        """The classifier's confidences. A sample never votes for itself."""
        known = self._opinions.shape[1]
        outputs, each = np.zeros((len(rows), len(self._names))), np.arange(len(rows))
        likeness = np.where(self._trained, self._vectors[rows] @ self._vectors.T, -1)
        likeness[each, rows] = -1
        count = min(NEIGHBOURS, likeness.shape[1])
        nearest = likeness.argpartition(-count, axis=1)[:, -count:]
        near = np.take_along_axis(likeness, nearest, axis=1)
        np.add.at(
            outputs, (each[:, None], self._classes[nearest]), softmax(SHARPNESS * near) * (near > 0)
        )
        # The network has no say on a label that it lacks.
        say = self._classes[rows] < known
        outputs[say, :known] += self._opinions[rows][say]
        return outputs / np.maximum(outputs.sum(axis=1, keepdims=True), 1e-9)

    def ranking(self, start: int = 0, end: int | None = None) -> list[Suspect]:
        """Samples, the most surprising first."""
        suspects: list[Suspect] = []
        rows = list(range(len(self.labels))[start:end])
        for block in (rows[i : i + BLOCK] for i in range(0, len(rows), BLOCK)):
            outputs = self._outputs(block)
            errors = (
                (outputs**2).sum(axis=1) - 2 * outputs[range(len(block)), self._classes[block]] + 1
            )
            readings = (self._names[i] for i in outputs.argmax(axis=1))
            suspects += map(Suspect, block, errors.tolist(), readings)
        return sorted(suspects, key=lambda suspect: -suspect.surprise)

    def next_suspects(self) -> list[Suspect]:
        """The next to decide on; none when cleaning is over. One left undecided is kept."""
        while (start := self._position) < len(self.labels):
            size = {"batch": len(self.labels), "interactive": 1}.get(
                self._mode, max(FIRST_CHUNK, start)
            )
            self._position = end = start + size
            suspects = [s for s in self.ranking(start, end) if s.surprise > self._theta]
            self._trained[start:end] = True
            if suspects:
                return suspects
        return []

    def decide(self, index: int, label: str | None) -> None:
        """Gives a sample its label; None drops it."""
        self.labels[index], self._trained[index] = label, label is not None
        if label is not None:
            if label not in self._names:
                self._names.append(label)
            self._classes[index] = self._names.index(label)
