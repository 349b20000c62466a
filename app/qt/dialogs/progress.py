"""Progress: how this writer has been read, from the profile's history."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from adaptation.teaching.progress import FEWEST_FOR_A_RATE, WINDOW, Progress, progress_of
from app.model.editor import CellEditor
from app.qt.charts.chart import Chart
from app.qt.dialogs.questions import Dialog
from app.qt.style.controls import plain_label, push_button, row
from app.qt.style.fonts import character_font


class ProgressDialog(Dialog):
    """Charts of the writer's errors, and the characters most confused."""

    def __init__(self, parent: QWidget, editor: CellEditor) -> None:
        super().__init__(parent, "Progress")
        self.summary, self.pairs = plain_label("Loading…", wrap=True), plain_label(wrap=True)
        self.pairs.setFont(character_font(15))
        self._pairs_title = plain_label(quiet=True)
        self.total = Chart("Errors so far", "characters")
        self.recent = Chart(f"Error % in the last {WINDOW}", "characters")
        self.recent.setLimits(yMax=100)
        self.body.addWidget(self.summary)
        self.body.addLayout(row(self.total, self.recent), 1)
        self.body.addWidget(self._pairs_title)
        self.body.addWidget(self.pairs)
        self.body.addLayout(row(None, push_button("Close", self.accept, primary=True)))
        self.resize(820, 480)
        cell_reader = editor.cell_reader
        editor.run(
            lambda: progress_of(
                cell_reader.learner, cell_reader.profile.history(editor.script.name)
            ),
            self._show,
        )

    def _show(self, progress: Progress) -> None:
        if not isValid(self):  # closed meanwhile
            return
        if not progress.characters[-1]:
            self.summary.setText(
                "There is no history yet. It grows as you correct and accept text."
            )
            return
        rates = list(progress.recent_rates.values())
        lately = f"; lately, {rates[-1]:.1f}%" if rates else ""
        self.summary.setText(
            f"Of {progress.characters[-1]} characters, you corrected {progress.errors[-1]}"
            f"{lately}. Untaught, and with no dictionary, Ownhand would have misread "
            f"{progress.untaught_errors[-1]}."
        )
        self.total.line("yours", progress.errors, across=progress.characters)
        self.total.line(
            "untaught", progress.untaught_errors, baseline=True, across=progress.characters
        )
        if rates:
            self.recent.line("", rates, across=list(progress.recent_rates))
        else:
            self.recent.setTitle(f"A rate is shown from {FEWEST_FOR_A_RATE} characters on")
        if progress.confusions:
            self._pairs_title.setText("Most confused")
            pairs = (f"{meant} read as {shown} ({n})" for meant, shown, n in progress.confusions)
            self.pairs.setText(",   ".join(pair.replace(" ", "\xa0") for pair in pairs))
