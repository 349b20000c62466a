"""Draws the pictures of the user guide, with synthetic ink.

Usage, from the checkout: xvfb-run -a python -m scripts.screenshots [FOLDER [THEME]]
"""

import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTabWidget, QWidget

from adaptation import Reader
from app.model.words.layout import word_spans
from app.qt.panel.window import Window
from profiles import ProfileStore
from tests.app.qt.driver import Driver
from tests.forms import GREEN, filled, photographed
from tests.letters import STROKES, hanzi, letter
from tests.line_ink import printed


def give_a_history(reader: Reader) -> None:
    for seed, label in enumerate(list("Hello42→.atcCOTA") * 9):
        reading = reader.read(letter(label, seed))
        if reading.text == label:
            reader.confirm(reading)
        else:
            reader.correct(reading, label)


def main(folder: Path, theme: str) -> None:
    def save(widget: QWidget, name: str) -> None:
        QTest.qWait(150)
        widget.grab().save(str(folder / f"{name}.png"))

    def save_dialog(name: str) -> None:
        save(panel.dialog(), name)
        panel.dialog().close()

    panel = Driver(Window("Default"))
    window, session = panel.window, panel.window.session
    session.change(theme=theme)
    window.resize(1000, 530)
    panel.settle()
    save(window, "first-run")
    panel.press("Got it")
    panel.write([c if c == " " else letter(c, seed) for seed, c in enumerate("Hello, 42")])
    panel.select(4)
    save(window, "panel")
    panel.press("Other…")
    save_dialog("other")
    tabs = panel.open("Settings…").findChildren(QTabWidget)[0]
    save(panel.dialog(), "settings")
    tabs.setCurrentIndex(1)
    save_dialog("advanced")
    panel.open("Teach…").teaching.add_stroke(STROKES["o"][0])
    save_dialog("teach")

    panel.editor.clear()
    session.change(ruled=True)
    for stroke in printed("The little cat ate all the tea", seed=1).strokes:
        panel.stroke(stroke + np.array([14, 0]), 0)
    panel.settle()
    panel.editor.select(list(word_spans(panel.editor.draft.cells))[2])
    save(window, "line")
    panel.press("Letters")
    save(window, "letters")
    session.change(ruled=False)

    panel.editor.clear()
    session.change(script="chinese")
    panel.write(list(map(hanzi, "山王大中")))
    panel.settle()
    save(window, "chinese")
    panel.press("More…")
    panel.dialog()
    panel.settle()
    save_dialog("finder")
    session.change(script="latin")
    panel.editor.clear()
    panel.write([c if c == " " else letter(c, seed) for seed, c in enumerate("Hello, 42")])

    texts = "HAT", "Lilac", "4272 47", "Attic"
    rows = [[(c, letter(c, i)) if c != " " else None for i, c in enumerate(t)] for t in texts]
    form = photographed(filled(rows, "comb", lines=GREEN, prompts=True), degrees=-3)
    document = window.open_file(str(form.save(Path(os.environ["OWNHAND_HOME"], "form.jpg"))))
    document.resize(1000, 520)
    while document.document.busy:
        time.sleep(0.02)  # unlike qWait, this lets the reading thread run
        QApplication.processEvents()
    document.document.select((0, 6))
    save(document, "document")
    document.close()

    give_a_history(ProfileStore().open("Sample").reader())
    session.switch("Sample")
    panel.open("My handwriting…")
    save_dialog("handwriting")
    panel.open("Progress…")
    save_dialog("progress")

    session.change(typing=True, theme="dark" if theme == "light" else "light")
    window.resize(1000, 400)
    panel.settle()
    save(window, "typing")
    panel.press("Keyboard")
    save(window, "keyboard")
    panel.press("Keyboard")
    session.change(dock="bottom", theme=theme, private=True)
    panel.settle()
    save(window, "docked")
    window.close()


if __name__ == "__main__":
    application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        os.environ["OWNHAND_HOME"] = home
        main(Path(*sys.argv[1:2] or ["docs/images"]), *sys.argv[2:3] or ["light"])
