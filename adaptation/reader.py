"""`Reader`: the public way to read and to teach. `engine.learner.Learner` does the work."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from functools import cached_property

from adaptation.engine.learner import Learner
from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.learner import LineLearner, check_reads_lines
from adaptation.methods.lines.lessons import confirmation_lessons, correction_lessons
from adaptation.methods.lines.reading import LineReading, LineWord
from adaptation.reading import Reading, WordReading, lesson_from, with_word
from recognizer.errors import OwnhandError
from recognizer.writing.ink import Ink
from recognizer.writing.sample import checked_text


def _checked(reading: object) -> Reading | WordReading:
    if not isinstance(reading, (Reading, WordReading)):
        raise OwnhandError(f"expected a reading from read(), not {type(reading).__name__}")
    return reading


def _lessons(reading: Reading | WordReading, text: str, kind: Kind) -> list[Lesson]:
    if isinstance(reading, Reading):
        return [lesson_from(reading, text, kind)]
    text = checked_text(text, "a word")
    labels = next((s for s in reading.spellings if "".join(s) == text), tuple(text))
    if len(labels) != len(reading.characters):
        raise OwnhandError(
            f"{text!r} has {len(labels)} characters, for {len(reading.characters)} inks"
        )
    lessons = [
        lesson_from(character, label, Kind.CONFIRMED if label == character.text else kind)
        for character, label in zip(reading.characters, labels, strict=True)
    ]
    return with_word(lessons, text)


def line_learner_beside(learner: Learner) -> LineLearner:
    """One for the same language, profile and models as this learner of characters."""
    check_reads_lines(learner.script)
    return LineLearner(learner.language, learner.journal, learner.model_folder, learner)


class Reader:
    """Reads characters and lines, and learns the writer's hand from what they say of a reading.

    >>> from recognizer import Ink
    >>> reader, arrow = Reader(), Ink([[[0, 5], [10, 5]], [[7, 2], [10, 5], [7, 8]]])
    >>> reader.correct(reader.read(arrow), "→")
    >>> reader.read(arrow).candidates[0].label
    '→'
    """

    paused = False  # while true, `correct` and `confirm` learn nothing and store nothing

    def __init__(
        self, script: str = "latin", method: str | None = None, *, language: str = "en"
    ) -> None:
        self.learner = Learner(script, method, language=language)

    @classmethod
    def from_learner(cls, learner: Learner) -> Reader:
        """Internal: a reader on a learner that was set up elsewhere, as by a profile."""
        reader = cls.__new__(cls)
        reader.learner = learner
        return reader

    def read(self, ink: Ink, field: str | None = None) -> Reading:
        """Changes nothing. `field` is "digits", "upper" or "lower", to allow only those."""
        return self.learner.read(ink, field)

    def read_word(self, inks: Iterable[Ink], field: str | None = None) -> WordReading:
        """Reads the characters between two spaces together, with the dictionary."""
        return self.learner.word(self.learner.observe(list(inks)), field)

    def read_line(
        self, ink: Ink, field: str | None = None, *, before: str = "", dictionary: bool = True
    ) -> LineReading:
        """Reads a word or a line, printed or joined up. Changes nothing.

        `before` is the text that it follows. The first call after new word lessons takes seconds.
        """
        return self.lines.read(ink, field, before=before, dictionary=dictionary)

    @cached_property
    def lines(self) -> LineLearner:
        """Internal: the learner of words and lines, in the same profile."""
        return line_learner_beside(self.learner)

    def correct(self, reading: Reading | WordReading | LineReading | LineWord, label: str) -> None:
        """The writer says that the ink means `label`: any text, even one never seen before.

        For a word from `read_word`, `label` has one character for each ink.
        """
        if isinstance(reading, (LineReading, LineWord)):
            self._learn_words(correction_lessons(reading, label))
        else:
            self._learn(_lessons(_checked(reading), label, Kind.CORRECTED))

    def confirm(self, reading: Reading | WordReading | LineReading | LineWord) -> None:
        """The writer let the best candidate stand."""
        if isinstance(reading, (LineReading, LineWord)):
            self._learn_words(confirmation_lessons(reading))
        else:
            self._learn(_lessons(reading, _checked(reading).text, Kind.CONFIRMED))

    def _learn_words(self, lessons: list[Lesson]) -> None:
        if not self.paused:
            self.lines.learn(lessons)

    def _learn(self, lessons: list[Lesson]) -> None:
        if not self.paused:
            self.learner.revise(lessons)
            if notice := self.learner.notice_of_unlearnt_labels(lessons):
                warnings.warn(notice, stacklevel=3)
