"""The picture that `ownhand evaluate --plot` saves."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from adaptation.evaluation.summary import Stage
from app.qt.charts.chart import Chart
from app.qt.style.controls import row
from app.qt.style.theme import apply_theme
from recognizer.errors import OwnhandError


def save_charts(path: Path, *charts: Chart) -> None:
    page = QWidget()
    page.setLayout(row(*charts, spacing=0))
    page.resize(480 * len(charts), 340)
    if not page.grab().save(str(path), "PNG"):
        raise OwnhandError(f"cannot write {path}")


def start_without_a_screen() -> None:
    if QApplication.instance() is None:
        apply_theme(QApplication(["ownhand", "-platform", "offscreen"]), "light")


def save_plot(
    path: Path, method: str, stages: Sequence[Stage], curves: Mapping[str, Sequence[float]]
) -> None:
    start_without_a_screen()
    error = Chart("Error %", "", legend_at=(-10, 6))
    error.line(method, [stage.error for stage in stages])
    if baseline := [s.error_of_none for s in stages if s.error_of_none is not None]:
        error.line("none", baseline, baseline=True)
    error.getAxis("bottom").setTicks([[(i, stage.name) for i, stage in enumerate(stages, 1)]])
    error.setXRange(0.6, len(stages) + 0.4)
    total = Chart("Cumulative errors, mean of the writers", "readings")
    for name, curve in curves.items():
        total.line(name, curve, baseline=name != method)
    charts = [error, total]
    if rejection := stages[-1].error_by_rejection:
        charts.append(Chart(f"Error % against rejection: {stages[-1].name}", "% rejected"))
        charts[-1].line("", list(rejection.values()), across=list(rejection))
    save_charts(path, *charts)
