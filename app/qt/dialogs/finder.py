"""Finds a Chinese or Japanese character that was not among the first candidates."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRect
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from app.model.lookup import MORE, CharacterFinder, Found
from app.model.worker import Worker
from app.qt.dialogs.questions import TextQuestion, sentence
from app.qt.input.keyboard import Keyboard
from app.qt.style.candidate_button import HEIGHT, CandidateButton, offer
from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.fonts import character_font
from app.qt.style.writing_preview import WritingPreview
from recognizer.errors import OwnhandError
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Writing

COLUMNS, BUTTON_WIDTH = 10, 64
ROWS_WITH_KEYBOARD = 2  # so that it still fits a small screen
PROMPT = "Tap the character that you wrote, or type its reading to find it."


class FinderDialog(TextQuestion):
    """The next candidates, or those with the reading that is typed. Any text can be given too."""

    def __init__(
        self,
        parent: QWidget,
        script: Script,
        finder: CharacterFinder,
        worker: Worker,
        answer: Callable[[str], object],
    ) -> None:
        kind = script.pronunciations
        assert kind
        keyboard = Keyboard(kind.keys)
        super().__init__(
            parent, "Find a character", PROMPT, "Use the typed text", answer, "", keyboard
        )
        self._finder, self._worker, self._choose = finder, worker, answer
        self._first, self._asked, self._is_closed = 0, 0, False
        self.entry.setPlaceholderText(f"Its reading in {kind.system}, such as {kind.example}")
        self.entry.setFont(character_font(16, script=script))
        self.entry.textChanged.connect(lambda: self._show_from(0))
        self.buttons = [CandidateButton(rated=False) for _ in range(MORE)]
        grid = QGridLayout()
        grid.setSpacing(4)
        for number, button in enumerate(self.buttons):
            button.script = script
            button.setMinimumSize(BUTTON_WIDTH, HEIGHT)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.clicked.connect(partial(self._tapped, button))
            button.hide()
            grid.addWidget(button, *divmod(number, COLUMNS))
        for column in range(COLUMNS):
            grid.setColumnMinimumWidth(column, BUTTON_WIDTH)
            grid.setColumnStretch(column, 1)
        self._grid, self.status = grid, plain_label(quiet=True)
        self.earlier = push_button("Previous", lambda: self._show_from(self._first - self._count))
        self.later = push_button("Next", lambda: self._show_from(self._first + self._count))
        self.keys = push_button("Keyboard", lambda: self.show_keyboard(self.keys.isChecked()))
        self.keys.setCheckable(True)
        self.body.insertLayout(2, grid)
        self.body.insertLayout(3, row(self.keys, self.status, None, self.earlier, self.later))
        # Enter takes the first character that was found, and not the reading itself.
        self.go.setDefault(False)
        self.go.setProperty("primary", False)
        self.entry.returnPressed.connect(self._take_first)
        self.setMinimumWidth(COLUMNS * (BUTTON_WIDTH + grid.spacing()) + 32)
        self.finished.connect(self._closed)

    def _closed(self) -> None:
        self._is_closed = True

    def show_keyboard(self, on: bool) -> None:
        self.keys.setChecked(on)
        self.keyboard.setVisible(on)
        self._count = COLUMNS * ROWS_WITH_KEYBOARD if on else MORE
        for line in range(MORE // COLUMNS):  # the keys stay where they are, whatever is found
            self._grid.setRowMinimumHeight(line, HEIGHT * (line * COLUMNS < self._count))
        for button in self.buttons[self._count :]:
            button.hide()
        self.adjustSize()
        self._show_from(0)

    def _show_from(self, first: int) -> None:
        self._first, self._asked = max(first, 0), self._asked + 1
        job = partial(self._finder.find, self.entry.text(), self._first, self._count)
        self._worker.submit(job, partial(self._show, self._asked), self._say)

    def _say(self, problem: str) -> None:
        if not self._is_closed:
            self.problem.setText(sentence(problem))
            self.problem.show()

    def _show(self, asked: int, found: Found) -> None:
        if self._is_closed or asked != self._asked:
            return
        offer(self.buttons, found.candidates, None, found.readings)
        self.earlier.setEnabled(self._first > 0)
        self.later.setEnabled(found.has_more)
        self.status.setText("" if found.candidates else "No character has that reading.")
        if found.problem:
            self._say(found.problem)

    def _take_first(self) -> None:
        if self.entry.text() and self._worker.idle:
            (self.go if self.buttons[0].isHidden() else self.buttons[0]).click()

    def _tapped(self, button: CandidateButton) -> None:
        try:
            self._choose(button.candidate.label)
        except OwnhandError as error:
            self._say(str(error))
        else:
            self.accept()

    def ask_about(self, writing: Writing, with_keyboard: bool, area: QRect | None = None) -> None:
        """Shows the writing, and stays clear of its `area` on the screen."""
        self.heading.insertWidget(0, WritingPreview(writing))
        self.show_keyboard(with_keyboard)
        if area:
            self.keep_clear_of(area)
        self.open_soon()
