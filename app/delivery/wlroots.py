"""Commits text on Sway and its relatives, as the seat's input method.

It never grabs the keyboard, so the person's keys and layout are untouched. A seat has one input
method: if they run another, this route stands aside.
"""

from __future__ import annotations

from functools import partial

from app.delivery.focus import PIN, WAYLAND_SECRET_HINTS, Content, Focus, content_of
from app.delivery.input_method import InputMethod
from app.delivery.keys import Key
from app.delivery.route import Surroundings
from app.delivery.virtual_keyboard import VirtualKeyboard
from app.wayland.connection import OwnConnection
from recognizer.errors import OwnhandError


class WlrootsInputMethod(InputMethod):
    """The route by `zwp_input_method_v2`. Its keys go by the desktop's one `VirtualKeyboard`."""

    title = "the Wayland input method"
    summary = "commits any text into the fields of Wayland programs, and sees it arrive"

    def __init__(self, surroundings: Surroundings, keyboard: VirtualKeyboard) -> None:
        super().__init__(surroundings)
        self._connection, self._keyboard = OwnConnection(), keyboard
        self._active = self._refused = False
        self._activations = self._serial = 0
        self._content = Content.TEXT
        self._struck_in: object = None  # the field that last got a key
        self._text: tuple[bytes, int, int] | None = None
        try:
            self._start()
        except OwnhandError:
            self.close()
            raise

    def _start(self) -> None:
        connection = self._connection
        manager = connection.bind("zwp_input_method_manager_v2")
        with connection.lock:
            self._method = manager.make("get_input_method", connection.bind("wl_seat"))
            self._method.on = {
                "activate": self._activate,
                "deactivate": partial(setattr, self, "_active", False),
                "surrounding_text": lambda *text: setattr(self, "_text", text),
                "content_type": self._note_content,
                "done": self._done,
                "unavailable": partial(setattr, self, "_refused", True),
            }
        connection.sync()
        if self._refused:
            raise OwnhandError("another input method holds the seat")

    @property
    def alive(self) -> bool:
        return self._keyboard.alive and not self._refused and not self._connection.ended.is_set()

    def _activate(self) -> None:
        self._active, self._content, self._text = True, Content.TEXT, None
        self._activations += 1

    def _note_content(self, hints: int, purpose: int) -> None:
        self._content = content_of(purpose, hints & WAYLAND_SECRET_HINTS or purpose == PIN)

    def _done(self) -> None:
        self._serial += 1
        focus = Focus(("field", self._activations), self._content)
        text, self._text = self._text, None
        self._report((focus.with_text(*text) if text else focus) if self._active else None)

    def focus(self) -> Focus | None:
        self._connection.sync()
        return self.known

    def type_text(self, text: str) -> None:
        """Where the effect of a key cannot be seen, text that follows one goes the same way."""
        field = self._field()
        if field.before is None and field.identity == self._struck_in:
            self._keyboard.type_text(text)
        else:
            super().type_text(text)

    def _commit(self, text: str) -> None:
        with self._connection.lock:
            self._method.send("commit_string", text)
            self._method.send("commit", self._serial)
        self._connection.sync()

    def _strike(self, key: Key) -> None:
        self._struck_in = self._field().identity
        self._keyboard.press(key)

    def close(self) -> None:
        self._connection.close()
