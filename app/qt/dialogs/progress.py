"""Progress: how this writer has been read, from the profile's history."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from adaptation.teaching.progress import WINDOW, Progress, progress_of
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
        self.body.addWidget(self.summary)
        self.body.addLayout(row(self.total, self.recent), 1)
        self.body.addWidget(self._pairs_title)
        self.body.addWidget(self.pairs)
        self.body.addLayout(row(None, push_button("Close", self.accept, primary=True)))
        self.resize(820, 480)
        cell_reader = editor.cell_reader
        editor.run(lambda: progress_of(cell_reader.learner), self._show)

    def _show(self, progress: Progress) -> None:
        if not isValid(self):  # closed meanwhile
            return
        if not progress.errors:
            self.summary.setText(
                "There is no history yet. It grows as you correct and accept text."
            )
            return
        self.summary.setText(
            f"Of {len(progress.errors)} characters, {progress.errors[-1]} were misread; lately, "
            f"{progress.recent_rate[-1]:.1f}%. Untaught, and with no dictionary, Ownhand would "
            f"have misread {progress.untaught_errors[-1]}."
        )
        self.total.line("yours", progress.errors)
        self.total.line("untaught", progress.untaught_errors, baseline=True)
        self.recent.line("", progress.recent_rate)
        if progress.confusions:
            self._pairs_title.setText("Most confused")
            pairs = (f"{meant} read as {shown} ({n})" for meant, shown, n in progress.confusions)
            self.pairs.setText(",   ".join(pair.replace(" ", "\xa0") for pair in pairs))
