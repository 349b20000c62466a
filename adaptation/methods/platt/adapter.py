"""The Output Adaptation Module.

J. C. Platt and N. P. Matić, "A Constructive RBF Network for Writer Adaptation". A radial basis
function network reads the base model's confidences V and adds a correction to them.

The paper's network was trained towards 0.9 and 0.1. A softmax is far sharper, and would put many
errors within δ of the phantom memory, where they cannot be learnt. So V is the base model's
confidences, softened and brought into that range; and the output is sharpened again.

Beyond the paper: a label that the base model lacks gets an output of its own, whose V is 0.1.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from adaptation.adapter import Adapter
from adaptation.lesson import Kind, Lesson
from recognizer.models.base import BaseModel, Observation
from recognizer.writing.ink import Array

LOW, HIGH = 0.1, 0.9  # the targets, and the range that the distance clips its inputs to
DELTA = 0.1  # δ: an error further than this from every memory gets a unit of its own
A = 0.25  # equation 5
B = 0.2  # equation 6
TEMPERATURE = 5.0  # chosen on the design half: any higher, and other characters suffer


def kernel(x: Array) -> Array:
    """Equation 4."""
    return np.where(x < 1, (1 - x**2) ** 2, 0)


def tempered(chances: Array, temperature: float) -> Array:
    """Each chance by itself, as a sigmoid unit with a gentler slope would give it.

    >>> tempered(np.array([0.9, 0.5, 0.0]), 2).round(2).tolist()
    [0.75, 0.5, 0.0]
    """
    yes, no = (np.maximum(side, 0) ** (1 / temperature) for side in (chances, 1 - chances))
    return yes / (yes + no)


def distance(v: Array, memories: Array) -> Array:
    return np.linalg.norm(v.clip(LOW, HIGH) - memories.clip(LOW, HIGH), axis=-1)


def target(index: int, size: int) -> Array:
    return np.where(np.arange(size) == index, HIGH, LOW)


def clipped_error(t: Array, o: Array) -> Array:
    """T − O. An output that is past its target counts as on it, so no unit pulls it back."""
    return t - o.clip(LOW, HIGH)


class OutputAdaptationModule:
    """The network itself, on plain vectors."""

    def __init__(self, size: int) -> None:
        self.memories = np.empty((0, size))  # M
        self.corrections = np.empty((0, size))  # C
        self.radii = np.empty(0)  # R

    def add_output(self) -> None:
        self.memories = np.pad(self.memories, ((0, 0), (0, 1)), constant_values=LOW)
        self.corrections = np.pad(self.corrections, ((0, 0), (0, 1)))

    def activations(self, v: Array) -> Array:
        """Equation 3."""
        return kernel(distance(v, self.memories) / self.radii)

    def output(self, v: Array) -> Array:
        """Equations 1 and 2."""
        return v + self.activations(v) @ self.corrections

    def correct(self, v: Array, index: int) -> None:
        """The pseudo-code of section 2, for one error that the user indicated."""
        error = clipped_error(target(index, len(v)), self.output(v))
        to_phantom = float(distance(v, target(int(v.argmax()), len(v))))
        to_memories = distance(v, self.memories)
        to_nearest = float(to_memories.min(initial=np.inf))
        d_min = min(to_nearest, to_phantom)
        if d_min > DELTA:
            self.memories = np.vstack([self.memories, v])
            self.corrections = np.vstack([self.corrections, A * error])
            self.radii = np.append(self.radii, d_min)
        elif to_nearest < to_phantom:
            k = to_memories.argmin()
            self.corrections[k] += B * error * self.activations(v)[k]


class OutputAdaptation(Adapter):
    """Puts the module after a base model, and trains it on that model's errors."""

    title = "Output adaptation"
    paper = "Platt and Matić"
    summary = "Remembers where the network erred, and corrects its output there."

    def __init__(self, base: BaseModel, options: Sequence[str] = ()) -> None:
        super().__init__(base)
        self.module = OutputAdaptationModule(len(self.labels))

    def _v(self, seen: Observation) -> Array:
        soft = tempered(self.base.confidences(seen).astype(float), TEMPERATURE)
        return LOW + (HIGH - LOW) * np.pad(soft, (0, len(self.labels) - len(soft)))

    def score(self, seen: Observation, field: str | None) -> Array:
        v = self._v(seen)
        # An output may fall below its least target; among those, the base model's order stands.
        output = np.maximum(self.module.output(v) - LOW, 1e-3 * (v - LOW) + 1e-30)
        return tempered(output / max(HIGH - LOW, output.max()), 1 / TEMPERATURE)

    def learn(self, seen: Observation, lesson: Lesson) -> None:
        # A label that the writer gave while another method was in use counts if this one errs.
        errs = (
            lesson.kind is Kind.CORRECTED
            and self.labels[self.reads_as(seen, lesson.field)] != lesson.label
        )
        if lesson.misread or errs:
            if (index := self.add_label_if_new(lesson.label)) == self.module.memories.shape[1]:
                self.module.add_output()
            self.module.correct(self._v(seen), index)
