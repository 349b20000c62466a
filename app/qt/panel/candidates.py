"""The best candidates for the selected box."""

from __future__ import annotations

import html
from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from adaptation.reading import Candidate
from app.model.choices import Choices, abbreviated, choices_for
from app.model.lookup import NEXT, Hints
from app.model.readings import label_of, text_of
from app.model.session import Session
from app.model.settings import LIMITS
from app.model.words.editor import WordEditor
from app.model.words.letters import open_boxes
from app.qt.style.candidate_button import COMPACT_HEIGHT, GAP, HEIGHT, CandidateButton, offer
from app.qt.style.controls import action, plain_label, push_button, row

NEXT_WIDTH, FEWEST_NEXT = 42, 4  # so many of the next characters come before the words' turn
WORDS = 4
WELCOME = "Write one character in each box, with a pen or the mouse. Leave a box empty for a space."
HINT = "To fix a character, tap it above its box, then tap the right one here."
LINE_WELCOME = "Write on the line as you do on paper, joined up or not."
LINE_HINT = "To fix a word, tap above it. Tap again to open it into boxes."


class CandidateBar(QWidget):
    """The selected box's candidates, and its word's. After a tap they stay where they are."""

    def __init__(
        self, session: Session, ask_for_other: Callable[[], None], show_more: Callable[[], None]
    ) -> None:
        super().__init__()
        self._session, self._editor = session, session.editor
        self._choices = Choices(-1)
        self._held_at: int | None = None  # the editor's count of actions, after a tap here
        self.setAccessibleName("Candidates")
        self.buttons = [
            CandidateButton(keys=f"Alt+{n % 10}") for n in range(1, LIMITS["candidates"][1] + 1)
        ]
        for number, button in enumerate(self.buttons, 1):
            button.clicked.connect(partial(self._choose, button))
            action(self, f"Candidate {number}", partial(self._choose, button), f"Alt+{number % 10}")
        self.other = push_button("Other…", ask_for_other)
        self.other.setToolTip("Pick or type any character or text (F2)")
        self.other.setShortcut("F2")
        self.other.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self.more = push_button("More…", show_more)
        self.more.setToolTip("The next fifty candidates (F3)")
        self.more.setShortcut("F3")
        self.more.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self._next_caption = plain_label("Next", quiet=True)
        self.next = [CandidateButton("Next", rated=False) for _ in range(NEXT)]
        for button in self.next:
            button.clicked.connect(partial(self._put, button))
            button.narrowest = NEXT_WIDTH
        self.hint = plain_label(quiet=True, wrap=True)
        self.words = [CandidateButton("Word") for _ in range(WORDS)]
        for number, button in enumerate(self.words):
            button.clicked.connect(partial(self._choose_word, number))
            button.widest = 400
        layout = row(*self.buttons, self.more, self.other, spacing=GAP)
        layout.addWidget(self.hint, 100)
        layout.addSpacing(2 * GAP)
        layout.addLayout(row(*self.words, spacing=GAP))
        layout.addStretch(1)
        layout.addLayout(row(self._next_caption, *self.next, spacing=GAP))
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

    def _put(self, button: CandidateButton) -> None:
        self._editor.put(button.candidate.label)

    @property
    def offered(self) -> list[str]:
        return [button.candidate.label for button in self.buttons if not button.isHidden()]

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
        chosen = bool(self._choices.characters) or self._choices.is_word
        self.other.setVisible(chosen)
        self.more.setVisible(chosen and editor.script.pronunciations is not None)
        fixed = [x for x in (self.more, self.other, *self._word_tools) if not x.isHidden()]
        hints = self._session.hint_follower.hints
        room = self.width() - sum(button.sizeHint().width() + GAP for button in fixed) - 2 * GAP
        characters = self._choices.characters[: settings.candidates]
        offer(self.buttons, characters, label_of(editor.current, editor.shown), hints.readings)
        for number, button in enumerate(self.buttons[: len(characters)]):
            button.widest = 400 if self._choices.is_word else 170
            room -= button.sizeHint().width() + GAP
            if self._choices.is_word and number and room < 0:  # a word is never cut short
                button.hide()
        kept = self._next_width(min(len(hints.next), FEWEST_NEXT))
        self._offer_next(hints, kept + self._offer_words(room - kept))
        self.hint.setVisible(not chosen and not hints.next)
        hint, welcome = (LINE_HINT, LINE_WELCOME) if editor.ruled else (HINT, WELCOME)
        self.hint.setText(hint if editor.draft.cells else welcome)

    def _next_width(self, count: int) -> int:
        return count and self._next_caption.sizeHint().width() + count * (NEXT_WIDTH + GAP) + GAP

    def _offer_next(self, hints: Hints, room: int) -> None:
        """In a narrow window, the candidates shrink to make room for the first two."""
        fitting = [x for n, x in enumerate(hints.next, 1) if n < 3 or self._next_width(n) <= room]
        offer(self.next, [Candidate(label, 0) for label in fitting], None, hints.readings)
        self._next_caption.setVisible(bool(fitting))

    def _offer_words(self, room: int) -> int:
        """As many as fit whole. Returns the room that is left."""
        editor, choices = self._editor, self._choices
        current = text_of([editor.draft[index] for index in editor.selected_run], editor.shown)
        texts = abbreviated(choices.spellings[:WORDS])
        left = room
        for number, button in enumerate(self.words):
            if number < len(texts):
                candidate = choices.words[number]
                button.offer(candidate, candidate.label == current, texts[number])
                button.setToolTip(f"<qt>Read the whole word as {html.escape(candidate.label)}")
                room -= button.sizeHint().width() + GAP
            button.setVisible(number < len(texts) and room >= 0)
            left = left if button.isHidden() else room
        return left
