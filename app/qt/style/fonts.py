"""The typeface for what was read, and what to show when no font has a character."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from PySide6.QtGui import QFont, QFontDatabase, QTextLayout

from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.scripts.script import Script

PLAIN_FAMILIES = "DejaVu Sans Mono", "Noto Sans Mono", "Consolas", "Menlo"

_panel_script = DEFAULT_SCRIPT


def draw_in_fonts_of(script: Script) -> None:
    """From now on. Chinese and Japanese share many code points, but draw them differently."""
    global _panel_script
    _panel_script = script


@cache
def _installed_fonts(script: Script) -> list[str]:
    return list(filter(QFontDatabase.hasFamily, script.fonts))


def character_font(pixels: int, bold: bool = False, script: Script | None = None) -> QFont:
    """For the script, by default the panel's. In Latin, l, I and 1 differ, and so do O and 0."""
    # A script's own family must lead: Qt keeps one list of fallbacks for each leading family.
    font = QFont([*_installed_fonts(script or _panel_script), *PLAIN_FAMILIES, "monospace"])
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


def _lacks_own_font(script: Script) -> bool:
    """Whether no font here is made for it, although another script's may have its characters."""
    return script.needs_own_font and not _installed_fonts(script)


def font_warning(labels: Iterable[str], script: Script) -> str | None:
    if missing := next((c for label in labels for c in label if not _has_font(c)), None):
        return (
            f"no font on this system has the character {legible(missing)}, so its number is shown; "
            "the text itself is right. For Chinese or Japanese, install Noto Sans CJK"
        )
    if _lacks_own_font(script):
        return (
            f"no {script.title} font was found, so some characters may be drawn in foreign forms; "
            f"the text itself is right. Install a font such as {script.fonts[0]}"
        )
    return None
