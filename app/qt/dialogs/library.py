"""My handwriting: every lesson as ink, by character."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QTabWidget, QVBoxLayout, QWidget

from adaptation.lesson import Lesson
from app.model.editor import CellEditor
from app.model.library import LessonLibrary
from app.qt.dialogs.lesson_view import WORD_TILE, LessonView
from app.qt.dialogs.questions import Dialog, Question, TextQuestion
from app.qt.style.controls import action, plain_label, push_button, row
from app.qt.style.fonts import character_font, legible

STRIP = (
    "Some of this profile's samples still have their order, and the words that they were part of, "
    "so what you wrote could be read back from it. This erases the order and the words, and keeps "
    "your hand. It cannot be undone, and exports that you made earlier keep their own copy."
)


class DictionaryPage(QWidget):
    """The words that the writer has added to the dictionary."""

    def __init__(self, library: LessonLibrary) -> None:
        super().__init__()
        self._library, self.list = library, QListWidget()
        self.list.setAccessibleName("Words")
        self.list.setFont(character_font(15))
        self.list.setSelectionMode(QListWidget.SelectionMode.MultiSelection)
        remove = push_button("Remove", self._remove)
        remove.setEnabled(False)
        self.list.itemSelectionChanged.connect(lambda: remove.setEnabled(bool(self._chosen())))
        hint = "When you send a word that the dictionary lacks, the panel offers to add it here."
        layout = QVBoxLayout(self)
        layout.addWidget(self.list)
        layout.addWidget(plain_label(hint, quiet=True, wrap=True))
        layout.addLayout(row(remove, None))

    def _chosen(self) -> list[str]:
        return [item.text() for item in self.list.selectedItems()]

    def _remove(self) -> None:
        self._library.remove_words(self._chosen())

    def refresh(self) -> None:
        self.list.clear()
        self.list.addItems(self._library.words)


class WrittenWordsPage(QWidget):
    """The words that the writer's hand on the line is learnt from."""

    def __init__(self, library: LessonLibrary) -> None:
        super().__init__()
        self._library, self.view = library, LessonView(tile=WORD_TILE)
        self._hint = plain_label(quiet=True, wrap=True)
        self._relabel = push_button("Relabel…", self._ask_for_text)
        self._forget = push_button("Forget", lambda: library.forget(self.view.chosen()))
        self._undo = push_button("Undo", library.undo)
        self.view.selectionModel().selectionChanged.connect(self._enable_buttons)
        layout = QVBoxLayout(self)
        layout.addWidget(self.view)
        layout.addWidget(self._hint)
        select_all = push_button("Select all", self.view.selectAll)
        layout.addLayout(row(self._relabel, self._forget, self._undo, None, select_all))

    def _ask_for_text(self) -> None:
        answer = partial(self._library.relabel, self.view.chosen())
        TextQuestion(self, "Relabel", "What does this ink say?", "Relabel", answer).open_soon()

    def _enable_buttons(self) -> None:
        for button in self._relabel, self._forget:
            button.setEnabled(bool(self.view.chosen()))
        self._undo.setEnabled(self._library.can_undo)

    def refresh(self) -> None:
        words, scrolled = self._library.written_words, self.view.verticalScrollBar().value()
        self.view.show_lessons(words)
        self.view.doItemsLayout()
        self.view.verticalScrollBar().setValue(scrolled)
        self._hint.setText(
            "Tap words to select them."
            if words
            else "Words that you write on the line appear here."
        )
        self._enable_buttons()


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
        samples, self.words = QWidget(), DictionaryPage(library)
        page = QVBoxLayout(samples)
        page.addLayout(row(self.characters, self.view), 1)
        page.addWidget(self._hint)
        page.addLayout(row(self._relabel, self._forget, self._undo, None))
        self.tabs = QTabWidget()
        self.tabs.addTab(samples, "Characters")
        self.written_words = WrittenWordsPage(library)
        self.tabs.addTab(self.written_words, "Words")
        self.tabs.addTab(self.words, "Dictionary")
        self._strip = push_button("Erase what I wrote…", self._ask_to_strip)
        self.body.addWidget(self.tabs, 1)
        self.body.addLayout(row(self._strip, None, close))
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

    def _ask_to_strip(self) -> None:
        Question(self, "Erase what I wrote", STRIP, "Erase", self.library.strip).open_soon()

    def refresh(self) -> None:
        self.words.refresh()
        self.written_words.refresh()
        self._strip.setVisible(self.library.holds_text)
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
