"""The text so far, and the ways to send it on."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from app.delivery.keys import Key
from app.model.sender import TextSender
from app.model.session import Session
from app.qt.style.controls import action, push_button, row, tool_button

KEYS = Key.SPACE, Key.BACKSPACE, Key.TAB, Key.ENTER, Key.LEFT, Key.UP, Key.DOWN, Key.RIGHT
REPEATING = Key.BACKSPACE, Key.LEFT, Key.UP, Key.DOWN, Key.RIGHT


class OutputBar(QWidget):
    """The text so far, with the buttons that copy or type it."""

    def __init__(self, session: Session, sender: TextSender) -> None:
        super().__init__()
        self._session = session
        self._mode = action(self, "Type into other windows", self._toggle, picture="send")
        self._mode.setIconText(" Type into apps")
        self._mode.setCheckable(True)
        self.text = QLineEdit(readOnly=True, placeholderText="Your text appears here")
        self.text.setAccessibleName("Text")
        self._copy = push_button("Copy", partial(sender.copy, keep=True))
        self._copy.setToolTip("Copy the text, and learn from it (Ctrl+C)")
        self._accept = push_button("Accept", partial(sender.copy, keep=False), primary=True)
        self._accept.setToolTip("Copy the text, learn from it, and empty the boxes (Enter)")
        self._type = push_button("Type", sender.type_text, primary=True)
        self._type.setToolTip("Type the text into the focused window, and learn from it")
        action(self, "Copy", self._copy.click, "Ctrl+C")
        action(self, "Accept", self._accept.click, "Return", "Enter")

        self._keys, buttons = QWidget(), []
        for key in KEYS:
            name = key.name.lower()
            button = tool_button(
                action(self, name.title(), partial(sender.press, key), picture=name)
            )
            button.setAutoRaise(False)
            button.setAutoRepeat(key in REPEATING)
            button.setAutoRepeatDelay(500)
            buttons.append(button)
        self._keys.setLayout(row(*buttons, spacing=2))
        for part in self.text, self._keys:  # these keep their order in the mirrored layout
            part.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        for part in self.text, self._copy, self._accept, self._type:
            part.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        mode = tool_button(self._mode, with_text=True)
        self.middle = row(self.text)  # when docked, messages take the text's place
        layout = row(mode, self.middle, self._copy, self._accept, self._type, self._keys)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.text.setMinimumWidth(60)

    def _toggle(self) -> None:
        self._session.change(typing=self._mode.isChecked())

    def refresh(self) -> None:
        editor, typing = self._session.editor, self._session.settings.typing
        self.text.setText(editor.text)
        self._mode.setChecked(typing)
        self._accept.setVisible(not typing)
        self._type.setVisible(typing)
        self._keys.setVisible(typing)
        for button in self._copy, self._accept, self._type:
            button.setEnabled(bool(editor.draft.cells))
