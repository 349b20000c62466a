"""The typeface for what was read, and what to show when no font has a character."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from PySide6.QtGui import QFont, QTextLayout


def character_font(pixels: int, bold: bool = False) -> QFont:
    """A typeface in which l, I and 1 differ, and so do O and 0."""
    font = QFont(["DejaVu Sans Mono", "Noto Sans Mono", "Consolas", "Menlo", "monospace"])
    font.setStyleHint(QFont.StyleHint.Monospace)
    font.setPixelSize(pixels)
    font.setBold(bold)
    return font


@cache
def _has_font(character: str) -> bool:
    if character.isascii():
        return True
    layout = QTextLayout(character, character_font(16))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(0 not in run.glyphIndexes() for run in layout.glyphRuns())


def legible(label: str) -> str:
    """With its code point in place of each character that would be an empty square."""
    return "".join(c if _has_font(c) else f"U+{ord(c):04X}" for c in label)


def font_warning(labels: Iterable[str]) -> str | None:
    missing = next((c for label in labels for c in label if not _has_font(c)), None)
    return missing and (
        f"no font on this system has the character {legible(missing)}, so its number is shown; "
        "the text itself is right. For Chinese, install a font such as Noto Sans CJK"
    )
