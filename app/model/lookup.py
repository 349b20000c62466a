"""Other ways to a character among thousands: further candidates, its reading, what comes next.

Whatever loads a dictionary or reads ink here runs on the worker's thread.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, partial

from adaptation.engine.learner import Learner
from adaptation.reading import Candidate
from app.model.editor import CellEditor
from app.model.readings import text_of
from recognizer.language.pronunciation import Pronunciations
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Writing

MORE = 50  # characters that are listed at a time
NEXT = 8
TEXT_BEFORE = 24  # boxes, that the next characters go by


@cache
def pronunciations_in(script: Script) -> Pronunciations:
    assert script.pronunciations
    return script.pronunciations()


def readings_of(script: Script, labels: Iterable[str]) -> dict[str, Sequence[str]]:
    return {label: pronunciations_in(script).of(label) for label in labels}


@dataclass(frozen=True)
class Found:
    """Characters to choose from."""

    candidates: Sequence[Candidate]
    readings: Mapping[str, Sequence[str]]
    has_more: bool
    problem: str


class CharacterFinder:
    """Lists characters for one piece of writing, those that fit it best first."""

    def __init__(
        self, learner: Callable[[], Learner], writing: Writing, offered: Collection[str]
    ) -> None:
        """`offered` are the labels that the writer has been shown already."""
        self._learner, self._writing, self._offered = learner, writing, offered

    @cached_property
    def _confidences(self) -> dict[str, float]:
        """Every label, the likeliest first."""
        learner = self._learner()
        confidences = learner.confidences(learner.observe([self._writing])[0])
        order = (-confidences).argsort(kind="stable").tolist()
        return {learner.adapter.labels[i]: float(confidences[i]) for i in order}

    def find(self, query: str, first: int = 0, count: int = MORE) -> Found:
        """Those with that reading; with no query, those that come after the offered ones."""
        script, confidences = self._learner().script, self._confidences
        if query.strip():
            labels = pronunciations_in(script).find(query, confidences)
        else:
            labels = [x for x, p in confidences.items() if p > 0 and x not in self._offered]
        listed = labels[first : first + count]
        return Found(
            [Candidate(label, confidences[label]) for label in listed],
            {x: pronunciations_in(script).matching_first(x, query) for x in listed},
            len(labels) > first + count,
            pronunciations_in(script).problem,
        )


@dataclass(frozen=True)
class Hints:
    """What goes with the selected box's candidates."""

    readings: Mapping[str, Sequence[str]] = field(default_factory=dict)
    next: Sequence[str] = ()  # the characters that are likely to follow the text


class HintFollower:
    """Watches the editor, and keeps `hints` up to date."""

    def __init__(self, editor: CellEditor) -> None:
        self._editor, self.hints = editor, Hints()
        self._asked: object = None
        editor.on_change.append(self._follow)

    def _text_before(self) -> str:
        """Empty unless the writer is at the end of the text."""
        editor, last = self._editor, self._editor.last_box
        if not editor.dictionary or editor.field or editor.selected not in (None, last):
            return ""
        return text_of(editor.draft.cells[max(last - TEXT_BEFORE, 0) : last + 1], editor.shown)

    def _follow(self) -> None:
        editor = self._editor
        shown = editor.shown.get(editor.current.serial)
        if editor.writing or (editor.current.ink and not shown):
            return
        labels = [candidate.label for candidate in shown.candidates] if shown else []
        text = self._text_before() if editor.script.pronunciations else ""
        if not editor.script.pronunciations or not (labels or text):
            self._asked, self.hints = None, Hints()
        elif (asked := (editor.cell_reader.preferences, labels, text)) != self._asked:
            self._asked = asked
            editor.run(partial(self._hints, labels, text), partial(self._show, asked))

    def _hints(self, labels: Sequence[str], text: str) -> Hints:
        learner = self._editor.cell_reader.learner
        if not learner.script.pronunciations:  # it was changed meanwhile
            return Hints()
        following = learner.likely_next(text, NEXT) if text else []
        return Hints(readings_of(learner.script, [*labels, *following]), following)

    def _show(self, asked: object, hints: Hints) -> None:
        if asked is self._asked:
            self.hints = hints
            self._editor.changed()
