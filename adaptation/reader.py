"""The public face of a writer's recognizer."""

from __future__ import annotations

from adaptation.learner import Learner, lesson_from
from adaptation.lesson import Kind
from adaptation.reading import Reading
from recognizer.errors import OwnhandError
from recognizer.ink import Ink


def _checked(reading: object) -> Reading:
    if not isinstance(reading, Reading):
        raise OwnhandError(f"expected a reading from read(), not {type(reading).__name__}")
    return reading


class Reader:
    """Reads characters, and learns the writer's hand from what they say about each reading.

    >>> from recognizer import Ink
    >>> reader, arrow = Reader(), Ink([[[0, 5], [10, 5]], [[7, 2], [10, 5], [7, 8]]])
    >>> reader.correct(reader.read(arrow), "→")
    >>> reader.read(arrow).candidates[0].label
    '→'
    """

    def __init__(
        self, script: str = "latin", method: str | None = None, *, language: str = "en"
    ) -> None:
        self._learner = Learner(script, method, language=language)

    @classmethod
    def _over(cls, learner: Learner) -> Reader:
        reader = cls.__new__(cls)
        reader._learner = learner
        return reader

    def read(self, ink: Ink, field: str | None = None) -> Reading:
        """Changes nothing. `field` is "digits", "upper" or "lower", to allow only those."""
        return self._learner.read(ink, field)

    def correct(self, reading: Reading, label: str) -> None:
        """The writer says that the ink means `label`: any text, even one never seen before."""
        self._learner.revise([lesson_from(_checked(reading), label, Kind.CORRECTED)])

    def confirm(self, reading: Reading) -> None:
        """The writer let the best candidate stand."""
        self._learner.revise([lesson_from(reading, _checked(reading).text, Kind.CONFIRMED)])
