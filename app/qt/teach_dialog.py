"""The guided session."""

from __future__ import annotations

import unicodedata

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from app.model.drill import Drill
from app.model.pen import PenEvent, Stroke
from app.model.session import Session
from app.qt.box_painting import INK_WIDTH, paint_ink, paint_paper
from app.qt.controls import plain_label, push_button, row
from app.qt.dialogs import Dialog, TextQuestion
from app.qt.fonts import character_font, legible
from app.qt.pen_area import PenArea
from app.qt.theme import DOUBT
from recognizer import Ink
from recognizer.hanzi import is_hanzi

SHORTEST_PAUSE_MS = 900  # a sample is taught as soon as the pen rests, so wait for its last stroke


class Pad(PenArea):
    """One box, the size of the panel's, so that what is taught is how the writer really writes."""

    def __init__(self, session: Session, drill: Drill) -> None:
        super().__init__()
        self._settings, self._drill, self._box = session.settings, drill, session.desk.box
        self.scale = self._settings.box_size / self._box.height
        self.ink_width = INK_WIDTH * self.scale
        self.pause_ms = max(self._settings.pause_ms, SHORTEST_PAUSE_MS)
        self.setFixedSize(
            round(self._box.width * self.scale), round(self._box.height * self.scale) + 2
        )
        self.setAccessibleName("Writing box")
        self.finished.connect(self._take)
        self.rested.connect(drill.submit)

    def latches(self, event: PenEvent) -> bool:
        return self._settings.click_to_write

    def _take(self, stroke: Stroke) -> None:
        if stroke.erasing:
            self._drill.rub_out()
        else:
            stroke.points[:, :2] /= self.scale
            self._drill.add_stroke(stroke.points.round(3))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self.scale, self.scale)
            paint_paper(painter, self.palette(), self._box, selected=self.isEnabled())
            if self._drill.strokes:
                paint_ink(painter, self.palette(), Ink(self._drill.strokes))
            painter.resetTransform()
            self.paint_live_stroke(painter)


def _described(label: str) -> str:
    if len(label) > 1:
        return "a sign of your own for this text"
    if is_hanzi(label):
        return ""
    name = unicodedata.name(label, "this symbol").lower()
    return name.replace("latin ", "").replace(f"letter {label.lower()}", f"letter {label}")


class TeachDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Teach")
        self._desk = session.desk
        self.drill = Drill(session.desk)
        self.pad = Pad(session, self.drill)
        centre = Qt.AlignmentFlag.AlignCenter
        self._label, self._name = plain_label(), plain_label(quiet=True, wrap=True)
        self._label.setFixedWidth(190)
        prompt = QVBoxLayout()
        for part in self._label, self._name:
            part.setAlignment(centre)
            prompt.addWidget(part)
        self._progress = QProgressBar(textVisible=False)
        self._progress.setFixedHeight(8)
        self._progress.setAccessibleName("Progress")
        self.message = plain_label(wrap=True)
        self.message.setMinimumHeight(44)
        self._keep = push_button("Keep it", self.drill.keep)
        self._again = push_button("Write again", self.drill.rub_out)
        self._skip = push_button("Skip", self.drill.skip)
        self._new = push_button("New symbol or shortcut…", self._ask_for_label)

        left_handed = session.setting("hand") == "left"  # the prompt stays clear of the hand
        pair = (self.pad, prompt) if left_handed else (prompt, self.pad)
        self.body.addWidget(self._progress)
        self.body.addLayout(row(None, *pair, None, spacing=24))
        self.body.addWidget(self.message)
        done = push_button("Done", self.accept, primary=True)
        self.body.addLayout(row(self._new, None, self._keep, self._again, self._skip, done))
        self.setMinimumWidth(560)
        self.pad.setFocus()
        self.drill.changed = self.refresh
        self.finished.connect(lambda: setattr(self.drill, "changed", lambda: None))
        self.refresh()

    def _ask_for_label(self) -> None:
        prompt = "A symbol to learn, or a text that a sign of your own will stand for"
        TextQuestion(
            self, "New symbol or shortcut", prompt, "Add", self.drill.add_label
        ).open_soon()

    def _say(self) -> str:
        drill = self.drill
        if self._desk.paused:
            return "Learning is paused, so nothing written here would be kept."
        if drill.doubted:
            return f"That looks more like “{drill.doubted.text}”. Write it again, or keep it."
        if drill.ready and drill.label is None:
            return f"All done. Samples learnt: {drill.taught}."
        return "Write it in the box as you usually do. The next one comes when the pen rests."

    def refresh(self) -> None:
        drill, label = self.drill, self.drill.label
        shown = legible(label or ("✓" if drill.ready else ""))
        self._label.setFont(character_font(64 if len(shown) < 3 else 16))
        self._label.setText(
            self._label.fontMetrics().elidedText(shown, Qt.TextElideMode.ElideRight, 190)
        )
        self._name.setText(_described(label) if label else "")
        self._progress.setRange(0, max(len(drill.wanted), 1))
        self._progress.setValue(drill.position)
        self.message.setText(self._say())
        self.message.setForegroundRole(DOUBT if drill.doubted else self.foregroundRole())
        self._keep.setVisible(drill.doubted is not None)
        self._again.setEnabled(bool(drill.strokes))
        self._skip.setEnabled(label is not None)
        self._new.setEnabled(drill.ready)
        self.pad.setEnabled(label is not None and not self._desk.paused)
        self.pad.update()
