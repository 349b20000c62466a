"""Progress: how this writer has been read, from the profile's history."""

from __future__ import annotations

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget
from shiboken6 import isValid

from adaptation.methods.lines.lessons import WORDS
from adaptation.teaching.progress import (
    FEWEST_FOR_A_RATE,
    WINDOW,
    Progress,
    progress_from,
    progress_of,
)
from app.model.editor import CellEditor
from app.qt.charts.chart import Chart
from app.qt.dialogs.questions import Dialog
from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.fonts import character_font


class ProgressPage(QWidget):
    """Charts of the writer's errors, and what was most confused. `units` are what is counted."""

    def __init__(self, units: str, with_untaught: bool) -> None:
        super().__init__()
        self._units, self._with_untaught = units, with_untaught
        self.summary, self.pairs = plain_label("Loading…", wrap=True), plain_label(wrap=True)
        self.pairs.setFont(character_font(15))
        self._pairs_title = plain_label(quiet=True)
        self.total = Chart("Errors so far", units)
        self.recent = Chart(f"Error % in the last {WINDOW}", units)
        self.recent.setLimits(yMax=100)
        layout = QVBoxLayout(self)
        layout.addWidget(self.summary)
        layout.addLayout(row(self.total, self.recent), 1)
        layout.addWidget(self._pairs_title)
        layout.addWidget(self.pairs)

    def show_progress(self, progress: Progress) -> None:
        if not isValid(self):  # closed meanwhile
            return
        if not (count := progress.characters[-1]):
            self.summary.setText(
                "There is no history yet. It grows as you correct and accept text."
            )
            return
        rates = list(progress.recent_rates.values())
        lately = f"; lately, {rates[-1]:.1f}%" if rates else ""
        summary = f"Of {count} {self._units}, you corrected {progress.errors[-1]}{lately}."
        self.total.line("yours", progress.errors, across=progress.characters)
        if self._with_untaught:
            untaught = progress.untaught_errors
            summary += (
                f" Untaught, and with no dictionary, Ownhand would have misread {untaught[-1]}."
            )
            self.total.line("untaught", untaught, baseline=True, across=progress.characters)
        self.summary.setText(summary)
        if rates:
            self.recent.line("", rates, across=list(progress.recent_rates))
        else:
            self.recent.setTitle(f"A rate is shown from {FEWEST_FOR_A_RATE} {self._units} on")
        if progress.confusions:
            self._pairs_title.setText("Most confused")
            pairs = (f"{meant} read as {shown} ({n})" for meant, shown, n in progress.confusions)
            self.pairs.setText(",   ".join(pair.replace(" ", "\xa0") for pair in pairs))


class ProgressDialog(Dialog):
    """A page for the characters in boxes, and one for the words on the line."""

    def __init__(self, parent: QWidget, editor: CellEditor) -> None:
        super().__init__(parent, "Progress")
        self.characters = ProgressPage("characters", with_untaught=True)
        self.words = ProgressPage("words", with_untaught=False)
        tabs = QTabWidget()
        tabs.addTab(self.characters, "Characters")
        tabs.addTab(self.words, "Words")
        tabs.setCurrentWidget(self.words if editor.ruled else self.characters)
        self.body.addWidget(tabs, 1)
        self.body.addLayout(row(None, push_button("Close", self.accept, primary=True)))
        self.resize(820, 520)
        cell_reader, script = editor.cell_reader, editor.script.name

        def of_characters() -> Progress:
            return progress_of(cell_reader.learner, cell_reader.profile.history(script))

        def of_words() -> Progress:
            lessons = [x for x in cell_reader.journal.lessons() if x.script == WORDS]
            return progress_from(cell_reader.profile.history(WORDS), lessons)

        editor.run(of_characters, self.characters.show_progress)
        editor.run(of_words, self.words.show_progress)
