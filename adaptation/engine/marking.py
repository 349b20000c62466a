"""Reads a word for someone who is watching, and marks all that they should not take on trust.

Beyond low confidence, that is a reading which rests on one confirmation, a word in an odd case,
and ink that is no character of the script.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from adaptation.engine.learner import Learner
from adaptation.engine.letter_case import CaseRepair, case_repairs
from adaptation.reading import (
    DOUBTFUL_BELOW,
    Candidate,
    Reading,
    WordReading,
    confidence_in,
    doubtful,
)
from recognizer.features.geometry import SIZE
from recognizer.models.base import DefaultModel, Observation
from recognizer.scripts.kana import is_kana
from recognizer.scripts.registry import SCRIPTS
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array, Ink, bounds

MARKED = DOUBTFUL_BELOW - 0.05  # the most confidence that a marked reading shows
WELL_KNOWN = 1.2  # in familiarity, beyond what is strange
WELL_KNOWN_KANA = 4.0  # more, since two joined Latin letters often look like one
WIDEST = 1.5  # boxes: wider ink is several characters


@dataclass(frozen=True)
class MarkedReading:
    """One character's reading in its word, and whether to trust it."""

    reading: Reading
    word: WordReading | None
    untaught: str  # what the base model alone reads
    foreign: bool = False  # no character of the script
    other_script: Script | None = None  # that it is a character of
    in_foreign_word: bool = False

    @property
    def label(self) -> str:
        return self.reading.text

    @property
    def doubtful(self) -> bool:
        return doubtful(self.reading)


def _led_by(
    candidates: Sequence[Candidate], label: str, confidence: float
) -> tuple[Candidate, ...]:
    """With that label first. The others make room for it, and none passes it."""
    others = [candidate for candidate in candidates if candidate.label != label]
    scale = min(1, (1 - confidence) / max(sum(other.confidence for other in others), 1e-300))
    rest = (Candidate(c.label, min(scale * c.confidence, confidence)) for c in others)
    return Candidate(label, confidence), *rest


def marked(reading: Reading) -> Reading:
    """The same reading, as a doubtful one."""
    confidence = min(reading.candidates[0].confidence, MARKED)
    return replace(reading, candidates=_led_by(reading.candidates, reading.text, confidence))


def _between(reading: Reading, cautious: Reading) -> Reading:
    """The first reading's label, marked, among the candidates of both."""
    labels = dict.fromkeys(c.label for c in (*reading.candidates, *cautious.candidates))
    means = (
        Candidate(x, (confidence_in(reading, x) + confidence_in(cautious, x)) / 2) for x in labels
    )
    ranked = sorted(means, key=lambda c: (c.label != reading.text, -c.confidence))
    return marked(replace(reading, candidates=tuple(ranked)))


def _in_case(reading: Reading, repair: CaseRepair) -> Reading:
    either = sum(confidence_in(reading, x) for x in (repair.label.lower(), repair.label.upper()))
    confidence = either if repair.sure else min(either, MARKED)
    return replace(reading, candidates=_led_by(reading.candidates, repair.label, confidence))


def _in_step(word: WordReading, characters: Sequence[Reading]) -> WordReading:
    """The word as its characters now spell it, and no surer than the least sure of them."""
    if tuple(characters) == word.characters:
        return word
    spelling = tuple(character.text for character in characters)
    confidence = min(character.candidates[0].confidence for character in characters)
    candidates = _led_by(word.candidates, "".join(spelling), confidence)
    others = (x for x in word.spellings if "".join(x) != "".join(spelling))
    return WordReading(candidates, tuple(characters), (spelling, *others))


def _with_case_odds(confidences: Array, labels: Sequence[str], odds: float) -> Array:
    """Moves confidence only between the two cases of each letter."""
    shifted, index = confidences.copy(), {label: i for i, label in enumerate(labels)}
    for label, capital in index.items():
        if label.isupper() and (small := index.get(label.lower())) is not None:
            pair = confidences[[capital, small]]
            shifted[[capital, small]] = pair * (odds, 1) * pair.sum() / (pair @ (odds, 1) + 1e-300)
    return shifted


