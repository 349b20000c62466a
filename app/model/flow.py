"""Sends each finished word by itself, and each later change to it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from app.model.draft import Cell, runs_of
from app.model.readings import label_of, text_of
from app.model.sender import TextSender
from app.model.session import Session
from app.model.typed_text import Wish
from recognizer.models.line.tokens import UNREAD

FINISHED = 0.8  # seconds that a word waits once the next has begun
RESTED, MOST_RESTED = 2.5, 12.0  # that the last word waits, with the pen at rest
PACE = 1.6  # it waits this many times the writer's own pauses within words, if that is longer
PACE_MEMORY = 0.9  # of the longest such pause, at each stroke
DOUBT = 2.5  # that a doubtful word waits beyond the others
BEGUN = 3  # letters of the last word on a line, before which it may yet join the word before
CONTEXT = 4  # characters behind the pen that wait for their context, where there are no spaces


class TextFlow:
    """Watches the editor. `wake_in` asks for a call of `look` in so many seconds, or for none."""

    def __init__(
        self,
        session: Session,
        sender: TextSender,
        now: Callable[[], float],
        wake_in: Callable[[float | None], None],
    ) -> None:
        self._session, self._editor, self._sender = session, session.editor, sender
        self._now, self._wake_in = now, wake_in
        self._actions = self._editor.actions
        self._active_at: float | None = None  # nothing goes until the writer has done something
        self._pace = 0.0
        self._in_word: int | None = None  # the box that was last written in
        self._finished_at: dict[tuple[int, ...], float] = {}
        self._wished: Wish | None = None
        self._editor.on_change.append(self.look)

    def stop(self) -> None:
        """Nothing more goes by itself."""
        self._editor.on_change[:] = [x for x in self._editor.on_change if x != self.look]

    def _note_activity(self, now: float) -> None:
        editor = self._editor
        if editor.actions == self._actions:
            return
        if editor.writing and editor.selected is not None:
            goes_on = self._in_word in (editor.selected, editor.selected - 1)
            pause = now - self._active_at if goes_on and self._active_at is not None else 0
            self._pace = max(PACE_MEMORY * self._pace, pause * (pause < MOST_RESTED))
            self._in_word = editor.selected
        self._actions, self._active_at = editor.actions, now

    def _units(self, cells: Sequence[Cell]) -> list[list[int]]:
        """The runs of boxes that go together: words, or else characters and the last few."""
        words = list(runs_of(cells, lambda cell: not cell.empty))
        if self._editor.script.has_spaces:
            return words
        filled = [index for word in words for index in word]
        return [*([index] for index in filled[:-CONTEXT]), filled[-CONTEXT:]]

    def _has_gone_on(self, index: int) -> bool:
        """Whether there is enough writing beyond a cell to be sure that its word is finished."""
        editor = self._editor
        later = editor.draft.cells[index + 1 :]
        return (
            len(text_of(later, editor.shown)) >= BEGUN
            if editor.draft[index].is_word
            else bool(later)
        )

    def _due(self, unit: list[int], now: float, active_at: float) -> float:
        editor = self._editor
        cells = tuple(editor.draft[index] for index in unit)
        if any(label_of(cell, editor.shown) in (None, UNREAD) for cell in cells):
            return math.inf
        doubt = DOUBT * any(cell.unsent and editor.is_doubtful(cell) for cell in cells)
        if editor.selected not in unit and self._has_gone_on(unit[-1]):
            serials = tuple(cell.serial for cell in cells)
            return self._finished_at.setdefault(serials, now) + FINISHED + doubt
        if editor.pen_is_down or editor.writing:
            return math.inf
        return active_at + min(max(RESTED, PACE * self._pace), MOST_RESTED) + doubt

    def look(self) -> None:
        editor, settings, now = self._editor, self._session.settings, self._now()
        self._note_activity(now)
        if not (settings.typing and settings.send_by_itself):
            self._active_at = None
        if self._active_at is None:
            self._wake_in(None)
            return
        cells, end, due = editor.draft.cells, 0, math.inf
        for unit in self._units(cells):
            if any(cells[index].unsent for index in unit):
                if (due := self._due(unit, now, self._active_at)) > now:
                    break
                end = unit[-1] + 1
        if end:
            self._finished_at.clear()
            editor.mark_sent(end)  # which looks again
            return
        self._wake_in(due - now if due < math.inf else None)
        self._send(cells)

    def _send(self, cells: Sequence[Cell]) -> None:
        editor = self._editor
        end = next((index for index, cell in enumerate(cells) if cell.unsent), len(cells))
        text, more = text_of(cells[:end], editor.shown), end < len(cells)
        if not text and (more or not self._wished or self._wished.page != editor.draft.page):
            return
        parted = more and (cells[end - 1].empty or cells[end - 1].is_word or cells[end].is_word)
        wish = replace(
            self._sender.wish(text + " " * parted),
            more_follows=more,
            may_add_space=not more and editor.script.has_spaces and not editor.private,
        )
        if wish != self._wished:
            self._wished = wish
            editor.run(lambda: wish, self._sender.send)  # after any page that is on its way
