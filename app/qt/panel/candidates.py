"""The best candidates for the selected box."""

from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from adaptation.reading import Candidate
from app.model.choices import Choices, abbreviated, choices_for
from app.model.readings import label_of, text_of
from app.model.session import Session
from app.model.settings import LIMITS
from app.model.words.editor import WordEditor
from app.model.words.letters import open_boxes
from app.qt.style.controls import action, plain_label, push_button, row
from app.qt.style.fonts import character_font, legible
from app.qt.style.theme import QUIET, Role

HEIGHT, COMPACT_HEIGHT = 52, 34
GAP = 6
WORDS = 4
WELCOME = "Write one character in each box, with a pen or the mouse. Leave a box empty for a space."
HINT = "To fix a character, tap it above its box, then tap the right one here."
LINE_WELCOME = "Write on the line as you do on paper, joined up or not."
LINE_HINT = "To fix a word, tap above it. Tap again to open it into boxes."


class CandidateButton(QPushButton):
    """A button with a candidate's label and its confidence."""

    def __init__(self, role: str = "Candidate") -> None:
        super().__init__()
        self._role, self.widest = role, 170
        self.candidate, self._shown = Candidate("", 0), ""
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)

    def offer(self, candidate: Candidate, current: bool, text: str = "") -> None:
        """`text` is shown in place of the whole label."""
        self.candidate, self._shown = candidate, legible(text or candidate.label)
        self.setChecked(current)
        self.setAccessibleName(f"{self._role} {candidate.label}")
        self.setAccessibleDescription(f"{candidate.confidence:.0%} confident")
        self.updateGeometry()
        self.update()

    def _label_font(self) -> QFont:
        numbered = "U+" in self._shown and "U+" not in self.candidate.label  # no font has it
        return character_font(11 if numbered else 16 if len(self._shown) > 1 else 24)

    def sizeHint(self) -> QSize:
        wide = QFontMetrics(self._label_font()).horizontalAdvance(self._shown) + 18
        return QSize(min(max(wide, 54), self.widest), HEIGHT)

    def minimumSizeHint(self) -> QSize:
        return QSize(34, COMPACT_HEIGHT)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        centre, width, confidence = (
            Qt.AlignmentFlag.AlignCenter,
            self.width(),
            self.candidate.confidence,
        )
        with QPainter(self) as painter:
            painter.setFont(self._label_font())
            painter.setPen(self.palette().color(Role.ButtonText))
            elide = Qt.TextElideMode.ElideRight
            label = painter.fontMetrics().elidedText(self._shown, elide, width - 6)
            if self.height() < HEIGHT - GAP:  # no room for the confidence
                painter.drawText(self.rect(), centre, label)
                return
            painter.drawText(QRectF(0, 2, width, 32), centre, label)
            painter.setFont(character_font(11))
            painter.setPen(self.palette().color(QUIET))
            percent = f"{confidence:.0%}" if confidence >= 0.005 else "<1%"
            painter.drawText(QRectF(0, 33, width, 16), centre, percent)