class Marker:
    """Gives `MarkedReading`s with one learner."""

    def __init__(self, learner: Learner) -> None:
        self.learner = learner
        self._other_models: dict[str, DefaultModel] = {}

    @cached_property
    def model(self) -> DefaultModel:
        """The script's own model for the pen, whichever one the method reads with."""
        base, own = self.learner.base, self.learner.script.pen_model
        return base if type(base) is own else own(self.learner.language.extra_labels)

    def read(
        self,
        observations: Sequence[Observation],
        field: str | None,
        settled: Mapping[int, str],
        dictionary: bool,
        capital_odds: float = 1.0,
    ) -> list[MarkedReading]:
        """`settled` has, by position, the labels that the writer has chosen.

        `capital_odds` is what the text before says of the first letter's case.
        """
        learner = self.learner

        def read_with(rows: Array) -> tuple[list[Reading], WordReading | None]:
            if dictionary:
                word = learner.word(observations, field, settled, alone=rows)
                return list(word.characters), word
            pairs = zip(observations, rows, strict=True)
            return [learner.reading(seen, field, alone=row) for seen, row in pairs], None

        alone = np.array([learner.confidences(seen, field) for seen in observations])
        if capital_odds != 1:
            alone[0] = _with_case_odds(alone[0], learner.adapter.labels, capital_odds)
        readings, word = read_with(alone)
        allowed = learner.adapter.allowed(field)[: len(learner.base.labels)]
        untaught = [learner.base.confidences(seen) * allowed for seen in observations]
        free = [i for i in range(len(readings)) if i not in settled]

        cautious = {i: self._cautious_row(readings[i], untaught[i]) for i in free}
        if rows := {i: row for i, row in cautious.items() if row is not None}:
            second, _ = read_with(np.array([rows.get(i, row) for i, row in enumerate(alone)]))
            for i in rows:
                if confidence_in(second[i], readings[i].text) < DOUBTFUL_BELOW:
                    readings[i] = _between(readings[i], second[i])

        if word and learner.script.has_languages:
            labels = [settled.get(i, reading.text) for i, reading in enumerate(readings)]
            sizes = [float(seen.measures[SIZE]) for seen in observations]
            repairs = dict(
                case_repairs(
                    labels, sizes, learner.knows_word, learner.is_added_word, learner.language
                )
            )
            for i in repairs.keys() - settled.keys():
                readings[i] = _in_case(readings[i], repairs[i])

        foreign = {
            i: self.other_script_of(observations[i].ink)
            for i in free
            if self._is_foreign(readings[i])
        }
        mostly_foreign = 2 * sum(map(bool, foreign.values())) >= len(readings)
        for i in free if mostly_foreign else foreign:
            readings[i] = marked(readings[i])
        word = word and _in_step(word, readings)
        bare = (learner.base.labels[row.argmax()] for row in untaught)
        return [
            MarkedReading(reading, word, label, i in foreign, foreign.get(i), any(foreign.values()))
            for i, (reading, label) in enumerate(zip(readings, bare, strict=True))
        ]

    def _cautious_row(self, reading: Reading, untaught: Array) -> Array | None:
        """Its confidences without one confirmation, if that may be all that makes it certain."""
        labels = self.learner.base.labels
        known = untaught[labels.index(reading.text)] if reading.text in labels else 0
        if doubtful(reading) or known >= DOUBTFUL_BELOW * untaught.sum():
            return None
        return self.learner.confidences_without_one_confirmation(
            reading.observation, reading.field, reading.text
        )

    def _is_foreign(self, reading: Reading) -> bool:
        seen, learner = reading.observation, self.learner
        assert isinstance(seen.ink, Ink)
        if learner.adapter.resembles_a_correction(seen):
            return False
        (left, _), (right, _) = bounds(seen.ink.strokes)
        if right - left > WIDEST * learner.script.box.width:
            return True
        return self.model.finds_strange(self.as_own_model_sees(seen))

    def as_own_model_sees(self, seen: Observation) -> Observation:
        return seen if self.model is self.learner.base else self.model.observe([seen.ink])[0]

    def other_script_of(self, ink: Writing) -> Script | None:
        """The other script whose model knows this ink well, as a character that ours lacks.

        Where two do, the later in the registry must know it clearly better.
        """
        found, least = None, 0.0
        for script in SCRIPTS.values():
            if script is not self.learner.script:
                if script.name not in self._other_models:
                    self._other_models[script.name] = script.pen_model()
                model = self._other_models[script.name]
                (seen,) = model.observe([ink])
                label = model.labels[seen.scores.argmax()]
                margin = WELL_KNOWN_KANA if is_kana(label) else WELL_KNOWN
                lead = seen.familiarity - model.strange_below
                if label.isalpha() and label not in self.model.labels and lead > max(margin, least):
                    found, least = script, lead + WELL_KNOWN
        return found
