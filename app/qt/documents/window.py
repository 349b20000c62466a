"""The window of Fu et al., figure 8: the page, its text, and the ten best candidates."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QProgressBar,
    QSizePolicy,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from app.model.document import Document
from app.model.session import Session
from app.model.worker import Worker
from app.qt.dialogs.finder import FinderDialog
from app.qt.dialogs.questions import ask_for_label
from app.qt.documents.page_view import PageView
from app.qt.documents.text_view import TextView
from app.qt.panel.notice import Notice
from app.qt.style.candidate_button import CandidateButton, offer
from app.qt.style.controls import action, plain_label, push_button, row, tool_button
from app.qt.style.fonts import character_font, font_warning
from app.qt.style.theme import DOUBT
from recognizer.errors import OwnhandError
from recognizer.scripts.registry import SCRIPTS

CANDIDATES, COLUMNS = 10, 10
TEXT_SIZE = 22  # pixels
FIELDS = {None: "All characters", "digits": "Digits", "upper": "Upper case", "lower": "Lower case"}


class DocumentWindow(QWidget):
    """Shows a `Document`."""

    troubled = Signal()
    _posted = Signal(object)

    def __init__(self, parent: QWidget, session: Session, path: Path) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"{path.name} – Ownhand ({session.profile.name})")
        self._posted.connect(self._run_posted, Qt.ConnectionType.QueuedConnection)
        worker, editor = Worker(self._posted.emit), session.editor
        self.document = document = Document(
            path, editor.cell_reader.journal, worker, lambda: editor.stores_nothing
        )
        self._editor = editor
        self.page, self.text, self.notice = PageView(), TextView(), Notice()
        for view in self.page, self.text:
            view.tapped.connect(lambda index: document.select((document.page, index)))
        self.text.typed.connect(self._typed)
        action(self, "Next character", document.step, "Right")
        action(self, "Previous character", partial(document.step, False), "Left")
        action(self, "Previous doubtful", partial(document.step, False, True), "Shift+F8")
        action(self, "Close", self.close, "Ctrl+W")

        side, splitter = QWidget(), QSplitter(childrenCollapsible=False)
        column = QVBoxLayout(side)
        column.setContentsMargins(6, 0, 0, 0)
        column.addWidget(self.text, 1)
        column.addLayout(self._corrections())
        splitter.addWidget(self.page)
        splitter.addWidget(side)
        splitter.setSizes([600, 480])
        self.status = plain_label(quiet=True)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setMaximumSize(220, 10)
        self.progress.setAccessibleName("Pages read")
        self.cancel = push_button("Cancel", document.cancel)
        self.cancel.setShortcut("Esc")
        layout = QVBoxLayout(self)
        layout.addLayout(
            self._tools(editor.script.name, editor.field if editor.field in FIELDS else None)
        )
        layout.addWidget(splitter, 1)
        self.remarks = plain_label(wrap=True)
        self.remarks.setForegroundRole(DOUBT)
        layout.addWidget(self.remarks)
        layout.addWidget(self.notice)
        layout.addLayout(row(self.status, None, self.progress, self.cancel))
        self.resize(1120, 720)
        self.text.setFocus()
        document.on_change, document.on_problem = self.refresh, self._say
        self._read()

    def _run_posted(self, function: Callable[[], None]) -> None:
        function()

    def _say(self, problem: str) -> None:
        self.notice.say(problem)
        self.troubled.emit()

    def _tools(self, script: str, field: str | None) -> QHBoxLayout:
        document = self.document
        self.script, self.field = QComboBox(), QComboBox()
        for box, name, choices, now in (
            (self.script, "Script", {name: s.title for name, s in SCRIPTS.items()}, script),
            (self.field, "Field", FIELDS, field),
        ):
            box.setAccessibleName(name)
            for value, title in choices.items():
                box.addItem(title, value)
            box.setCurrentIndex(list(choices).index(now))
            box.currentIndexChanged.connect(self._read)
        self._back = action(
            self, "Previous page", partial(document.turn, -1), "PgUp", picture="left"
        )
        self._on = action(self, "Next page", partial(document.turn, 1), "PgDown", picture="right")
        views = [
            action(self, "Rotate", self._rotate, "Ctrl+R", picture="rotate"),
            action(self, "Zoom out", partial(self.page.zoom, -1), "Ctrl+-", picture="less"),
            action(self, "Zoom in", partial(self.page.zoom, 1), "Ctrl++", "Ctrl+=", picture="more"),
        ]
        self._number = plain_label()
        self._undo = action(self, "Undo", document.undo, "Ctrl+Z", picture="undo")
        self._copy = push_button("Copy", lambda: QApplication.clipboard().setText(document.text))
        self._copy.setShortcut("Ctrl+C")
        self._save = push_button("Save text…", self._ask_where, primary=True)
        self._save.setShortcut("Ctrl+S")
        paging = row(tool_button(self._back), self._number, tool_button(self._on), spacing=2)
        ending = tool_button(self._undo), self._copy, self._save
        return row(self.script, self.field, paging, *map(tool_button, views), None, *ending)

    def _corrections(self) -> QGridLayout:
        self._grid = grid = QGridLayout()
        self.buttons = [CandidateButton(keys=f"Alt+{(n + 1) % 10}") for n in range(CANDIDATES)]
        for number, button in enumerate(self.buttons):
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.clicked.connect(partial(self._choose, button))
            action(self, f"Candidate {number + 1}", button.click, f"Alt+{(number + 1) % 10}")
        self.other = push_button("Other…", lambda: self._ask_for_other())
        self.other.setShortcut("F2")
        self.more = push_button("More…", partial(self._find, with_keyboard=False))
        self.more.setShortcut("F3")
        self.next = push_button("Next doubtful (F8)", partial(self.document.step, doubtful=True))
        self.next.setShortcut("F8")
        self._hint = plain_label(quiet=True)
        grid.addLayout(
            row(self.more, self.other, self._hint, None, self.next), CANDIDATES, 0, 1, COLUMNS
        )
        return grid

    def _typed(self, character: str) -> None:
        """A key corrects a character, or begins a word's correction."""
        if self.document.pages and self.document.pages[self.document.page].rows:
            self._ask_for_other(character)
        else:
            self.document.choose(character)

    def _ask_for_other(self, begun: str = "") -> None:
        if self.document.script.pronunciations:
            self._find(with_keyboard=True)
        elif current := self.document.current:
            ask_for_label(self, self.document.choose, current.placed.writing, begun=begun)

    def _find(self, with_keyboard: bool) -> None:
        if current := (document := self.document).current:
            finder = document.finder([x.label for x in current.candidates[:CANDIDATES]])
            dialog = FinderDialog(self, document.script, finder, document.worker, document.choose)
            dialog.ask_about(current.placed.writing, with_keyboard)

    def _choose(self, button: CandidateButton) -> None:
        if button.isVisible():
            self.document.choose(button.candidate.label)

    def _read(self) -> None:
        self.notice.hide()
        self.document.read(SCRIPTS[self.script.currentData()], self.field.currentData())

    def _rotate(self) -> None:
        self.notice.hide()
        self.document.rotate(SCRIPTS[self.script.currentData()], self.field.currentData())

    def _ask_where(self) -> None:
        dialog = QFileDialog(self, "Save text", str(self.document.path.with_suffix(".txt")))
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.fileSelected.connect(self.save_text)
        dialog.open()

    def save_text(self, name: str) -> None:
        try:
            self.document.save_text(Path(name))
        except OwnhandError as error:
            self.notice.say(str(error))

    def refresh(self) -> None:
        document, current = self.document, self.document.current
        page = document.pages[document.page] if document.pages else None
        entries = document.entries[document.page] if page else ()
        index = document.selected[1] if document.selected else None
        self.page.show_page(page, entries, index)
        self.text.setFont(character_font(TEXT_SIZE, script=document.script))
        self.text.show_text(entries, index)
        self.remarks.setText(document.remarks)
        self.remarks.setVisible(bool(self.remarks.text()))
        self.text.setPlaceholderText("No handwriting was found on this page." if page else "")
        candidates = current.candidates[:CANDIDATES] if current else ()
        span = 5 if page and page.rows else 2  # words need wider buttons
        for number, candidate in enumerate(self.buttons):
            line, column = divmod(number, COLUMNS // span)
            candidate.script = document.script
            self._grid.addWidget(candidate, line, column * span, 1, span)
        offer(self.buttons, candidates, current.text if current else None, document.readings)
        labels = [*(e.text for e in entries), *(c.label for c in candidates)]
        if warning := font_warning(labels, document.script):
            self.notice.say_once(warning)
        self.other.setVisible(current is not None)
        self.more.setVisible(bool(current and document.script.pronunciations))
        self._hint.setText(f"Tap a {document.unit} to correct it.")
        self._hint.setVisible(current is None and bool(entries))
        self.next.setEnabled(any(entry.doubtful for own in document.entries for entry in own))
        self._number.setText(f"{document.page + 1} of {document.count}" if page else "")
        self._back.setEnabled(document.page > 0)
        self._on.setEnabled(document.page + 1 < len(document.pages))
        self._undo.setEnabled(document.can_undo)
        for button in self._copy, self._save:
            button.setEnabled(any(document.entries))
        stopped = not document.busy and len(document.pages) < document.count
        self.status.setText(
            document.summary() + f"   ·   stopped after page {len(document.pages)}" * stopped
        )
        self.progress.setRange(0, document.count)
        self.progress.setValue(len(document.pages))
        for part in self.progress, self.cancel:
            part.setVisible(document.busy)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.document.close()
        if not any(page.picture for page in self.document.pages):
            self._editor.reload()  # corrections to ink teach the pen's learner
