"""My handwriting: every lesson as ink, by character."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QWidget

from adaptation.lesson import Lesson
from app.model.editor import CellEditor
from app.model.library import LessonLibrary
from app.qt.dialogs.lesson_view import LessonView
from app.qt.dialogs.questions import Dialog, TextQuestion
from app.qt.style.controls import action, plain_label, push_button, row
from app.qt.style.fonts import character_font, legible


class LibraryDialog(Dialog):
    """Shows a `LessonLibrary`."""

    def __init__(self, parent: QWidget, editor: CellEditor) -> None:
        super().__init__(parent, "My handwriting")
        self.library = library = LessonLibrary(editor)
        self._labels: list[str | None] = [None]
        self.characters = QListWidget()
        self.characters.setAccessibleName("Characters")
        self.characters.setFont(character_font(15))
        self.characters.setFixedWidth(150)
        self.characters.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.view = LessonView(library.in_use)
        self._hint = plain_label(quiet=True, wrap=True)
        self._relabel = push_button("Relabel", self._ask_for_label)
        self._forget = push_button("Forget", lambda: library.forget(self._targets()))
        self._undo = push_button("Undo", library.undo)
        action(self, "Undo", library.undo, "Ctrl+Z")
        close = push_button("Close", self.accept, primary=True)
        self.body.addLayout(row(self.characters, self.view), 1)
        self.body.addWidget(self._hint)
        self.body.addLayout(row(self._relabel, self._forget, self._undo, None, close))
        self.resize(800, 540)

        self.characters.currentRowChanged.connect(self._show_character)
        self.view.selectionModel().selectionChanged.connect(self._name_buttons)
        library.changed = self.refresh
        self.finished.connect(lambda: setattr(library, "changed", lambda: None))
        self.refresh()

    @property
    def _label(self) -> str | None:
        return self._labels[max(self.characters.currentRow(), 0)]

    def _targets(self) -> list[Lesson]:
        """The samples that are selected; or else the whole of the character in view."""
        return self.view.chosen() or (list(self.view.lessons) if self._label else [])

    def _ask_for_label(self) -> None:
        answer = partial(self.library.relabel, self._targets())
        TextQuestion(self, "Relabel", "What does this ink mean?", "Relabel", answer).open_soon()

    def refresh(self) -> None:
        groups, label = self.library.by_label, self._label
        scrolled = self.view.verticalScrollBar().value()
        self.characters.blockSignals(True)
        self.characters.clear()
        self._labels = [None, *groups]
        total = sum(map(len, groups.values()))
        self.characters.addItems(
            [f"All ({total})", *(f"{legible(c)}  ({len(x)})" for c, x in groups.items())]
        )
        self.characters.setCurrentRow(self._labels.index(label) if label in groups else 0)
        self.characters.blockSignals(False)
        self._show_character()
        self.view.doItemsLayout()
        self.view.verticalScrollBar().setValue(scrolled)
        if not self.library.ready:
            self._hint.setText("Loading…")
        elif groups:
            self._hint.setText(
                "Tap samples to select them. Dots and numbers show where strokes begin."
            )
        else:
            self._hint.setText(
                "Nothing has been learnt yet. Correct a character, or accept some text."
            )

    def _show_character(self) -> None:
        groups, label = self.library.by_label, self._label
        self.view.show_lessons(
            groups[label] if label else [x for own in groups.values() for x in own]
        )
        self._name_buttons()

    def _name_buttons(self) -> None:
        count, whole = len(self._targets()), not self.view.chosen()
        what = f" all {count}" if whole and count else f" {count}" if count else ""
        self._relabel.setText(f"Relabel{what}…")
        self._forget.setText(f"Forget{what}")
        for button in self._relabel, self._forget:
            button.setEnabled(count > 0)
        self._undo.setEnabled(self.library.can_undo)
