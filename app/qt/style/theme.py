"""The light and dark looks. Widgets take every colour from the palette, so both stay in step."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

Role = QPalette.ColorRole
DOUBT = Role.BrightText  # an amber, for doubtful characters and warnings
QUIET = Role.PlaceholderText
TINT = Role.AlternateBase  # a wash of the accent colour

_COLOURS = {  # light, dark
    (Role.Window,): ("#f2f3f6", "#1c1e24"),
    (Role.Base, Role.ToolTipBase): ("#ffffff", "#262932"),
    (Role.Button,): ("#ffffff", "#2f333d"),
    (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText): ("#1b2030", "#e9ebf1"),
    (Role.Highlight, Role.Accent, Role.Link): ("#2f5fd0", "#7da4ff"),
    (Role.HighlightedText,): ("#ffffff", "#10131a"),
    (Role.Mid,): ("#c9cdd8", "#474c5a"),
    (Role.Midlight,): ("#e3e6ed", "#353945"),
    (QUIET,): ("#636a7c", "#9ba2b4"),
    (TINT,): ("#e6edfd", "#2b3550"),
    (DOUBT,): ("#b45a00", "#ffb454"),
}

_STYLE = """
QPushButton, QToolButton {
    border: 1px solid palette(mid); border-radius: 7px; background: palette(button);
    padding: 6px 12px; min-height: 22px;
}
QToolButton { padding: 6px 7px; }
QToolButton[autoRaise="true"] { border-color: transparent; background: transparent; }
QToolButton::menu-indicator { image: none; }
QPushButton:hover, QToolButton:hover { background: palette(midlight); }
QPushButton:pressed, QToolButton:pressed, QPushButton:checked, QToolButton:checked {
    background: palette(alternate-base); border-color: palette(highlight);
}
QPushButton:focus, QToolButton:focus, QLineEdit:focus { border-color: palette(highlight); }
QPushButton[primary="true"]:enabled {
    background: palette(highlight); color: palette(highlighted-text);
    border-color: palette(highlight); font-weight: 600;
}
QToolButton[warning="true"]:checked {
    background: palette(alternate-base); border: 2px solid palette(bright-text);
    color: palette(bright-text); font-weight: 600;
}
*[compact="true"] QPushButton, *[compact="true"] QToolButton { min-height: 0; padding: 2px 7px; }
*[compact="true"] QLineEdit { padding: 0 6px; font-size: 16px; }
*[compact="true"] QLabel { font-size: 11px; }
QPushButton[key="true"] { padding: 4px 0; min-width: 32px; min-height: 28px; font-size: 16px; }
*[compact="true"] QPushButton[key="true"] { padding: 0; min-height: 0; }
QLineEdit {
    border: 1px solid palette(mid); border-radius: 7px; background: palette(base);
    padding: 5px 8px; font-size: 18px;
}
QComboBox, QSpinBox { min-height: 30px; padding-left: 6px; }
QScrollBar:vertical { width: 20px; }
QListWidget::item { padding: 6px 4px; }
QMenu { padding: 4px; border: 1px solid palette(mid); background: palette(base); }
QMenu::item { padding: 8px 22px 8px 12px; border-radius: 5px; }
QMenu::item:selected { background: palette(alternate-base); color: palette(text); }
QMenu::separator { height: 1px; background: palette(midlight); margin: 4px; }
"""


def apply_theme(application: QApplication, theme: str) -> None:
    desktop_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = theme == "dark" or (theme == "system" and desktop_is_dark)
    palette = QPalette(*(QColor(_COLOURS[role,][dark]) for role in (Role.Button, Role.Window)))
    for roles, colours in _COLOURS.items():
        for role in roles:
            palette.setColor(role, QColor(colours[dark]))
    for role in Role.WindowText, Role.Text, Role.ButtonText:
        palette.setColor(
            QPalette.ColorGroup.Disabled, role, QColor("#6a7080" if dark else "#a3a8b5")
        )
    application.setStyleSheet("")
    application.setStyle("Fusion")
    application.setPalette(palette)
    application.setStyleSheet(_STYLE)
