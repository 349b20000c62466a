"""Reads the words among the cells, and decides where each begins. On the worker's thread alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.background import BackgroundTuner
from adaptation.methods.lines.learner import LineLearner
from adaptation.methods.lines.reading import LineWord
from app.model.draft import Cell
from app.model.readings import Shown, WordCellReading, text_of
from app.model.words.layout import BOX, laid_out, new_word, strokes_on_the_line, word_spans
from recognizer import Ink
from recognizer.language.context import WORDS_BEFORE

APART = 2.5 * BOX.width  # words further apart than this are read apart
MOST_TOGETHER = 8  # words that are read as one line
BOXES_BEFORE = 40  # that are looked at for the words before
CONFIRMATIONS_A_TUNING = 10

Words = list[tuple[Cell, LineWord]]  # each with its ink on the endless line


def _is_free(cell: Cell) -> bool:
    """Whether the reading may still decide where the word begins and ends."""
    return not (cell.bounded or cell.chosen or cell.sent)


def _groups(cells: Sequence[Cell]) -> Iterator[list[int]]:
    """The words that are read together: neighbours that are free, and each other one alone."""
    spans, group = word_spans(cells), list[int]()
    for index in spans:
        if group:
            between = cells[group[-1] + 1 : index]
            free = _is_free(cells[index]) and _is_free(cells[group[-1]])
            near = spans[index][0] - spans[group[-1]][1] < APART
            if not (free and near and all(cell.empty for cell in between)):
                yield group
                group = []
        group.append(index)
        if len(group) > MOST_TOGETHER:  # cut where there surely is a space
            gaps = [spans[b][0] - spans[a][1] for a, b in pairwise(group)]
            cut = 1 + max(range(MOST_TOGETHER // 2, MOST_TOGETHER - 1), key=gaps.__getitem__)
            yield group[:cut]
            group = group[cut:]
    if group:
        yield group


def _points(ink: Ink | None) -> int:
    return sum(map(len, ink.strokes)) if ink else 0


class WordReader:
    """Keeps the readings of unchanged words, and has the writer's hand learnt in the background.

    `tuned` is called on another thread when that has ended, with what went wrong if anything did.
    """

    def __init__(self, learner: LineLearner, tuned: Callable[[str | None], None]) -> None:
        self.learner = learner
        self._tuner = BackgroundTuner(learner, tuned)
        self._groups: dict[object, list[LineWord]] = {}
        self._stale: set[object] = set()  # the groups that were read before the last lesson
        self._last: dict[int, WordCellReading] = {}
        self._confirmations = 0  # since the last tuning began
        self._tuner.update()

    @property
    def behind(self) -> bool:
        return bool(self._stale)

    @property
    def is_tuning(self) -> bool:
        return self._tuner.busy

    def read(
        self,
        cells: Sequence[Cell],
        characters: Mapping[int, Shown],
        field: str | None,
        dictionary: bool,
        before: str,
        again: bool,
    ) -> tuple[Sequence[Cell], dict[int, WordCellReading]]:
        """The cells with their words' ink shared out anew, and each word's reading.

        `before` is the text that they follow. With `again`, the first stale group is read again.
        """
        known, self._groups, shown = self._groups, {}, dict[int, WordCellReading]()
        removed, added, done = list[int](), list[Cell](), 0
        for group in _groups(cells):
            first, free = cells[group[0]], _is_free(cells[group[0]])
            between = text_of(cells[done : group[0]][-BOXES_BEFORE:], characters)
            before = " ".join(f"{before} {between}".split()[-WORDS_BEFORE:])
            done, own = group[-1] + 1, [cells[index] for index in group]
            if (first.chosen or first.sent) and first.serial in self._last:
                words = [(first, self._last[first.serial].word)]
            else:
                key = self._key(own, field, dictionary, before)
                if key not in known or (again and key in self._stale):
                    ink = Ink([s for i in group for s in strokes_on_the_line(cells[i], i)], BOX)
                    options = {"dictionary": dictionary, "wait": False, "one_word": not free}
                    known[key] = list(self.learner.read(ink, field, before=before, **options).words)
                    again &= key not in self._stale
                    self._stale.discard(key)
                words = _matched(own, known[key])
                if [cell for cell, _ in words] != own:
                    removed += group
                    words = _on_the_line(words, group, cells)
                    added += (cell for cell, _ in words)
                self._groups[self._key([c for c, _ in words], field, dictionary, before)] = known[
                    key
                ]
            shown |= {cell.serial: WordCellReading(word) for cell, word in words}
            before += "".join(f" {c.chosen or c.sent or word.text}" for c, word in words)
        self._stale &= self._groups.keys()
        self._last = shown
        return laid_out(cells, removed, added) if removed else cells, shown

    @staticmethod
    def _key(cells: Sequence[Cell], *settings: object) -> object:
        return *settings, *(cell.serial for cell in cells)

    def revise(self, taught: Sequence[Lesson], forgotten: Sequence[Lesson], keep_all: bool) -> None:
        """Without `keep_all`, confirmations that add nothing, or tell too much, are left out."""
        removed = {lesson.id for lesson in forgotten}
        if keep_all:
            self.learner.revise(taught, removed)
        else:
            if removed:
                self.learner.revise([], removed)
            taught = self.learner.learn(taught)
        urgent = keep_all or removed or any(x.kind is Kind.CORRECTED for x in taught)
        self._confirmations += len(taught)
        if urgent:
            self.forget_readings()
        if urgent or self._confirmations >= CONFIRMATIONS_A_TUNING:
            self._confirmations = 0
            self._tuner.update()

    def forget_readings(self) -> None:
        """They are shown until they have been read again."""
        self._stale = set(self._groups)

    def take_up_tuning(self) -> None:
        """For when a tuning has ended. Another begins if lessons have come since."""
        self.forget_readings()
        if not self._confirmations:
            self._tuner.update()

    def close(self) -> None:
        self._tuner.close()


def _matched(cells: Sequence[Cell], words: Sequence[LineWord]) -> Words:
    """Each word with the cell that holds exactly its ink, or else with a new one."""
    places, start = {}, 0
    for cell in cells:
        places[start, start + _points(cell.ink) - 1, _points(cell.ink)] = cell
        start += _points(cell.ink)
    private = any(cell.private for cell in cells)
    if [_points(cell.ink) for cell in cells] == [len(word.points) for word in words]:
        return list(zip(cells, words, strict=True))
    return [
        (
            places.get((word.points[0], word.points[-1], len(word.points)))
            or new_word(word.ink.strokes, private),
            word,
        )
        for word in words
    ]


def _on_the_line(words: Words, group: Sequence[int], cells: Sequence[Cell]) -> Words:
    """Gives the cells that are kept their ink on the endless line, as the new ones have it."""
    kept = {
        cells[index].serial: Ink(strokes_on_the_line(cells[index], index), BOX) for index in group
    }
    return [(replace(cell, ink=kept.get(cell.serial, cell.ink)), word) for cell, word in words]
