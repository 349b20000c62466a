"""What is known of the place that has the keyboard focus."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import Enum, auto

KEPT_BEFORE, KEPT_AFTER = 200, 2  # characters around the cursor


class Content(Enum):
    """What a text field is for."""

    TEXT = auto()
    DIGITS = auto()
    NUMBER = auto()  # which may have a sign, a point, or a telephone number's marks
    ADDRESS = auto()  # e-mail, or a URL
    SECRET = auto()


# IBus and both of Wayland's input-method protocols number these alike.
PURPOSES = {
    2: Content.DIGITS,
    **dict.fromkeys((3, 4), Content.NUMBER),
    **dict.fromkeys((5, 6), Content.ADDRESS),
    8: Content.SECRET,
}
PIN = 9  # a purpose, except in KWin's protocol
WAYLAND_SECRET_HINTS = 0x40 | 0x80  # hidden text, sensitive data


def content_of(purpose: int, is_secret: object) -> Content:
    return Content.SECRET if is_secret else PURPOSES.get(purpose, Content.TEXT)


@dataclass(frozen=True)
class Focus:
    """Any part may be unknown. The text in it is never stored, and a secret's is not even held."""

    identity: object = None  # changes when the focus moves
    content: Content | None = None  # None unless it is known to be a text field
    before: str | None = field(default=None, repr=False)  # the text up to the cursor
    after: str = field(default="", repr=False)
    has_selection: bool = False
    cursor_moved: bool = False  # to a place that the program has not told

    def with_content(self, content: Content) -> Focus:
        secret = content is Content.SECRET
        return Focus(self.identity, content) if secret else replace(self, content=content)

    def with_text(self, text: str | bytes, cursor: int, anchor: int) -> Focus:
        """The offsets count the units of `text`, be they characters or bytes."""
        if self.content is Content.SECRET:
            return self
        parts = text[: min(cursor, anchor)], text[max(cursor, anchor) :]
        before, after = (x if isinstance(x, str) else x.decode(errors="ignore") for x in parts)
        before, after = before[-KEPT_BEFORE:], after[:KEPT_AFTER]
        return Focus(self.identity, self.content, before, after, cursor != anchor)

    def follows(self, text: str) -> bool:
        """Whether the cursor is known to stand just after this text.

        >>> Focus(before="Dear Sir").follows("Sir"), Focus().follows("Sir")
        (True, False)
        """
        return self.before is not None and self.before.endswith(text[-KEPT_BEFORE // 2 :])
