"""The guided session: asks for one character after another, and teaches each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile

from adaptation.lesson import Kind, Lesson
from adaptation.reading import Reading, lesson_from
from adaptation.teaching.curriculum import lookalike_of, looks_like_a_slip, most_useful, passes_for
from app.model.editor import CellEditor
from app.model.input.gestures import is_scratch
from recognizer import Ink
from recognizer.writing.ink import Array
from recognizer.writing.sample import checked_text

LENGTH = 24  # characters: about a minute
NEW_SAMPLES = 3
LOOKALIKE_SAMPLES = 2
LATE_STROKE_GAIN = 0.03  # in confidence, by which a stroke shows that it completes the last sample


@dataclass(frozen=True)
class _Taught:
    lesson: Lesson
    confidence: float  # in its label, for the base model


class TeachingSession:
    """The logic of Teach: what to ask for next, and the sample being written.

    It moves on by itself only when the sample passes for what was asked. Until then every stroke
    is kept, however long the pause before it.
    """

    def __init__(self, editor: CellEditor, changed: Callable[[], None] = lambda: None) -> None:
        self._editor, self.changed = editor, changed
        self.wanted: list[str] = []
        self.position = self.taught = 0
        self.strokes: list[Array] = []
        self.doubted: Reading | None = None  # a sample that awaits more strokes, or the writer
        self.ready = False
        self._lookalikes: dict[str, str] = {}  # for a new sign, the character that it resembles
        self._pauses: list[int] = []
        self._last: _Taught | None = None  # if the session moved on from it by itself
        self._stroke_counts: dict[str, int] = {}  # of the samples that the writer kept by hand
        cell_reader = editor.cell_reader
        editor.run(lambda: most_useful(cell_reader.learner, LENGTH), self._begin)

    def _begin(self, wanted: list[str]) -> None:
        self.wanted += wanted
        self.ready = True
        self.changed()

    @property
    def label(self) -> str | None:
        """What to write now; None when the session is over."""
        return self.wanted[self.position] if self.position < len(self.wanted) else None

    @property
    def slipped(self) -> bool:
        """Whether the waiting sample is clearly something else."""
        return bool(self.doubted and self.label and looks_like_a_slip(self.doubted, self.label))

    @property
    def lookalikes(self) -> tuple[str, str] | None:
        """A new sign and the character that it looks like, while either is asked for."""
        return next(
            (pair for pair in reversed(self._lookalikes.items()) if self.label in pair), None
        )

    def _ask_for_lookalike(self, reading: Reading, sign: str) -> None:
        """After the sign's own samples. Until both are taught, the sign may take its place."""
        base = self._editor.cell_reader.learner.base
        if sign not in self._lookalikes and (
            other := lookalike_of(base, reading.observation, sign)
        ):
            self._lookalikes[sign] = other
            after = self.position + len(list(takewhile(sign.__eq__, self.wanted[self.position :])))
            self.wanted[after:after] = [other] * LOOKALIKE_SAMPLES

    def add_label(self, label: str) -> None:
        """A new symbol, or a text that one sign will stand for. It is asked for at once."""
        self.wanted[self.position : self.position] = [checked_text(label, "a label")] * NEW_SAMPLES
        self.rub_out()

    def add_stroke(self, stroke: Array) -> None:
        if self.strokes and is_scratch(stroke, False, self._editor.script):
            self.rub_out()
        elif self.label is not None:
            self._pauses += [len(self.strokes)] * bool(self.doubted)
            self.strokes, self.doubted = [*self.strokes, stroke], None
            self.changed()

    def rub_out(self) -> None:
        self.strokes, self._pauses, self.doubted, self._last = [], [], None, None
        self.changed()

    def skip(self) -> None:
        self.position += 1
        self.rub_out()

    def submit(self) -> None:
        """The pen has rested, so the sample is read."""
        strokes, label, last, pauses = self.strokes, self.label, self._last, list(self._pauses)
        cell_reader, box = self._editor.cell_reader, self._editor.box
        if not strokes or label is None or self.doubted:
            return

        def read() -> tuple[Reading, bool]:
            """The last attempt; or else the sample before, if these strokes complete that."""
            learner, ink = cell_reader.learner, Ink(strokes, box)
            own = learner.read(Ink(strokes[cell_reader.attempts_in(ink, pauses).starts[-1] :], box))
            if last and isinstance(old := last.lesson.ink, Ink) and not passes_for(own, label):
                whole = learner.read(both := Ink([*old.strokes, *strokes], box))
                gain = self._untaught(whole, last.lesson.label) - last.confidence
                rewritten = len(cell_reader.attempts_in(both, [len(old.strokes)]).starts) > 1
                if gain > LATE_STROKE_GAIN and not rewritten:
                    return whole, True
            return own, False

        def job() -> tuple[Reading, bool, float]:
            reading, completes = read()
            meant = last.lesson.label if last and completes else label
            return reading, completes, self._untaught(reading, meant)

        def judge(result: tuple[Reading, bool, float]) -> None:
            reading, completes, confidence = result
            if self.strokes is not strokes:  # the writer has gone on meanwhile
                return
            if last and completes:
                lesson = lesson_from(reading, last.lesson.label, Kind.CORRECTED)
                self._editor.revise([lesson], [last.lesson])
                self.rub_out()
                self._last = _Taught(lesson, confidence)
            elif passes_for(reading, label) and len(strokes) >= self._stroke_counts.get(label, 0):
                kept = self._teach(reading, label)
                self._last = _Taught(kept, confidence) if kept else None
            else:
                self.doubted = reading
                self.changed()

        self._editor.run(job, judge)

    def _untaught(self, reading: Reading, label: str) -> float:
        """The base model's confidence in the label. The adapter's is swayed by the last sample."""
        base = self._editor.cell_reader.learner.base
        if label not in base.labels:
            return 0.0
        return float(base.confidences(reading.observation)[base.labels.index(label)])

    def _teach(self, reading: Reading, label: str) -> Lesson | None:
        lesson = None
        if not self._editor.stores_nothing:
            self._editor.revise([lesson := lesson_from(reading, label, Kind.CORRECTED)], [])
            self.taught += 1
            self._ask_for_lookalike(reading, label)
        self.skip()
        return lesson

    def keep(self) -> None:
        """Teaches the waiting sample as it is."""
        if self.doubted and self.label is not None:
            ink = self.doubted.observation.ink
            self._stroke_counts[self.label] = len(ink.strokes) if isinstance(ink, Ink) else 0
            self._teach(self.doubted, self.label)
