"""Lessons as a grid of ink. Only those in sight are drawn, so any number scroll smoothly."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractListModel,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QRectF,
    QSize,
    Qt,
)
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from adaptation.lesson import Lesson
from adaptation.methods.lines.lessons import WORDS
from app.qt.style.fonts import character_font, legible
from app.qt.style.ink_painting import fitted, paint_glyph, paint_stroke
from app.qt.style.theme import DOUBT, QUIET, TINT, Role
from recognizer import Ink

Index = QModelIndex | QPersistentModelIndex
TILE, WORD_TILE = QSize(96, 124), QSize(180, 96)
CAPTION = 22


def paint_with_order(painter: QPainter, option: Any, ink: Ink, area: QRectF, faint: bool) -> None:
    """Each stroke has a dot and a number where it begins."""
    strokes, accent = fitted(ink, area), option.palette.color(Role.Highlight)
    for stroke in strokes:
        paint_stroke(painter, stroke, option.palette.color(QUIET if faint else Role.Text), 2)
    painter.setFont(character_font(10, bold=True))
    painter.setPen(QPen(accent, 5, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
    for number, stroke in enumerate(strokes, 1):
        start = QPointF(*stroke[0, :2])
        painter.drawPoint(start)
        painter.drawText(start + QPointF(-10, -3), str(number))


class _Lessons(QAbstractListModel):
    lessons: Sequence[Lesson] = ()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.lessons)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role != Qt.ItemDataRole.AccessibleTextRole:
            return None
        lesson = self.lessons[index.row()]
        return f"{lesson.label}, {lesson.kind}"


class _Tile(QStyledItemDelegate):
    def __init__(self, view: LessonView) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return self._view.tile

    def paint(self, painter: QPainter, option: Any, index: Index) -> None:
        lesson, palette = self._view.lessons[index.row()], option.palette
        unused = self._view.in_use(lesson) is False
        selected = QStyle.StateFlag.State_Selected in option.state
        tile = QRectF(option.rect).adjusted(3, 3, -3, -3)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(palette.color(TINT if selected else Role.Base))
        painter.setPen(QPen(palette.color(Role.Highlight if selected else Role.Mid), 1 + selected))
        painter.drawRoundedRect(tile, 7, 7)
        area = tile.adjusted(12, 12, -10, -CAPTION - 4)
        if isinstance(lesson.ink, Ink) and lesson.script == WORDS:
            for stroke in fitted(lesson.ink, area):
                paint_stroke(painter, stroke, palette.color(Role.Text), 1.6)
        elif isinstance(lesson.ink, Ink):
            paint_with_order(painter, option, lesson.ink, area, unused)
        else:
            paint_glyph(painter, lesson.ink, area, palette.color(Role.Text))

        caption = QRectF(tile.left() + 6, tile.bottom() - CAPTION, tile.width() - 12, CAPTION - 2)
        note = self._view.note(lesson) or ("not in use" if unused else lesson.kind.value)
        middle, elide = Qt.AlignmentFlag.AlignVCenter, Qt.TextElideMode.ElideRight
        font = option.font
        font.setPixelSize(10)
        painter.setFont(font)
        painter.setPen(palette.color(DOUBT if unused else QUIET))
        painter.drawText(caption, middle | Qt.AlignmentFlag.AlignRight, note)
        room = int(caption.width()) - painter.fontMetrics().horizontalAdvance(note) - 2
        painter.setFont(character_font(14, bold=True))
        painter.setPen(palette.color(Role.Text))
        painter.drawText(
            caption, middle, painter.fontMetrics().elidedText(legible(lesson.label), elide, room)
        )
        painter.restore()


class LessonView(QListView):
    """A grid of tiles, each with one lesson's ink and label."""

    def __init__(
        self,
        in_use: Callable[[Lesson], bool | None] = lambda _: None,
        note: Callable[[Lesson], str] = lambda _: "",
        tile: QSize = TILE,
    ) -> None:
        super().__init__()
        self.tile = tile
        self.in_use, self.note, self._model = in_use, note, _Lessons(self)
        self.setAccessibleName("Samples")
        self.setModel(self._model)
        self.setItemDelegate(_Tile(self))
        self.setViewMode(QListView.ViewMode.ListMode)
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setUniformItemSizes(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QListView.SelectionMode.MultiSelection)  # a tap adds or removes one

    @property
    def lessons(self) -> Sequence[Lesson]:
        return self._model.lessons

    def show_lessons(self, lessons: Sequence[Lesson]) -> None:
        self._model.beginResetModel()
        self._model.lessons = lessons
        self._model.endResetModel()

    def chosen(self) -> list[Lesson]:
        return [self.lessons[index.row()] for index in self.selectedIndexes()]
