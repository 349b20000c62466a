"""What the focused program has been given, so that a change to it can follow.

All of this runs on the sender's own thread.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from app.delivery import Key, Typist
from recognizer.errors import OwnhandError

MOST_BACKSPACES = 100
REMEMBERED_PAGES = 50
TEXT_KEYS = (Key.ENTER, Key.TAB, Key.SPACE)


@dataclass(frozen=True)
class Wish:
    """All that one page of the draft should have put into the program, and a key to end it."""

    page: int
    text: str
    after_gap: bool = False  # its first box is empty, which is a space if it continues other text
    has_spaces: bool = True
    more_follows: bool = False  # what was typed beyond `text` is being rewritten, and stays
    may_add_space: bool = False  # if that can be taken back
    key: Key | None = None


@dataclass(frozen=True)
class Outcome:
    """What the writer must be told, and what to put on the clipboard for them."""

    problem: str = ""
    clipboard: str = ""


@dataclass
class _Page:
    continues: bool  # the text before it ends in the middle of a line, with no space
    typed: str = ""


def _shared_start(old: str, new: str) -> int:
    """How many characters the two begin with alike."""
    differing = (i for i, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    return next(differing, min(len(old), len(new)))


def _new_words(old: str, new: str, has_spaces: bool) -> str:
    """The end of `new` that lies beyond the words of `old`, whatever became of those."""
    if not has_spaces:
        return new[len(old) :]
    count = len(old.split())
    rest = new.split(None, count)[count:]
    return " " * (not old.endswith(" ")) + rest[0] if rest else ""


class TypedText:
    """Brings the program's text to what is wished, with Backspace where that is safe."""

    def __init__(self, connect: Callable[[], Typist]) -> None:
        self._connect = connect
        self._typist: Typist | None = None
        self._pages: dict[int, _Page] = {}
        self._continues = False
        self._at: tuple[int, object] | None = None  # the page and the focus of the last typing
        self._erasable = 0  # characters typed there, that lie just before the cursor
        self._untyped = ""  # since typing last worked; all of it stays on the clipboard

    def _page(self, number: int) -> _Page:
        if number not in self._pages:
            self._pages = dict(list(self._pages.items())[-REMEMBERED_PAGES:])
            self._pages[number] = _Page(self._continues)
        return self._pages[number]

    def fulfil(self, wish: Wish, panel_has_focus: bool) -> Outcome:
        page = self._page(wish.page)
        old, new = page.typed, " " * (wish.after_gap and page.continues) + wish.text
        if wish.more_follows and old.startswith(new):
            return Outcome()
        if wish.key is None and old == f"{new} ":
            return Outcome()
        key = wish.key
        if key is Key.SPACE and wish.text:
            new, key = f"{new} ", None
        try:
            if panel_has_focus:
                raise OwnhandError("the panel itself has the keyboard focus; tap the other window")
            self._typist = self._typist or self._connect()
            outcome = self._type(self._typist, wish, page, new)
            if key:
                self._typist.press(key)
            self._untyped = ""
        except Exception as error:
            self.close()  # the next try starts afresh
            cause = str(error) if isinstance(error, OwnhandError) else f"unexpected {error!r}"
            outcome = self._gather(page, new, key, cause)
        if key:
            self._at, self._continues = None, key not in TEXT_KEYS
        elif page.typed != old:
            self._continues = not page.typed[-1:].isspace()
        return outcome

    def _type(self, typist: Typist, wish: Wish, page: _Page, new: str) -> Outcome:
        old, focus, outcome = page.typed, typist.focus(), Outcome()
        if focus is None or self._at != (wish.page, focus):
            self._at, self._erasable = (wish.page, focus), 0
        new += " " * (wish.may_add_space and focus is not None and bool(new.strip()))
        kept = _shared_start(old, new)
        erase, text = len(old) - kept, new[kept:]
        if erase > min(self._erasable, MOST_BACKSPACES):
            erase, text = 0, _new_words(old, new, wish.has_spaces)
            self._erasable = 0
            if (changed := new.removesuffix(text).rstrip()) != old.rstrip():
                outcome = self._not_corrected(changed[changed.rfind(" ", 0, kept) + 1 :], focus)
        for _ in range(erase):
            typist.press(Key.BACKSPACE)
        if text:
            typist.type_text(text)
        page.typed, self._erasable = new, self._erasable - erase + len(text)
        return outcome

    def _not_corrected(self, words: str, focus: object) -> Outcome:
        cause = "this desktop does not say where the focus is"
        cause = cause if focus is None else "the focus or the cursor has moved on"
        problem = f"the text that was sent is not changed: {cause}"
        return Outcome(problem + ". The correction is on the clipboard" * bool(words), words)

    def _gather(self, page: _Page, new: str, key: Key | None, cause: str) -> Outcome:
        """What could not be typed joins the rest, and takes corrections there."""
        old, page.typed, self._at = page.typed, new, None
        kept = _shared_start(old, new)
        if self._untyped.endswith(old[kept:]):
            self._untyped = self._untyped.removesuffix(old[kept:]) + new[kept:]
        else:
            self._untyped += new[new.rfind(" ", 0, kept) + 1 :]
        if not self._untyped:
            return Outcome(f"could not type: {cause}")
        self._untyped += key.text if key else ""
        return Outcome(f"could not type: {cause}. The text is on the clipboard", self._untyped)

    def start_over(self) -> None:
        """The writer has taken what was on the clipboard, or put something else there."""
        self._untyped = ""

    def forget(self, keep: int | None = None) -> None:
        """Keeps nothing of what was typed, but for one page."""
        self._pages = {number: page for number, page in self._pages.items() if number == keep}

    def close(self) -> None:
        typist, self._typist = self._typist, None
        if typist:
            typist.close()
