"""The text of a page of loose ink, which is corrected a word at a time."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from adaptation.engine.transcript import Entry, text_of
from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.learner import LineLearner
from adaptation.methods.lines.lessons import word_lesson
from recognizer.documents.layout.page import Page, Placed
from recognizer.errors import OwnhandError
from recognizer.language.context import WORDS_BEFORE
from recognizer.writing.ink import Ink


class LineTranscriber:
    """As `Transcriber`, but it reads a page's `rows`, and each entry is a word."""

    def __init__(self, learner: LineLearner, field: str | None) -> None:
        self._learner, self._field = learner, field
        self._row_of: dict[Placed, Ink] = {}
        self._revisions: dict[str, tuple[list[Lesson], list[Lesson]]] = {}  # by lesson, for undo

    def read(self, page: Page) -> list[Entry]:
        entries: list[Entry] = []
        for row in page.rows:
            line = self._learner.read(row, self._field, before=_last_words(entries))
            for number, word in enumerate(line.words):
                before = " " if number else "\n" if entries else ""
                entries.append(
                    Entry(Placed(word.ink, word.rectangle), before, False, word.candidates)
                )
                self._row_of[entries[-1].placed] = row
        return entries

    def read_again(self, entries: Sequence[Entry]) -> list[Entry]:
        """Reads each doubtful word in its line, with the words learnt since. It does not tune."""
        result = list(entries)
        starts = [n for n, entry in enumerate(entries) if entry.before != " "]
        for start, end in zip(starts, [*starts[1:], len(entries)], strict=False):
            if doubtful := [n for n in range(start, end) if entries[n].doubtful]:
                row, before = self._row_of[entries[start].placed], _last_words(result[:start])
                words = self._learner.read(row, self._field, before=before, wait=False).words
                candidates = {word.rectangle: word.candidates for word in words}
                for n in doubtful:
                    found = candidates.get(entries[n].placed.rectangle, entries[n].candidates)
                    result[n] = replace(entries[n], candidates=found)
        return result

    def corrected(self, entry: Entry, label: str) -> Entry:
        ink, shown = entry.placed.writing, entry.candidates[0].label
        assert isinstance(ink, Ink)
        if not (label := " ".join(label.split())):
            raise OwnhandError("a word cannot be only spaces")
        return replace(entry, lesson=word_lesson(ink, label, shown, Kind.CORRECTED, self._field))

    def revise(self, added: Collection[Lesson], removed: Collection[Lesson]) -> None:
        """Taking a correction back restores any earlier lesson of that ink."""
        for lesson in removed:
            made, replaced = self._revisions.pop(lesson.id, ([], []))
            self._learner.revise(replaced, {x.id for x in made})
        for lesson in added:
            made, replaced = self._revisions[lesson.id] = self._learner.revision([lesson])
            self._learner.revise(made, {x.id for x in replaced})


def _last_words(entries: Sequence[Entry]) -> str:
    return text_of(entries[-WORDS_BEFORE:])
