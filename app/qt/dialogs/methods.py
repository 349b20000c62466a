"""The list of learning methods, in the advanced settings."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from adaptation.methods import method_named
from app.model.session import Session
from app.qt.style.controls import plain_label
from profiles.preferences import OFFERED_METHODS

NAME = Qt.ItemDataRole.UserRole
INTRODUCTION = (
    "How this profile learns your hand. The recommended method makes the fewest errors; the others "
    "come from research papers, for comparison. Switching loses nothing."
)


class MethodList(QWidget):
    """Every method under its paper, with a line that says what it is. A tap chooses one."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.tree = session, QTreeWidget()
        self.tree.setAccessibleName("Learning method")
        self.tree.setHeaderHidden(True)
        self.tree.setExpandsOnDoubleClick(False)
        self.items: dict[str, QTreeWidgetItem] = {}
        papers: dict[str, QTreeWidgetItem] = {}
        methods = {name: method_named(name) for name in OFFERED_METHODS}
        # Each plain method is followed by its options, and then by its other base models.
        adapters = list(dict.fromkeys(method.adapter for method in methods.values()))
        for name in sorted(methods, key=lambda n: (adapters.index(methods[n].adapter), "+" in n)):
            method = methods[name]
            if method.paper not in papers:
                papers[method.paper] = self._heading(method.paper)
            item = QTreeWidgetItem(papers[method.paper], [f"{method.title}\n{method.summary}"])
            item.setData(0, NAME, name)
            item.setSizeHint(0, QSize(0, 2 * self.fontMetrics().lineSpacing() + 12))
            self.items[name] = item
        self.tree.setCurrentItem(self.items[session.setting("method")])
        self.tree.itemSelectionChanged.connect(self._choose)
        self.tree.itemClicked.connect(lambda item: item.setExpanded(not item.isExpanded()))
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(INTRODUCTION, quiet=True, wrap=True))
        layout.addWidget(self.tree)

    def _heading(self, paper: str) -> QTreeWidgetItem:
        item, font = QTreeWidgetItem(self.tree, [paper]), self.font()
        font.setBold(True)
        item.setFont(0, font)
        item.setSizeHint(0, QSize(0, 30))
        item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        return item

    def _choose(self) -> None:
        for item in self.tree.selectedItems():
            self._session.change(method=item.data(0, NAME))
