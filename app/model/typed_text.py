"""What the focused program has been given, so that a change to it can follow.

All of this runs on the sender's own thread.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from app.delivery.focus import Content, Focus
from app.delivery.keys import Key
from app.delivery.route import Unconfirmed
from app.delivery.typist import Typist
from app.model.readings import CLOSING
from recognizer.errors import OwnhandError

MOST_BACKSPACES = 100
REMEMBERED_PAGES = 50
TEXT_KEYS = (Key.ENTER, Key.TAB, Key.SPACE)
OPENING = "([{«„“¿¡/@#'’-"  # what follows one of these needs no space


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
    private: bool = False


@dataclass(frozen=True)
class Outcome:
    """What the writer must be told, and what to put on the clipboard for them."""

    problem: str = ""
    clipboard: str = ""
    secret: bool = False  # it went to a field for a password


@dataclass
class _Page:
    continues: bool  # the text before it ends in the middle of a line, with no space
    typed: str = ""
    stands_apart: bool = False  # from that text, even if its first box is written in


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


def _takes_spaces(focus: Focus) -> bool:
    return focus.content in (None, Content.TEXT)


def _ends_in_a_word(focus: Focus) -> bool:
    """Whether a word that is typed here would need a space before it."""
    last = (focus.before or " ")[-1]
    return _takes_spaces(focus) and not last.isspace() and last not in OPENING


class TypedText:
    """Brings the program's text to what is wished, with Backspace where that is safe."""

    def __init__(self, typist: Typist) -> None:
        self._typist = typist
        self._pages: dict[int, _Page] = {}
        self._continues = False
        self._at: tuple[int, object] | None = None  # the page and the focus of the last typing
        self._erasable = 0  # characters typed there, that lie just before the cursor
        self.untyped = ""  # since typing last worked; all of it stays on the clipboard

    def _page(self, number: int) -> _Page:
        if number not in self._pages:
            self._pages = dict(list(self._pages.items())[-REMEMBERED_PAGES:])
            self._pages[number] = _Page(self._continues)
        return self._pages[number]

    def _place(self, page: _Page, wish: Wish, focus: Focus) -> None:
        """Settles how a page that has typed nothing yet joins the program's text."""
        if focus.before is None and _takes_spaces(focus):
            return
        page.continues = wish.has_spaces and _ends_in_a_word(focus)
        last = self._pages.get(self._at[0]) if self._at else None
        goes_on = last and last.typed and focus.follows(last.typed) and last.typed[-1].isalnum()
        within_a_word = focus.after[:1].isalnum()
        page.stands_apart = len(wish.text) > 1 and not goes_on and not within_a_word

    def fulfil(self, wish: Wish, panel_has_focus: bool) -> Outcome:
        page, focus = self._page(wish.page), Focus() if panel_has_focus else self._typist.focus()
        if not page.typed:
            self._place(page, wish, focus)
        spaced = page.continues and (wish.after_gap or page.stands_apart)
        old, new = page.typed, " " * (spaced and not wish.text.startswith(CLOSING)) + wish.text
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
            outcome = self._type(wish, page, new, focus)
            if key:
                self._typist.press(key)
            self.untyped = ""
        except Exception as error:
            cause = str(error) if isinstance(error, OwnhandError) else f"unexpected {error!r}"
            lead = (
                "the text may not have arrived"
                if isinstance(error, Unconfirmed)
                else "could not type"
            )
            outcome = self._gather(page, new, key, f"{lead}: {cause}")
        if key:
            self._at, self._continues = None, key not in TEXT_KEYS
        elif page.typed != old:
            self._continues = not page.typed[-1:].isspace()
        return replace(outcome, secret=focus.content is Content.SECRET)

    def _note_focus(self, number: int, typed: str, focus: Focus) -> None:
        """Works out how much of the page's text lies just before the cursor."""
        moved = focus.identity is None or focus.cursor_moved or self._at != (number, focus.identity)
        if focus.before is not None:
            self._erasable = len(typed) * (focus.follows(typed) and not focus.has_selection)
        elif moved:
            self._erasable = 0
        self._at = number, focus.identity

    def _type(self, wish: Wish, page: _Page, new: str, focus: Focus) -> Outcome:
        old, outcome = page.typed, Outcome()
        self._note_focus(wish.page, old, focus)
        has_room = _takes_spaces(focus) and not focus.after.startswith((" ", *CLOSING))
        if wish.may_add_space and has_room and focus.identity is not None and new.strip():
            new += " "
        kept = _shared_start(old, new)
        erase, text = len(old) - kept, new[kept:]
        if erase > min(self._erasable, MOST_BACKSPACES):
            erase, text = 0, _new_words(old, new, wish.has_spaces)
            self._erasable = 0
            if (changed := new.removesuffix(text).rstrip()) != old.rstrip():
                outcome = self._not_corrected(changed[changed.rfind(" ", 0, kept) + 1 :], focus)
        elsewhere = old and focus.before is not None and not focus.follows(old)
        if elsewhere and text.strip() and wish.has_spaces:
            text = " " * _ends_in_a_word(focus) + text.lstrip()
        if erase:
            self._typist.check(text)  # nothing is rubbed out for text that cannot follow
            self._typist.press(Key.BACKSPACE, erase)
        if text:
            self._typist.type_text(text)
        page.typed, self._erasable = new, self._erasable - erase + len(text)
        return outcome

    def _not_corrected(self, words: str, focus: Focus) -> Outcome:
        cause = "this desktop does not say where the focus is"
        cause = cause if focus.identity is None else "the focus or the cursor has moved on"
        problem = f"the text that was sent is not changed: {cause}"
        return Outcome(problem + ". The correction is on the clipboard" * bool(words), words)

    def _gather(self, page: _Page, new: str, key: Key | None, problem: str) -> Outcome:
        """What could not be typed joins the rest, and takes corrections there."""
        old, page.typed, self._at = page.typed, new, None
        kept = _shared_start(old, new)
        if self.untyped.endswith(old[kept:]):
            self.untyped = self.untyped.removesuffix(old[kept:]) + new[kept:]
        else:
            self.untyped += new[new.rfind(" ", 0, kept) + 1 :]
        if not self.untyped:
            return Outcome(problem)
        self.untyped += key.text if key else ""
        return Outcome(f"{problem}. The text is on the clipboard", self.untyped)

    def start_over(self) -> None:
        """The writer has taken what was on the clipboard, or put something else there."""
        self.untyped = ""

    def forget(self, keep: int | None = None) -> None:
        """Keeps nothing of what was typed, but for one page."""
        self._pages = {number: page for number, page in self._pages.items() if number == keep}