class CandidateBar(QWidget):
    """The selected box's candidates, and its word's. After a tap they stay where they are."""

    def __init__(self, session: Session, ask_for_other: Callable[[], None]) -> None:
        super().__init__()
        self._session, self._editor = session, session.editor
        self._choices = Choices(-1)
        self._held_at: int | None = None  # the editor's count of actions, after a tap here
        self.setAccessibleName("Candidates")
        self.buttons = [CandidateButton() for _ in range(LIMITS["candidates"][1])]
        for number, button in enumerate(self.buttons, 1):
            button.clicked.connect(partial(self._choose, button))
            button.setToolTip(f"Alt+{number % 10}")
            action(self, f"Candidate {number}", partial(self._choose, button), button.toolTip())
        self.other = push_button("Other…", ask_for_other)
        self.other.setToolTip("Pick or type any character or text (F2)")
        self.other.setShortcut("F2")
        self.other.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self.hint = plain_label(quiet=True, wrap=True)
        self.words = [CandidateButton("Word") for _ in range(WORDS)]
        for number, button in enumerate(self.words):
            button.clicked.connect(partial(self._choose_word, number))
            button.widest = 400
        layout = row(*self.buttons, self.other, spacing=GAP)
        layout.addWidget(self.hint, 100)
        layout.addSpacing(2 * GAP)
        layout.addLayout(row(*self.words, spacing=GAP))
        layout.addStretch(1)
        self._word_tools = self._make_word_tools()
        layout.addLayout(row(*self._word_tools, spacing=GAP))
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def _make_word_tools(self) -> dict[QPushButton, Callable[[], object]]:
        """Each button, with what says whether it is shown."""
        editor, words, tools = (
            self._editor,
            WordEditor(self._editor),
            dict[QPushButton, Callable[[], object]](),
        )
        for name, tip, keys, edit, applies in (
            ("Letters", "Open the word into boxes", "Alt+L", words.open, words.can_open),
            (
                "Split",
                "Make two words of it, at its widest gap",
                "Alt+S",
                words.split,
                words.widest_gap,
            ),
            ("Join", "Make one word of it and the next", "Alt+J", words.join, words.next_word),
            (
                "Close boxes",
                "Put the word back on the line",
                "Alt+L",
                lambda _: editor.close_letters(close_up=True),
                lambda index: index in open_boxes(editor.draft.cells),
            ),
        ):
            button = push_button(name, partial(self._on_selected, edit))
            button.setToolTip(f"{tip} ({keys})")
            button.setShortcut(keys)
            button.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
            tools[button] = partial(self._on_selected, applies)
        return tools

    def _on_selected(self, function: Callable[[int | None], object]) -> object:
        return function(self._editor.selected)

    def _tapped(self, edit: Callable[[], None]) -> None:
        self._held_at = self._editor.actions + 1  # the edit refreshes the bar before it returns
        edit()
        self._held_at = self._editor.actions
        self.refresh()

    def _choose_word(self, number: int) -> None:
        self._tapped(partial(self._editor.choose_word, self._choices.spellings[number]))

    def _choose(self, button: CandidateButton) -> None:
        if button.isVisible() and self.isEnabled():
            self._tapped(partial(self._editor.choose, button.candidate.label))

    def refresh(self) -> None:
        editor, settings = self._editor, self._session.settings
        self.setFixedHeight(HEIGHT if settings.dock == "none" else COMPACT_HEIGHT)
        # While a box is being written the last candidates stay, so the bar does not flicker.
        waiting = editor.writing and self.other.isVisible()
        self.setEnabled(not waiting)
        if waiting:
            return
        if (self._held_at, self._choices.serial) != (editor.actions, editor.current.serial):
            self._choices = choices_for(editor)
        for button, applies in self._word_tools.items():
            button.setVisible(bool(applies()))
        fixed = [self.other, *(button for button in self._word_tools if not button.isHidden())]
        room = self.width() - sum(button.sizeHint().width() + GAP for button in fixed) - 2 * GAP
        characters = self._choices.characters[: settings.candidates]
        offer(self.buttons, characters, label_of(editor.current, editor.shown))
        for number, button in enumerate(self.buttons[: len(characters)]):
            button.widest = 400 if self._choices.is_word else 170
            room -= button.sizeHint().width() + GAP
            if self._choices.is_word and number and room < 0:  # a word is never cut short
                button.hide()
        self._offer_words(room)
        chosen = bool(characters) or self._choices.is_word
        self.other.setVisible(chosen)
        self.hint.setVisible(not chosen)
        hint, welcome = (LINE_HINT, LINE_WELCOME) if editor.ruled else (HINT, WELCOME)
        self.hint.setText(hint if editor.draft.cells else welcome)

    def _offer_words(self, room: int) -> None:
        """As many as fit whole."""
        editor, choices = self._editor, self._choices
        current = text_of([editor.draft[index] for index in editor.selected_run], editor.shown)
        texts = abbreviated(choices.spellings[:WORDS])
        for number, button in enumerate(self.words):
            if number < len(texts):
                candidate = choices.words[number]
                button.offer(candidate, candidate.label == current, texts[number])
                button.setToolTip(f"<qt>Read the whole word as {html.escape(candidate.label)}")
                room -= button.sizeHint().width() + GAP
            button.setVisible(number < len(texts) and room >= 0)


def offer(
    buttons: Sequence[CandidateButton], candidates: Sequence[Candidate], current: str | None
) -> None:
    """Shows one candidate on each button, and hides the buttons that are left over."""
    for position, button in enumerate(buttons):
        button.setVisible(position < len(candidates))
    for button, candidate in zip(buttons, candidates, strict=False):
        button.offer(candidate, candidate.label == current)
