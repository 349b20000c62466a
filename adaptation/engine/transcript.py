"""The text of one page, which improves as it is corrected (Fu et al., section IV-D)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from adaptation.engine.learner import CANDIDATES, Learner
from adaptation.lesson import Kind, Lesson
from adaptation.reading import DOUBTFUL_BELOW, Candidate, Reading
from recognizer.documents.layout.page import LeftOutKind, Page, Placed
from recognizer.models.base import Observation
from recognizer.models.line.tokens import UNREAD

LONGEST_RUN = 200  # characters that are read in one context
BLOT = (Candidate(UNREAD, 1.0),)
UNLIKELY = 0.05  # by its ink alone: context may choose such a letter once in a word,
ONCE_IN = 5  # or in so many characters of a long one


@dataclass(frozen=True, slots=True)
class Entry:
    """One character of a page; or one word, if the line model read it."""

    placed: Placed
    before: str  # what parts it from the last: nothing, a space, a new line or tabs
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


def _before(character: Placed, line: int, word: int, place: int) -> str:
    if place:
        return ""
    tabs = "\t" * character.tabs
    return (tabs or " ") if word else "\n" * bool(line) + tabs


def remarks_on(page: Page, entries: Sequence[Entry], with_doubts: bool = True) -> list[str]:
    """All that the page's text does not show by itself."""
    counts = Counter(thing.kind.value for thing in page.left_out)
    counts[LeftOutKind.UNREAD.value] += sum(entry.text == UNREAD for entry in entries)
    unit = "doubtful word" if page.rows else "doubtful character"
    if with_doubts:
        counts[unit, f"{unit}s"] = sum(x.doubtful and x.text != UNREAD for x in entries)
    remarks = [f"{count} {names[count > 1]}" for names, count in counts.items() if count]
    if page.quarter_turns:
        remarks.append(f"turned by {90 * page.quarter_turns}°")
    return remarks


def notice_of_missing_letters(learner: Learner) -> str:
    """What to tell someone whose pages are in a language that the picture model knows in part."""
    untaught = [
        c for c in learner.missing_letters if c.islower() and c not in learner.adapter.labels
    ]
    return (
        f"in pictures, {' '.join(untaught)} are not read until you teach them" if untaught else ""
    )


class Transcriber:
    """Reads pages with one learner. It returns new lists, and changes none that it is given."""

    def __init__(self, learner: Learner, field: str | None, count: int | None = None) -> None:
        self.learner, self._field, self._count = learner, field, max(count or 0, CANDIDATES)
        self._seen: dict[Placed, Observation] = {}  # of the latest page alone: they are large

    def read(self, page: Page) -> list[Entry]:
        entries = [
            Entry(placed, _before(placed, i, j, k), not page.is_text, BLOT * placed.is_blot)
            for i, line in enumerate(page.lines)
            for j, word in enumerate(line)
            for k, placed in enumerate(word)
        ]
        return self.read_again(entries)

    def read_again(self, entries: Sequence[Entry]) -> list[Entry]:
        """Reads each unread or doubtful character in its word, and leaves the others alone."""
        result, known, self._seen = list(entries), self._seen, {}
        blots = {i + step for i, x in enumerate(entries) if x.placed.is_blot for step in (0, 1)}
        starts = [
            i for i, x in enumerate(entries) if x.before or i in blots or i % LONGEST_RUN == 0
        ]
        for start, end in zip(starts, [*starts[1:], len(entries)], strict=False):
            word = entries[start:end]
            if word[0].placed.is_blot or all(x.candidates and not x.doubtful for x in word):
                continue
            unseen = [entry.placed for entry in word if entry.placed not in known]
            fresh = iter(self.learner.observe([placed.writing for placed in unseen]))
            seen = [known.get(entry.placed) or next(fresh) for entry in word]
            self._seen.update(zip((entry.placed for entry in word), seen, strict=True))
            settled = {box: entry.text for box, entry in enumerate(word) if entry.lesson}
            readings = self._readings(seen, settled, in_context=not word[0].alone)
            for i, (entry, reading) in enumerate(zip(word, readings, strict=True), start):
                if not entry.candidates or entry.doubtful:
                    result[i] = replace(entry, candidates=reading.candidates)
        return result

    def _readings(
        self, seen: Sequence[Observation], settled: Mapping[int, str], in_context: bool
    ) -> Sequence[Reading]:
        """Context chooses among what the ink allows. It may not make a word of other ink."""
        learner, field, count = self.learner, self._field, self._count
        alone = np.array([learner.confidences(one, field) for one in seen])
        if in_context:
            readings = learner.word(seen, field, settled, count, alone).characters
            if not learner.script.has_spaces:
                return readings
            folded = np.array([label.lower() for label in learner.adapter.labels])
            invented = sum(
                reading.text.isalpha() and row[folded == reading.text.lower()].sum() < UNLIKELY
                for place, (reading, row) in enumerate(zip(readings, alone, strict=True))
                if place not in settled
            )
            if invented <= max(1, len(seen) // ONCE_IN):
                return readings
        return [
            learner.reading(one, field, count, row) for one, row in zip(seen, alone, strict=True)
        ]

    def corrected(self, entry: Entry, label: str) -> Entry:
        writing, shown = entry.placed.writing, entry.candidates[0].label
        lesson = Lesson(
            writing, label, shown, Kind.CORRECTED, self._field, script=self.learner.script.name
        )
        return replace(entry, lesson=lesson)

    def revise(self, added: Collection[Lesson], removed: Collection[Lesson]) -> None:
        self.learner.revise(list(added), [lesson.id for lesson in removed])
