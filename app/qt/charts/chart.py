"""Charts in the theme's colours. Importing this module imports pyqtgraph, which is slow."""

from __future__ import annotations

from collections.abc import Sequence

import pyqtgraph
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from app.qt.style.theme import QUIET, Role


class Chart(pyqtgraph.PlotWidget):  # type: ignore[misc]
    """Lines for one method, each beside a dashed baseline. Its texts are ours, never a user's."""

    def __init__(self, title: str, across: str, legend_at: tuple[int, int] = (10, 6)) -> None:
        palette = QApplication.palette()
        super().__init__(background=palette.color(Role.Base))
        ink = palette.color(Role.Text)
        self.setAccessibleName(title)
        self.setTitle(title, color=ink)
        for side in "left", "bottom":
            self.getAxis(side).setPen(palette.color(QUIET))
            self.getAxis(side).setTextPen(ink)
        self.setLabel("bottom", across)
        self.setMouseEnabled(False, False)
        self.setMenuEnabled(False)
        self.hideButtons()
        self.addLegend(offset=legend_at, labelTextColor=ink)
        self.getPlotItem().setContentsMargins(6, 4, 12, 6)
        self.setLimits(yMin=0)

    def line(
        self,
        name: str,
        values: Sequence[float],
        baseline: bool = False,
        across: Sequence[float] = (),
        colour: QColor | None = None,
    ) -> None:
        colour = colour or QApplication.palette().color(QUIET if baseline else Role.Highlight)
        style = Qt.PenStyle.DashLine if baseline else Qt.PenStyle.SolidLine
        pen = pyqtgraph.mkPen(colour, width=2, style=style)
        steps = list(across) or list(range(1, len(values) + 1))
        self.plot(steps, list(values), pen=pen, name=name or None, antialias=len(values) < 2000)
        top = max(max(item.yData, default=0) for item in self.getPlotItem().listDataItems())
        self.setYRange(0, 1.25 * top or 1, padding=0)
