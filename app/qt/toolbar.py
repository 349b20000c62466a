"""The row of tools at the top of the panel."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from app.model.session import Session
from app.qt.controls import action, row, tool_button
from app.qt.profile_menu import ProfileButton

FIELDS = {
    None: ("All", "Read any character"),
    "digits": ("123", "Read digits only"),
    "upper": ("ABC", "Read upper case only"),
    "lower": ("abc", "Read lower case only"),
}


class Toolbar(QWidget):
    def __init__(
        self, session: Session, commands: Mapping[tuple[str, str], Callable[[], object]]
    ) -> None:
        """`commands` fill the menu; each has a name and a shortcut."""
        super().__init__()
        self._desk = desk = session.desk
        self.profiles = ProfileButton(session)
        group, fields = QActionGroup(self), []
        for number, (field, (text, meaning)) in enumerate(FIELDS.items(), 1):
            choice = action(self, meaning, partial(desk.set_field, field), f"Ctrl+{number}")
            choice.setIconText(text)
            choice.setCheckable(True)
            choice.setChecked(field is None)
            fields.append(tool_button(group.addAction(choice)))

        def switch_script() -> None:
            session.change(script="chinese" if self.chinese.isChecked() else "latin")

        self.chinese = action(self, "Write Chinese", switch_script, "Ctrl+J", picture="chinese")
        self.chinese.setCheckable(True)
        self._pause = action(self, "Pause learning", self._toggle_pause, "Ctrl+G", picture="pause")
        self._pause.setCheckable(True)
        self._undo = action(self, "Undo", desk.undo, "Ctrl+Z", picture="undo")
        self._redo = action(self, "Redo", desk.redo, "Ctrl+Shift+Z", "Ctrl+Y", picture="redo")
        self._insert = action(self, "Insert box", self._insert_box, "Ins", picture="insert")
        self._erase = action(self, "Erase box", desk.delete, "Del", "Backspace", picture="erase")
        self._clear = action(self, "Clear", desk.clear, "Ctrl+L", picture="clear")
        self.keyboard = action(self, "Keyboard", lambda: None, "Ctrl+K", picture="keyboard")
        self.keyboard.setCheckable(True)

        self.menu = QMenu(self)
        for (name, keys), command in commands.items():
            self.menu.addAction(action(self, name, command, keys))
        self._more = tool_button(
            action(self, "File", self._drop_down, "F10", picture="menu"), with_text=True
        )
        editing = self._undo, self._redo, self._insert, self._erase, self._clear, self.keyboard
        self.setLayout(
            row(
                self.profiles,
                tool_button(self._pause),
                row(*fields, spacing=0),
                tool_button(self.chinese),
                None,
                row(*map(tool_button, editing), self._more, spacing=2),
            )
        )

    def _drop_down(self) -> None:
        self.menu.popup(self._more.mapToGlobal(self._more.rect().bottomLeft()))

    def _toggle_pause(self) -> None:
        self._desk.set_paused(self._pause.isChecked())

    def _insert_box(self) -> None:
        if self._desk.selected is not None:
            self._desk.insert(self._desk.selected)

    def refresh(self) -> None:
        desk = self._desk
        within = desk.selected is not None and desk.selected < len(desk.sheet.cells)
        self.profiles.refresh()
        self.chinese.setChecked(desk.script == "chinese")
        self._undo.setEnabled(desk.sheet.can_undo)
        self._redo.setEnabled(desk.sheet.can_redo)
        self._insert.setEnabled(within)
        self._erase.setEnabled(within)
        self._clear.setEnabled(bool(desk.sheet.cells))
