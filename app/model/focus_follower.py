"""Suits the panel to the text field that it types into, as far as that field says what it is."""

from __future__ import annotations

from app.delivery.focus import Content, Focus
from app.model.session import Session

# For each kind of text field that is no prose: the reader's field, and what the panel says.
SUITED = {
    Content.DIGITS: ("digits", "This field takes digits."),
    Content.NUMBER: ("number", "This field takes a number."),
    Content.ADDRESS: ("address", "This field takes an address: small letters, no dictionary."),
    Content.SECRET: (None, "This field is secret, so Private is on: nothing is stored or learnt."),
}


class FocusFollower:
    """What it changes lasts while that field has the focus, unless the writer changes it again."""

    def __init__(self, session: Session) -> None:
        self._session, self._editor = session, session.editor
        self._content: Content | None = None  # if it is one of `SUITED`
        self._own_field: str | None = None  # that the writer had chosen

    @property
    def remark(self) -> str:
        """Why the panel is as it is, if the field is the reason."""
        editor = self._editor
        if self._content is None:
            return ""
        field, remark = SUITED[self._content]
        return remark * (
            editor.private if self._content is Content.SECRET else editor.field == field
        )

    def follow(self, focus: Focus) -> None:
        editor = self._editor
        if (content := focus.content if focus.content in SUITED else None) != self._content:
            self._suit(content)
        if focus.before is None or not any(cell.sent for cell in editor.draft.cells):
            editor.set_text_before(focus.before)

    def _suit(self, content: Content | None) -> None:
        editor, settings, old = self._editor, self._session.settings, self._content
        if old is None or editor.field != SUITED[old][0]:
            self._own_field = editor.field
        self._content = content
        editor.drop_sent()  # it went to another field
        editor.set_private(settings.private or content is Content.SECRET)
        editor.set_dictionary(settings.dictionary and content is None)
        editor.set_field(SUITED[content][0] if content else self._own_field)
