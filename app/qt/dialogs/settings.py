"""The settings. Each takes effect, and is saved, as it is changed."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QSlider, QTabWidget, QWidget

from app.model.session import Session
from app.model.settings import CHOICES, LIMITS
from app.qt.dialogs.methods import MethodList
from app.qt.dialogs.questions import Dialog
from app.qt.style.controls import plain_label, push_button, row
from recognizer.scripts.languages import LANGUAGES, PAIR_MARK
from recognizer.scripts.script import ALL_FORMS


def _caption(title: str) -> QWidget:
    label = plain_label(title)
    label.setMinimumHeight(30)  # level with its control
    return label


class SettingsDialog(Dialog):
    """A form with the profile's preferences and the desktop's settings."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Settings")
        self._session = session
        self._form = QFormLayout()
        self._form.setHorizontalSpacing(16)
        self._heading(f"For {session.profile.name}")
        self._languages()
        forms = {ALL_FORMS: "Both", "simplified": "Simplified", "traditional": "Traditional"}
        self._choice("Chinese characters", "forms", forms)
        self._choice("Writing hand", "hand", {"right": "Right", "left": "Left (mirrored layout)"})
        self._heading("For everyone")
        self._slider("Box size", "box_size", "{} px")
        self._slider("Pause before reading", "pause_ms", "{} ms")
        self._slider("Candidates", "candidates", "{}")
        self._choice("Theme", "theme", {theme: theme.title() for theme in CHOICES["theme"]})
        self._choice(
            "Dock", "dock", {"none": "Floating", "top": "At the top", "bottom": "At the bottom"}
        )
        self._switch("Read whole words with the dictionary", "dictionary")
        self._switch("Type into apps: send each word by itself", "send_by_itself")
        self._switch("Type into apps: appear when a text field takes the focus", "appears")
        self._switch("Touchpad: click to start a stroke, click to end it", "click_to_write")
        general = QWidget()
        general.setLayout(self._form)
        self.methods, self.tabs = MethodList(session), QTabWidget()
        self.tabs.addTab(general, "General")
        self.tabs.addTab(self.methods, "Advanced")
        self.body.addWidget(self.tabs)
        self.setMinimumWidth(580)
        self.body.addLayout(row(None, push_button("Close", self.accept, primary=True)))

    def _heading(self, text: str) -> None:
        label = plain_label(text, wrap=True)
        label.setStyleSheet("font-weight: 600")
        label.setMinimumHeight(32 if self._form.rowCount() else 0)
        label.setAlignment(Qt.AlignmentFlag.AlignBottom)
        self._form.addRow(label)

    def _set(self, name: str, value: Any) -> None:
        self._session.change(**{name: value})

    def _slider(self, title: str, name: str, pattern: str) -> None:
        slider, number = QSlider(Qt.Orientation.Horizontal), plain_label(quiet=True)
        slider.setAccessibleName(title)
        slider.setRange(*LIMITS[name])
        slider.setPageStep(max(1, slider.maximum() // 20))
        slider.setMinimumSize(190, 30)
        slider.setValue(self._session.setting(name))
        number.setText(pattern.format(slider.value()))
        number.setMinimumWidth(60)
        slider.valueChanged.connect(lambda value: number.setText(pattern.format(value)))
        slider.valueChanged.connect(lambda value: self._set(name, value))
        self._form.addRow(_caption(title), row(slider, number))

    def _switch(self, title: str, name: str) -> None:
        box = QCheckBox(title)
        box.setAccessibleName(title)
        box.setChecked(self._session.setting(name))
        box.toggled.connect(lambda on: self._set(name, on))
        self._form.addRow(box)

    def _list(self, title: str, choices: Mapping[str, str], chosen: str) -> QComboBox:
        box = QComboBox()
        box.setAccessibleName(title)
        for value, text in choices.items():
            box.addItem(text, value)
        box.setCurrentIndex(box.findData(chosen))
        self._form.addRow(_caption(title), box)
        return box

    def _choice(self, title: str, name: str, choices: Mapping[str, str]) -> None:
        box = self._list(title, choices, self._session.setting(name))
        box.currentIndexChanged.connect(lambda: self._set(name, box.currentData()))

    def _languages(self) -> None:
        names = {
            x.code: x.name
            for x in sorted(LANGUAGES.values(), key=lambda x: unicodedata.normalize("NFD", x.name))
        }
        first, _, second = self._session.setting("language").partition(PAIR_MARK)
        boxes = (
            self._list("Language", names, first),
            self._list("Second language", {"": "None", **names}, second),
        )

        def changed() -> None:
            codes = dict.fromkeys(box.currentData() for box in boxes if box.currentData())
            self._set("language", PAIR_MARK.join(codes))

        for box in boxes:
            box.currentIndexChanged.connect(changed)
