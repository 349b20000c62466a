"""The guided session for whole words."""

from __future__ import annotations

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from app.model.input.pen import PenEvent, Stroke
from app.model.session import Session
from app.model.words.layout import BOX
from app.model.words.teaching import SentenceSession
from app.qt.dialogs.questions import Dialog
from app.qt.input.pen_area import PenArea
from app.qt.style.box_painting import INK_WIDTH, paint_ink, paint_ruled_paper
from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.fonts import character_font
from app.qt.style.theme import DOUBT
from recognizer import Ink

BOXES, ROWS = 11, 2
PITCH = 1.1 * BOX.height  # of the rows
SCREEN_SHARE = 0.9  # the most of the screen's width that the lines take


class LinesPad(PenArea):
    """Two ruled lines, about the size of the panel's. The second goes on from the first."""

    def __init__(self, session: Session, teaching: SentenceSession) -> None:
        super().__init__()
        self._settings, self._teaching = session.settings, teaching
        widest = SCREEN_SHARE * self.screen().availableGeometry().width() / (BOXES * BOX.width)
        self.scale = min(self._settings.box_size / BOX.height, widest)
        self.ink_width = INK_WIDTH * self.scale
        self.setFixedSize(round(BOXES * BOX.width * self.scale), round(ROWS * PITCH * self.scale))
        self.setAccessibleName("Writing lines")
        self.finished.connect(self._take)

    def latches(self, event: PenEvent) -> bool:
        return self._settings.click_to_write

    def _take(self, stroke: Stroke) -> None:
        if stroke.erasing:
            self._teaching.undo_stroke()
            return
        points = stroke.points
        points[:, :2] /= self.scale
        line = min(max(points[:, 1].mean() // PITCH, 0), ROWS - 1)
        points[:, :2] += line * (BOXES + 1) * BOX.width, -line * PITCH
        self._teaching.add_stroke(points.round(3))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for line in range(ROWS):
                for column in range(BOXES):
                    painter.resetTransform()
                    painter.scale(self.scale, self.scale)
                    painter.translate(column * BOX.width, line * PITCH)
                    paint_ruled_paper(painter, self.palette(), BOX)
            for line in range(ROWS if self._teaching.strokes else 0):
                painter.resetTransform()
                painter.scale(self.scale, self.scale)
                painter.translate(-line * (BOXES + 1) * BOX.width, line * PITCH)
                paint_ink(painter, self.palette(), Ink(self._teaching.strokes))
            painter.resetTransform()
            self.paint_live_stroke(painter)


class SentencesDialog(Dialog):
    """Shows a `SentenceSession`: the sentence asked for, and lines to write it on."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Teach sentences")
        self._editor = session.editor
        self.teaching = teaching = SentenceSession(session.editor)
        self.pad, self._sentence = LinesPad(session, teaching), plain_label()
        self._sentence.setFont(character_font(24))
        self._progress = QProgressBar(textVisible=False, maximum=len(teaching.sentences))
        self._progress.setFixedHeight(8)
        self._progress.setAccessibleName("Progress")
        self.message = plain_label(wrap=True)
        self._undo = push_button("Undo stroke", teaching.undo_stroke)
        self._again = push_button("Write again", teaching.rub_out)
        self._skip = push_button("Skip", teaching.skip)
        self._next = push_button("Learn it", teaching.submit, primary=True)
        for part in self._progress, self._sentence, self.pad, self.message:
            self.body.addWidget(part)
        done = push_button("Done", self.accept)
        self.body.addLayout(row(self._undo, self._again, None, self._skip, self._next, done))
        teaching.changed = self.refresh
        self.finished.connect(lambda: setattr(teaching, "changed", lambda: None))
        self.refresh()

    def _say(self) -> str:
        teaching = self.teaching
        if self._editor.stores_nothing:
            cause = "Private is on" if self._editor.private else "This method does not learn"
            return f"{cause}, so nothing written here would be kept."
        if teaching.doubted is not None:
            return f"That looks like “{teaching.doubted}”. Go on, or tap Learn it once more."
        if teaching.sentence is None:
            return f"All done. Words learnt: {teaching.taught}."
        return "Write it as you usually do, on one line or two. Then tap Learn it."

    def refresh(self) -> None:
        teaching = self.teaching
        self._sentence.setText(teaching.sentence or "✓")
        self._progress.setValue(teaching.position)
        self.message.setText(self._say())
        self.message.setForegroundRole(DOUBT if teaching.doubted else self.foregroundRole())
        for button in self._undo, self._again, self._next:
            button.setEnabled(bool(teaching.strokes))
        self._skip.setEnabled(teaching.sentence is not None)
        self.pad.setEnabled(teaching.sentence is not None and not self._editor.stores_nothing)
        self.pad.update()
