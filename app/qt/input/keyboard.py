"""An on-screen keyboard, so that any character can be entered with the pen alone."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QSizePolicy, QVBoxLayout, QWidget

from app.qt.style.controls import empty, push_button, row

_LETTERS = ("1234567890-", "qwertyuiop@", "asdfghjkl'?", "zxcvbnm,._!")
_ACCENTS = ("àáâãäåæąçćč", "èéêëęěìíîïł", "ñńòóôõöøœřś", "šùúûüůýÿźżž")
_MORE_ACCENTS = ("ăďğıňőşșțťű", "ĂĎĞİŇŐŞȘȚŤŰ", "āēīōūľĺŕđðþ", "ĀĒĪŌŪĽĹŔĐÐ·")
PAGES = {
    "abc": _LETTERS,
    "ABC": tuple(keys.upper() for keys in _LETTERS),
    "#+=": ("!\"#$%&'()*+", ",-./:;<=>?@", "[\\]^_`{|}~ß", "¡¿«»„“”‘’–…"),
    "àé": _ACCENTS,
    "ÀÉ": tuple(keys.upper() for keys in _ACCENTS),
    "ăş": _MORE_ACCENTS,
    "€→": ("€£¥¢§¶©®™°•", "←↑→↓↔⇒✓✗★♥—", "±×÷≠≈≤≥∞√∑∫", "½¼¾²³µ∈∅∀∃∂"),
    "，。": ("，。、；：？！“”‘’", "（）《》【】…—·～￥", "「」『』・ー〜々〆〇※"),
    "αβ": ("αβγδεζηθικλ", "μνξοπρστυφχ", "ψωΓΔΘΛΞΠΣΦΩ"),
}


class Keyboard(QWidget):
    """Pages of keys. It emits what is tapped."""

    typed = Signal(str)
    rubbed_out = Signal()

    def __init__(self, extra: Mapping[str, tuple[str, ...]] | None = None) -> None:
        """`extra` pages come after the first."""
        super().__init__()
        self._pages = {"abc": _LETTERS, **(extra or {}), **PAGES}
        self.setAccessibleName("Keyboard")
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self._keys = QGridLayout()
        self._keys.setSpacing(4)
        pages = QButtonGroup(self)
        for name in self._pages:
            button = push_button(name, partial(self._show, name))
            button.setCheckable(True)
            button.setAccessibleName(f"Page {name}")
            pages.addButton(button)
        space = push_button("Space", lambda: self.typed.emit(" "))
        back = push_button("⌫", self.rubbed_out.emit)
        back.setAccessibleName("Backspace")
        for key in *pages.buttons(), space, back:
            key.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(self._keys, 1)
        layout.addLayout(row(*pages.buttons(), space, back, spacing=4))
        pages.buttons()[0].click()

    def _show(self, page: str) -> None:
        empty(self._keys)
        for line, characters in enumerate(self._pages[page]):
            for column, character in enumerate(characters):
                key = push_button(character, partial(self.typed.emit, character))
                key.setProperty("key", True)
                key.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
                key.setFocusPolicy(Qt.FocusPolicy.NoFocus)
                self._keys.addWidget(key, line, column)
