"""The text of one page, which improves as it is corrected (Fu et al., section IV-D)."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from adaptation.engine.learner import CANDIDATES, Learner
from adaptation.lesson import Kind, Lesson
from adaptation.reading import DOUBTFUL_BELOW, Candidate
from recognizer.documents.layout.page import Page, Placed
from recognizer.models.base import Observation
from recognizer.models.line.tokens import UNREAD

LONGEST_RUN = 200  # characters that are read in one context


@dataclass(frozen=True, slots=True)
class Entry:
    """One character of a page; or one word, if the line model read it."""

    placed: Placed
    before: str  # what parts it from the last: nothing, a space, or a new line
    alone: bool = False  # a separate sample, which is read with no context
    candidates: tuple[Candidate, ...] = ()
    lesson: Lesson | None = None  # if the reader has settled it

    @property
    def text(self) -> str:
        return self.lesson.label if self.lesson else self.candidates[0].label

    @property
    def doubtful(self) -> bool:
        best = self.candidates[0]
        return not self.lesson and (best.confidence < DOUBTFUL_BELOW or best.label == UNREAD)


def text_of(entries: Sequence[Entry]) -> str:
    return "".join(entry.before + entry.text for entry in entries)


class Transcriber:
    """Reads pages with one learner. It returns new lists, and changes none that it is given."""

    def __init__(self, learner: Learner, field: str | None, count: int | None = None) -> None:
        self.learner, self._field, self._count = learner, field, max(count or 0, CANDIDATES)
        self._seen: dict[Placed, Observation] = {}  # of the latest page alone: they are large

    def read(self, page: Page) -> list[Entry]:
        entries = [
            Entry(placed, "" if k else " " if j else "\n" if i else "", not page.is_text)
            for i, line in enumerate(page.lines)
            for j, word in enumerate(line)
            for k, placed in enumerate(word)
        ]
        return self.read_again(entries)

    def read_again(self, entries: Sequence[Entry]) -> list[Entry]:
        """Reads each unread or doubtful character in its word, and leaves the others alone."""
        result, known, self._seen = list(entries), self._seen, {}
        starts = [i for i, entry in enumerate(entries) if entry.before or i % LONGEST_RUN == 0]
        for start, end in zip(starts, [*starts[1:], len(entries)], strict=False):
            word = entries[start:end]
            if all(entry.candidates and not entry.doubtful for entry in word):
                continue
            unseen = [entry.placed for entry in word if entry.placed not in known]
            fresh = iter(self.learner.observe([placed.writing for placed in unseen]))
            seen = [known.get(entry.placed) or next(fresh) for entry in word]
            self._seen.update(zip((entry.placed for entry in word), seen, strict=True))
            settled = {box: entry.text for box, entry in enumerate(word) if entry.lesson}
            readings = (
                [self.learner.reading(one, self._field, self._count) for one in seen]
                if word[0].alone
                else self.learner.word(seen, self._field, settled, self._count).characters
            )
            for i, (entry, reading) in enumerate(zip(word, readings, strict=True), start):
                if not entry.candidates or entry.doubtful:
                    result[i] = replace(entry, candidates=reading.candidates)
        return result

    def corrected(self, entry: Entry, label: str) -> Entry:
        writing, shown = entry.placed.writing, entry.candidates[0].label
        lesson = Lesson(
            writing, label, shown, Kind.CORRECTED, self._field, script=self.learner.script.name
        )
        return replace(entry, lesson=lesson)

    def revise(self, added: Collection[Lesson], removed: Collection[Lesson]) -> None:
        self.learner.revise(list(added), [lesson.id for lesson in removed])
