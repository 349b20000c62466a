"""The button that offers one candidate."""

from __future__ import annotations

import html
from collections.abc import Mapping, Sequence
from types import MappingProxyType

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy

from adaptation.reading import Candidate
from app.qt.style.fonts import character_font, legible
from app.qt.style.theme import QUIET, Role
from recognizer.scripts.kana import is_kana
from recognizer.scripts.registry import DEFAULT_SCRIPT
from recognizer.scripts.script import Script

HEIGHT, COMPACT_HEIGHT = 52, 34
GAP = 6
NARROWEST, WIDEST_READING = 54, 96
CENTRE = Qt.AlignmentFlag.AlignCenter


class CandidateButton(QPushButton):
    """A button with a candidate's label, its confidence and, for some scripts, its reading."""

    def __init__(self, role: str = "Candidate", keys: str = "", rated: bool = True) -> None:
        """`keys` is its shortcut. Unless it is `rated`, it shows no confidence."""
        super().__init__()
        self._role, self._keys, self._rated = role, keys, rated
        self.narrowest, self.widest = NARROWEST, 170
        self.candidate, self._shown, self.reading = Candidate("", 0), "", ""
        self.script: Script | None = None  # whose fonts it draws with, if not the panel's
        self.setCheckable(rated)
        self.setAutoDefault(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)

    def offer(
        self, candidate: Candidate, current: bool, text: str = "", readings: Sequence[str] = ()
    ) -> None:
        """`text` is shown in place of the whole label."""
        self.candidate, self._shown = candidate, legible(text or candidate.label)
        self.reading = readings[0] if readings else ""
        self.setChecked(current)
        self.setAccessibleName(f"{self._role} {candidate.label}")
        confident = [f"{candidate.confidence:.0%} confident"] * self._rated
        self.setAccessibleDescription(", ".join([*confident, *readings]))
        tip = [html.escape(", ".join(readings)), self._keys]
        self.setToolTip("<br>".join(filter(None, tip)))
        self.updateGeometry()
        self.update()

    def _font(self, pixels: int) -> QFont:
        return character_font(pixels, script=self.script)

    def _note_font(self) -> QFont:
        """Pinyin is set in the Latin typeface, since some Chinese fonts have a blank for ǎ."""
        has_kana = any(map(is_kana, self.reading))
        return character_font(11, script=self.script if has_kana else DEFAULT_SCRIPT)

    def _label_font(self) -> QFont:
        numbered = "U+" in self._shown and "U+" not in self.candidate.label  # no font has it
        return self._font(11 if numbered else 16 if len(self._shown) > 1 else 24)

    @property
    def _is_compact(self) -> bool:
        return self.height() < HEIGHT - GAP

    def _percent(self) -> str:
        confidence = self.candidate.confidence
        return "" if not self._rated else f"{confidence:.0%}" if confidence >= 0.005 else "<1%"

    def _note(self) -> str:
        """What stands under the label. Beside a reading, a slight confidence is left out."""
        if self.reading and (self.candidate.confidence < 0.005 or not self._rated):
            return self.reading
        return f"{self.reading} {self._percent()}".strip()

    def sizeHint(self) -> QSize:
        label, small = QFontMetrics(self._label_font()), QFontMetrics(self._note_font())
        wide = label.horizontalAdvance(self._shown) + 18
        if self.reading and self._is_compact and self._rated:
            wide += min(small.horizontalAdvance(self.reading), WIDEST_READING) - 4
        elif self.reading and self._rated:
            wide = max(wide, min(small.horizontalAdvance(self._note()), WIDEST_READING) + 10)
        return QSize(min(max(wide, self.narrowest), self.widest), HEIGHT)

    def minimumSizeHint(self) -> QSize:
        return QSize(34, COMPACT_HEIGHT)

    def _write(self, painter: QPainter, area: QRectF, text: str, is_label: bool) -> None:
        painter.setFont(self._label_font() if is_label else self._note_font())
        painter.setPen(self.palette().color(Role.ButtonText if is_label else QUIET))
        room = int(area.width()) - 4
        fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room)
        painter.drawText(area, CENTRE, fitted)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        width, height = self.width(), self.height()
        with QPainter(self) as painter:
            if not self._is_compact and self._note():
                self._write(painter, QRectF(0, 2, width, 32), self._shown, True)
                self._write(painter, QRectF(0, 33, width, 16), self._note(), False)
            elif self.reading and width >= NARROWEST:
                self._write(painter, QRectF(2, 0, 30, height), self._shown, True)
                self._write(painter, QRectF(29, 0, width - 30, height), self.reading, False)
            else:
                self._write(painter, QRectF(self.rect()), self._shown, True)


def offer(
    buttons: Sequence[CandidateButton],
    candidates: Sequence[Candidate],
    current: str | None,
    readings: Mapping[str, Sequence[str]] = MappingProxyType({}),
) -> None:
    """Shows one candidate on each button, and hides the buttons that are left over."""
    for position, button in enumerate(buttons):
        button.setVisible(position < len(candidates))
    for button, candidate in zip(buttons, candidates, strict=False):
        button.offer(
            candidate, candidate.label == current, readings=readings.get(candidate.label, ())
        )
