"""A page's text, in which one character is selected at a time."""

from __future__ import annotations

import bisect
from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from adaptation.engine.transcript import Entry
from app.qt.style.controls import typed_character
from app.qt.style.fonts import legible
from app.qt.style.theme import DOUBT, Role


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


class TextView(QPlainTextEdit):
    """Read-only text, in which a tap selects a character and a key corrects it."""

    tapped = Signal(int)
    typed = Signal(str)

    def __init__(self) -> None:
        super().__init__(readOnly=True)
        self._entries: Sequence[Entry] = ()
        self._spans: list[tuple[int, int]] = []
        self.setAccessibleName("Text of the page")
        self.setAccessibleDescription("Arrow keys select a character; typing corrects it.")
        self.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def _cursor(self, index: int) -> QTextCursor:
        cursor = QTextCursor(self.document())
        cursor.setPosition(self._spans[index][0])
        cursor.setPosition(self._spans[index][1], QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _mark(self, index: int, selected: bool) -> QTextEdit.ExtraSelection:
        look, palette = QTextCharFormat(), self.palette()
        if selected:
            look.setBackground(palette.highlight())
            look.setForeground(palette.highlightedText())
        elif self._entries[index].doubtful:  # a mark as well as a colour
            look.setForeground(palette.color(DOUBT))
            look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        else:
            look.setForeground(palette.color(Role.Highlight))
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = self._cursor(index), look
        return mark

    def show_text(self, entries: Sequence[Entry], selected: int | None) -> None:
        if entries is not self._entries:
            self._entries, self._spans, end = entries, [], 0
            parts: list[str] = []
            for entry in entries:
                parts += entry.before, legible(entry.text)
                start = end + len(entry.before)
                self._spans.append((start, end := start + _units(parts[-1])))
            scrolled = self.verticalScrollBar().value()
            self.setPlainText("".join(parts))
            self.verticalScrollBar().setValue(scrolled)
        marked = [i for i, e in enumerate(entries) if e.doubtful or e.lesson or i == selected]
        self.setExtraSelections([self._mark(index, index == selected) for index in marked])
        if selected is not None:
            cursor = self._cursor(selected)
            cursor.clearSelection()
            self.setTextCursor(cursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        cursor = self.cursorForPosition(event.position().toPoint())
        passed = self.cursorRect(cursor).x() > event.position().x() and not cursor.atBlockStart()
        if self._spans:
            position = cursor.position() - passed
            self.tapped.emit(max(bisect.bisect(self._spans, position, key=lambda s: s[0]) - 1, 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if typed := typed_character(event):
            self.typed.emit(typed)
        else:
            super().keyPressEvent(event)
