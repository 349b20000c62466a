"""What the routes that commit text as an input method share: they can see it arrive."""

from __future__ import annotations

import time
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import replace
from threading import Condition

from app.delivery.focus import KEPT_BEFORE, Content, Focus
from app.delivery.keys import Key
from app.delivery.route import Route, Surroundings, Unconfirmed
from recognizer.errors import OwnhandError

MOST_AT_ONCE = 400  # characters; a Wayland message holds 4,096 bytes
BUSY_PROGRAM = 15.0  # seconds that a program which reports its text may take to do so
SETTLE = 1.5  # that it may take to follow a wrong report with the right one
BRIEFLY = 0.3  # for a report that may never come


class InputMethod(Route):
    """A subclass calls `_report`, from any thread, whenever the focused field says something."""

    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__(surroundings)
        self.known: Focus | None = None  # the last report
        self._changed, self._reports = Condition(), 0
        self._confirms: dict[object, bool] = {}  # whether the field has shown text arriving
        self._last_before = ""  # a program does not repeat itself, even after a new line
        self._rest = ""  # that Backspace has just left before the cursor, and the next text follows

    @abstractmethod
    def _commit(self, text: str) -> None: ...

    @abstractmethod
    def _strike(self, key: Key) -> None: ...

    def _report(self, focus: Focus | None) -> None:
        with self._changed:
            differs, self.known = focus != self.known, focus
            self._reports += differs
            if focus and focus.before is not None:
                self._last_before = focus.before
            self._changed.notify_all()
        if differs:
            self._surroundings.focus_changed()

    def _wait(self, check: Callable[[], object], seconds: float) -> bool:
        deadline, quitting = time.monotonic() + seconds, self._surroundings.quitting
        with self._changed:
            while not check() and time.monotonic() < deadline and self.alive:
                self._changed.wait(0.05)
                if quitting.is_set():
                    deadline = min(deadline, time.monotonic() + BRIEFLY)
            return bool(check())

    def focus(self) -> Focus | None:
        return self.known

    def _field(self) -> Focus:
        if (focus := self.known) is None:
            raise OwnhandError("the text field has lost the keyboard focus")
        return focus

    def type_text(self, text: str) -> None:
        for start in range(0, len(text), MOST_AT_ONCE):
            self._commit_and_confirm(text[start : start + MOST_AT_ONCE])

    def _commit_and_confirm(self, text: str) -> None:
        field, reports = self._field(), self._reports
        wanted, self._rest = self._rest[-KEPT_BEFORE // 10 :] + text, ""
        may_keep_quiet = field.before is None and self._last_before.endswith(wanted[-KEPT_BEFORE:])
        self._commit(text)

        def reported() -> bool:
            return self._reports > reports

        def arrived() -> bool:
            return reported() and self.known is not None and self.known.follows(wanted)

        def has_left() -> bool:  # as the box for one digit of a code does, once it is filled
            return self.known is None or self.known.identity != field.identity

        # A field that never shows new text, such as a web page's hidden one, is doubted only once.
        proven = self._confirms.get(field.identity)
        tells = field.before is not None and field.content is not Content.SECRET
        expected = (proven or (proven is None and tells)) and not may_keep_quiet
        if self._wait(reported, BUSY_PROGRAM if expected else BRIEFLY) and proven is None:
            expected = self.known is not None and self.known.before is not None
        if self._wait(lambda: arrived() or has_left(), SETTLE if expected else 0) and arrived():
            self._confirms = {field.identity: True}
        elif len(field.before or "") == KEPT_BEFORE and self.known and self.known.before == "":
            self._confirms = {field.identity: False}  # Qt loses its place in a long paragraph
        elif expected and not (has_left() and len(text) == 1):
            self._confirms = {field.identity: bool(proven)}
            raise Unconfirmed("the program does not show all the text as it was sent")

    def press(self, key: Key, times: int = 1) -> None:
        """Waits for the key's effect, since a program may take committed text ahead of keys."""
        field, reports, self._rest = self._field(), self._reports, ""
        for _ in range(times):
            self._strike(key)
        if key is Key.BACKSPACE and field.before and not field.has_selection:
            rest, tells = field.before[:-times], self._confirms.get(field.identity, True)
            self._wait(lambda: self._reports > reports, BUSY_PROGRAM if tells else 0)
            patience = SETTLE if self.known and self.known.before else BRIEFLY
            if not self._wait(lambda: self._shows(rest), patience):
                self._rest = rest
        elif not self._wait(lambda: self._reports > reports, BRIEFLY):
            self._wait_for_keys()
            with self._changed:  # GTK says nothing of a new line
                if self._reports == reports:
                    self._report(self.known and replace(self.known, before=None))

    def _wait_for_keys(self) -> None:
        """For a program that has not answered a key, where there is another way to ask."""

    def _shows(self, before: str) -> bool:
        now = self.known
        return now is None or (now.follows(before) if before else now.before == "")
