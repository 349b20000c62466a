"""The guided session."""

from __future__ import annotations

import unicodedata

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from adaptation.methods.lines.learner import reads_lines
from app.model.input.pen import PenEvent, Stroke
from app.model.session import Session
from app.model.teaching import TeachingSession
from app.qt.dialogs.questions import Dialog, TextQuestion
from app.qt.dialogs.sentences import SentencesDialog
from app.qt.input.pen_area import PenArea
from app.qt.style.box_painting import INK_WIDTH, paint_ink, paint_paper
from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.fonts import character_font, legible
from app.qt.style.theme import DOUBT
from recognizer import Ink
from recognizer.scripts.hanzi import is_hanzi

SHORTEST_PAUSE_MS = 1200  # a sample may be taught once the pen rests, so wait for its last stroke


class Pad(PenArea):
    """One box, the size of the panel's, so that what is taught is how the writer really writes."""

    def __init__(self, session: Session, teaching: TeachingSession) -> None:
        super().__init__()
        self._settings, self._teaching, self._box = session.settings, teaching, session.editor.box
        self.scale = self._settings.box_size / self._box.height
        self.ink_width = INK_WIDTH * self.scale
        self.pause_ms = max(self._settings.pause_ms, SHORTEST_PAUSE_MS)
        self.setFixedSize(
            round(self._box.width * self.scale), round(self._box.height * self.scale) + 2
        )
        self.setAccessibleName("Writing box")
        self.finished.connect(self._take)
        self.rested.connect(teaching.submit)

    def latches(self, event: PenEvent) -> bool:
        return self._settings.click_to_write

    def _take(self, stroke: Stroke) -> None:
        if stroke.erasing:
            self._teaching.rub_out()
        else:
            stroke.points[:, :2] /= self.scale
            self._teaching.add_stroke(stroke.points.round(3))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self.scale, self.scale)
            paint_paper(painter, self.palette(), self._box, selected=self.isEnabled())
            if self._teaching.strokes:
                paint_ink(painter, self.palette(), Ink(self._teaching.strokes))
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
    """Shows a `TeachingSession`: the character asked for, and a box to write it in."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Teach")
        self._editor = session.editor
        self.teaching = TeachingSession(session.editor)
        self.pad = Pad(session, self.teaching)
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
        self._keep = push_button("Keep it", self.teaching.keep)
        self._again = push_button("Write again", self.teaching.rub_out)
        self._skip = push_button("Skip", self.teaching.skip)
        self._new = push_button("New symbol or shortcut…", self._ask_for_label)
        sentences = push_button("Sentences…", lambda: SentencesDialog(parent, session).open_soon())
        sentences.clicked.connect(self.accept)

        left_handed = session.setting("hand") == "left"  # the prompt stays clear of the hand
        pair = (self.pad, prompt) if left_handed else (prompt, self.pad)
        self.body.addWidget(self._progress)
        self.body.addLayout(row(None, *pair, None, spacing=24))
        self.body.addWidget(self.message)
        done = push_button("Done", self.accept, primary=True)
        self.body.addLayout(
            row(self._new, sentences, None, self._keep, self._again, self._skip, done)
        )
        sentences.setVisible(reads_lines(session.editor.script))
        self.setMinimumWidth(560)
        self.pad.setFocus()
        self.teaching.changed = self.refresh
        self.finished.connect(lambda: setattr(self.teaching, "changed", lambda: None))
        self.refresh()

    def _ask_for_label(self) -> None:
        prompt = "A symbol to learn, or a text that a sign of your own will stand for"
        TextQuestion(
            self, "New symbol or shortcut", prompt, "Add", self.teaching.add_label
        ).open_soon()

    def _say(self) -> str:
        teaching = self.teaching
        if self._editor.stores_nothing:
            cause = "Private is on" if self._editor.private else "This method does not learn"
            return f"{cause}, so nothing written here would be kept."
        if teaching.doubted and teaching.slipped:
            read = teaching.doubted.text
            return f"So far that looks like “{read}”. Go on, write it again, or keep it."
        if teaching.doubted:
            return "Go on, or tap Keep it when it is finished."
        if teaching.ready and teaching.label is None:
            return f"All done. Samples learnt: {teaching.taught}."
        if teaching.lookalikes:
            sign, other = teaching.lookalikes
            if teaching.label == other:
                return f"Now your own “{other}”, so that “{sign}” does not take its place."
            return f"Your “{sign}” looks like “{other}”, so you will be asked for that too."
        return "Write it in the box as you usually do. The next one comes when the pen rests."

    def refresh(self) -> None:
        teaching, label = self.teaching, self.teaching.label
        shown = legible(label or ("✓" if teaching.ready else ""))
        self._label.setFont(character_font(64 if len(shown) < 3 else 16))
        self._label.setText(
            self._label.fontMetrics().elidedText(shown, Qt.TextElideMode.ElideRight, 190)
        )
        self._name.setText(_described(label) if label else "")
        self._progress.setRange(0, max(len(teaching.wanted), 1))
        self._progress.setValue(teaching.position)
        self.message.setText(self._say())
        self.message.setForegroundRole(
            DOUBT if teaching.slipped or teaching.lookalikes else self.foregroundRole()
        )
        self._keep.setVisible(teaching.doubted is not None)
        self._again.setEnabled(bool(teaching.strokes))
        self._skip.setEnabled(label is not None)
        self._new.setEnabled(teaching.ready)
        self.pad.setEnabled(label is not None and not self._editor.stores_nothing)
        self.pad.update()
