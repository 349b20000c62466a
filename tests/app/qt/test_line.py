"""The ruled line, in the real window."""

import numpy as np
from PySide6.QtWidgets import QTabWidget

from app.model.words.layout import word_spans
from app.qt.dialogs.progress import ProgressDialog
from tests.app.qt.driver import button, press, tablet
from tests.line_ink import on_the_line, printed, real_lines


def write(panel, strokes):
    for stroke in strokes:
        panel.stroke(stroke, 0)
    return panel.text


def tap_word(panel, number):
    x = np.mean(list(word_spans(panel.editor.draft.cells).values())[number])
    panel.settle()
    panel.stroke([[x, -15]], 0)
    panel.settle()


def test_a_real_cursive_word_that_was_corrected_is_remembered_after_a_restart(open_panel):
    sample = next(s for s in real_lines("imadoc-dev") if len(s.label.split()) == 3)
    strokes, words = on_the_line(sample, size=0.8), sample.label.split()
    panel = open_panel()
    panel.press("Write on a line")
    assert write(panel, strokes).lower() == sample.label
    tap_word(panel, 1)
    panel.press("Other…")
    panel.dialog().entry.setText("Zerelda")
    press(panel.dialog(), "Correct")
    panel.press("Accept")
    panel.window.close()

    panel = open_panel()
    assert button(panel.window, "Write on a line").isChecked()
    assert write(panel, strokes).lower() == f"{words[0]} zerelda {words[2]}"


def test_the_buttons_open_join_and_split_words(panel):
    panel.press("Write on a line")
    write(panel, [s + np.array([10, 0]) for s in printed("to the").strokes])
    tap_word(panel, 0)
    texts = []
    for name in "Join", "Split", "Letters", "Close boxes":
        panel.press(name)
        texts.append((panel.text, sum(bool(cell.ink) for cell in panel.editor.draft.cells)))
    assert texts == [("tothe", 1), ("to the", 2), ("to the", 3), ("to the", 2)]


def test_teach_my_handwriting_and_progress_show_words(panel):
    panel.press("Write on a line")
    teach = panel.open("Teach…")
    teach.teaching.sentences = ("the little cat",)
    for stroke in printed("the little cat").strokes:
        points = (stroke + np.array([10, 0])) * teach.pad.scale
        phases = ["down", *["move"] * (len(points) - 1), "up"]
        for phase, (x, y) in zip(phases, [*points, points[-1]], strict=True):
            tablet(teach.pad, phase, x, y)
    press(teach, "Learn it")
    panel.settle()
    assert teach.message.text() == "All done. Words learnt: 3."
    press(teach, "Done")

    library = panel.open("My handwriting…")
    panel.settle()
    library.findChildren(QTabWidget)[0].setCurrentWidget(page := library.written_words)
    assert [lesson.label for lesson in page.view.lessons] == ["cat", "little", "the"]
    press(page, "Select all")
    press(page, "Forget")
    assert panel.lessons() == []
    library.close()

    write(panel, [s + np.array([10, 0]) for s in printed("a cat").strokes])
    panel.press("Accept")
    progress = panel.open("Progress…")
    panel.settle()
    assert isinstance(progress, ProgressDialog)
    assert progress.words.summary.text() == "Of 2 words, you corrected 0."
