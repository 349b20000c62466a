"""The window in which a person keeps, relabels or drops the samples that cleaning suspects."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QDialog, QVBoxLayout

from adaptation.lesson import Kind, Lesson
from adaptation.teaching.cleaning import Cleaner
from app.qt.dialogs.lesson_view import LessonView
from app.qt.dialogs.questions import TextQuestion
from app.qt.launch import start_application
from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.theme import apply_theme
from recognizer.writing.sample import Sample, checked_text


class Review(QDialog):
    """Shows a `Cleaner`'s suspects, and passes each decision back to it."""

    def __init__(self, cleaner: Cleaner, samples: Sequence[Sample]) -> None:
        super().__init__()
        self._cleaner, self._samples = cleaner, samples
        self.setWindowTitle("Ownhand: review")
        self.view = LessonView(lambda lesson: self._label(lesson) is not None, self._note)
        self._hint = plain_label(wrap=True)
        self._next = push_button("Next suspects", self._advance)
        decisions = (
            push_button("Keep", lambda: self._decide(None)),
            push_button("Relabel…", self._ask_for_label),
            push_button("Drop", lambda: self._decide(None, drop=True)),
        )
        save = push_button("Save", self.accept, primary=True)
        layout = QVBoxLayout(self)
        layout.addWidget(self._hint)
        layout.addWidget(self.view)
        layout.addLayout(
            row(*decisions, None, self._next, push_button("Cancel", self.reject), save)
        )
        self.resize(820, 560)
        self._advance()

    def _label(self, lesson: Lesson) -> str | None:
        return self._cleaner.labels[int(lesson.id)]

    def _note(self, lesson: Lesson) -> str:
        if self._label(lesson) is None:
            return "dropped"
        return (
            "relabelled"
            if lesson.label != self._samples[int(lesson.id)].label
            else f"or {lesson.shown[:6]}?"
        )

    def _advance(self) -> None:
        suspects, samples = self._cleaner.next_suspects(), self._samples
        self.view.show_lessons(
            [
                Lesson(
                    samples[s.index].ink,
                    samples[s.index].label,
                    s.reading,
                    Kind.CONFIRMED,
                    id=str(s.index),
                )
                for s in suspects
            ]
        )
        if len(suspects) == 1:
            self.view.selectAll()
        self._next.setEnabled(bool(suspects))
        self._hint.setText(
            "The most surprising come first. Select some, and decide; those you leave are kept."
            if suspects
            else "There are no more suspects. Save to write the cleaned copy."
        )

    def _decide(self, label: str | None, drop: bool = False) -> None:
        """With no label, a sample gets back the one it came with."""
        for lesson in self.view.chosen():
            index = int(lesson.id)
            self._cleaner.decide(index, None if drop else label or self._samples[index].label)
        scrolled = self.view.verticalScrollBar().value()
        self.view.show_lessons(
            [replace(x, label=self._label(x) or x.label) for x in self.view.lessons]
        )
        self.view.doItemsLayout()
        self.view.verticalScrollBar().setValue(scrolled)

    def _ask_for_label(self) -> None:
        def relabel(label: str) -> None:
            self._decide(checked_text(label, "a label"))

        if chosen := self.view.chosen():
            prompt = "What does this ink mean?"
            TextQuestion(self, "Relabel", prompt, "Relabel", relabel, chosen[0].shown).open_soon()


def run_review(cleaner: Cleaner, samples: Sequence[Sample]) -> bool:
    """Whether the person chose to save."""
    apply_theme(start_application(), "system")
    return bool(Review(cleaner, samples).exec())
