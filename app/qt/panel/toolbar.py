"""The row of tools at the top of the panel."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtGui import QActionGroup, QResizeEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QWidget

from adaptation.methods.lines.learner import reads_lines
from app.model.input.surface import WritingSurface
from app.model.session import Session
from app.qt.panel.profile_menu import ProfileButton
from app.qt.style.controls import action, row, tool_button
from app.qt.style.icons import icon
from recognizer.scripts.registry import DEFAULT_SCRIPT, SCRIPTS

NARROWEST = 640  # pixels
FIELDS = {
    None: ("All", "Read any character"),
    "digits": ("123", "Read digits only"),
    "upper": ("ABC", "Read upper case only"),
    "lower": ("abc", "Read lower case only"),
}


class Toolbar(QWidget):
    """The profile, the field, the script, the editing tools and the menu."""

    def __init__(
        self,
        session: Session,
        surface: WritingSurface,
        commands: Mapping[tuple[str, str], Callable[[], object]],
    ) -> None:
        """`commands` fill the menu; each has a name and a shortcut."""
        super().__init__()
        self._session, self._surface = session, surface
        self._editor = editor = session.editor
        self.profiles = ProfileButton(session)
        group, fields = QActionGroup(self), []
        group.setExclusionPolicy(QActionGroup.ExclusionPolicy.ExclusiveOptional)
        for number, (field, (text, meaning)) in enumerate(FIELDS.items(), 1):
            choice = action(self, meaning, partial(editor.set_field, field), f"Ctrl+{number}")
            choice.setIconText(text)
            choice.setCheckable(True)
            fields.append(tool_button(group.addAction(choice)))

        self._fields = dict(zip(FIELDS, group.actions(), strict=True))

        def switch_script(name: str) -> None:
            session.change(script=name if self._scripts[name].isChecked() else DEFAULT_SCRIPT.name)

        self._scripts = {
            name: action(
                self, f"Write {s.title}", partial(switch_script, name), s.shortcut, picture=name
            )
            for name, s in SCRIPTS.items()
            if s is not DEFAULT_SCRIPT
        }
        for switch in self._scripts.values():
            switch.setCheckable(True)
        self._ruled = action(self, "Write on a line", self._toggle_line, "Ctrl+E", picture="line")
        self._ruled.setToolTip("Write whole words on a line, or characters in boxes (Ctrl+E)")
        self._ruled.setIconText("Line")
        self._ruled.setCheckable(True)
        self._private = action(self, "Private", self._toggle_private, "Ctrl+G")
        self._private.setToolTip("While this is on, nothing is stored or learnt (Ctrl+G)")
        self._private.setCheckable(True)
        self._locks = {False: icon("unlocked"), True: icon("locked")}
        self._private_shown: bool | None = None
        private = tool_button(self._private, with_text=True)
        private.setAutoRaise(False)
        private.setProperty("warning", True)
        self._turns = {
            forward: action(
                self, f"{name.title()} text", partial(surface.turn, forward), key, picture=name
            )
            for forward, name, key in ((False, "earlier", "PgUp"), (True, "later", "PgDown"))
        }
        self._undo = action(self, "Undo", editor.undo, "Ctrl+Z", picture="undo")
        self._redo = action(self, "Redo", editor.redo, "Ctrl+Shift+Z", "Ctrl+Y", picture="redo")
        self._insert = action(self, "Insert box", self._insert_box, "Ins", picture="insert")
        self._erase = action(self, "Erase box", editor.delete, "Del", "Backspace", picture="erase")
        self._clear = action(self, "Clear", editor.clear, "Ctrl+L", picture="clear")
        self.keyboard = action(self, "Keyboard", lambda: None, "Ctrl+K", picture="keyboard")
        self.keyboard.setCheckable(True)

        self.menu = QMenu(self)
        for (name, keys), command in commands.items():
            self.menu.addAction(action(self, name, command, keys))
        self._more = tool_button(
            action(self, "Menu", self._drop_down, "F10", picture="menu"), with_text=True
        )
        editing = [*self._turns.values(), self._undo, self._redo, self._insert, self._erase]
        editing += self._clear, self.keyboard
        buttons = {tool: tool_button(tool) for tool in editing}
        spare = [self._redo, self._insert, self._erase, self.keyboard, *self._turns.values()]
        self._spare = [*(buttons[tool] for tool in spare), *fields[::-1]]
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setMinimumWidth(NARROWEST)
        self.setLayout(
            row(
                self.profiles,
                private,
                tool_button(self._ruled, with_text=True),
                row(*fields, spacing=0),
                *map(tool_button, self._scripts.values()),
                None,
                row(*buttons.values(), self._more, spacing=2),
            )
        )

    def _fit(self) -> None:
        """In a narrow window, as on an upright tablet, the least used tools move to the menu."""
        sizes = [button.sizeHint().width() + 2 for button in self._spare]
        hidden = sum(size for size, b in zip(sizes, self._spare, strict=True) if b.isHidden())
        excess = self.sizeHint().width() + hidden - self.width()
        for size, button in zip(sizes, self._spare, strict=True):
            if button.isHidden() != (moved := excess > 0):
                button.setHidden(moved)
                (self.menu.addAction if moved else self.menu.removeAction)(button.defaultAction())
            excess -= size

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _drop_down(self) -> None:
        self.menu.popup(self._more.mapToGlobal(self._more.rect().bottomLeft()))

    def _toggle_private(self) -> None:
        self._session.change(private=self._private.isChecked())

    def _toggle_line(self) -> None:
        self._session.change(ruled=self._ruled.isChecked())

    def _insert_box(self) -> None:
        if self._editor.selected is not None:
            self._editor.insert(self._editor.selected)

    def refresh(self) -> None:
        editor = self._editor
        within = editor.selected is not None and editor.selected < len(editor.draft.cells)
        self.profiles.refresh()
        if self._private_shown != editor.private:
            self._private_shown = editor.private
            self._private.setIcon(self._locks[editor.private])
            self._private.setIconText("Private: on" if editor.private else "Private: off")
        self._private.setChecked(editor.private)
        for field, choice in self._fields.items():
            choice.setChecked(field == ("digits" if editor.field == "number" else editor.field))
        for forward, turn in self._turns.items():
            turn.setEnabled(self._surface.can_turn(forward))
        for name, switch in self._scripts.items():
            switch.setChecked(name == editor.script.name)
        self._ruled.setChecked(editor.ruled)
        self._ruled.setEnabled(reads_lines(editor.script))
        self._undo.setEnabled(editor.draft.can_undo)
        self._redo.setEnabled(editor.draft.can_redo)
        self._insert.setEnabled(within)
        self._erase.setEnabled(within)
        self._clear.setEnabled(bool(editor.draft.cells))
