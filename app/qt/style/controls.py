"""Small controls, made one way everywhere: named for screen readers, with text kept as text."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLayout, QPushButton, QToolButton, QWidget

from app.qt.style.icons import icon
from app.qt.style.theme import QUIET


def literal(text: str) -> str:
    """For buttons and menus, where a single & marks a shortcut."""
    return text.replace("&", "&&")


def typed_character(event: QKeyEvent) -> str:
    """What a key types, unless it is a command or a space."""
    command = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    return event.text().strip() * (event.text().isprintable() and not event.modifiers() & command)


def plain_label(text: str = "", quiet: bool = False, wrap: bool = False) -> QLabel:
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    if quiet:
        label.setForegroundRole(QUIET)
    return label


def push_button(text: str, clicked: Callable[[], object], primary: bool = False) -> QPushButton:
    button = QPushButton(literal(text))
    button.setAccessibleName(text)
    button.setAutoDefault(False)
    button.setProperty("primary", primary)
    button.clicked.connect(lambda: clicked())
    return button


def action(
    owner: QWidget, text: str, triggered: Callable[[], object], *keys: str, picture: str = ""
) -> QAction:
    """An action whose shortcuts work throughout the owner's window."""
    made = QAction(literal(text), owner)
    made.setShortcuts([QKeySequence(key) for key in keys])
    if keys:
        made.setToolTip(f"{text} ({keys[0]})")
    if picture:
        made.setIcon(icon(picture))
    made.triggered.connect(lambda: triggered())
    owner.addAction(made)
    return made


def tool_button(source: QAction, with_text: bool = False) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(source)
    button.setAccessibleName(source.text())
    button.setIconSize(QSize(20, 20))
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def row(*items: QWidget | QLayout | None, spacing: int = 6) -> QHBoxLayout:
    """None is a gap that stretches."""
    layout = QHBoxLayout()
    layout.setSpacing(spacing)
    layout.setContentsMargins(0, 0, 0, 0)
    for item in items:
        if item is None:
            layout.addStretch()
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def empty(layout: QLayout) -> None:
    while (item := layout.takeAt(0)) is not None:
        if (widget := item.widget()) is not None:
            widget.hide()
            widget.deleteLater()
