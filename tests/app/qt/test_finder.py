"""Chinese and Japanese in the real window."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextLayout
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox

from app.qt.style.fonts import character_font
from recognizer.scripts.japanese import JAPANESE_SCRIPT
from tests.app.qt.driver import button, press
from tests.letters import hanzi


def write(panel, text):
    for index, character in enumerate(text):
        for stroke in hanzi(character).strokes:
            panel.stroke(stroke, index)


def shown(dialog):
    return [x.candidate.label for x in dialog.buttons if x.isVisible()]


def test_more_shows_fifty_further_candidates_and_a_tap_teaches(panel):
    panel.press("Write Chinese")
    write(panel, "王")
    panel.press("More…")
    dialog = panel.dialog()
    panel.settle()
    first = shown(dialog)
    assert len(first) == 50 and not {*first} & {*panel.window.candidates.offered}
    press(dialog, "Next")
    panel.settle()
    later = shown(dialog)
    assert len(later) == 50 and not {*first} & {*later}
    press(dialog, f"Candidate {later[7]}")
    assert panel.text == later[7]
    assert [lesson.label for lesson in panel.lessons()] == [later[7]]


def test_a_character_is_found_by_its_reading_with_the_pen_alone(panel):
    panel.press("Write Chinese")
    write(panel, "王")
    panel.settle()
    assert button(panel.window, "Candidate 王").reading == "wáng"
    panel.press("Other…")
    dialog = panel.dialog()
    for key in "zhu":
        press(dialog, key)
    panel.settle()
    assert shown(dialog)[0] == "主"
    QTest.keyClick(dialog.entry, Qt.Key.Key_Return)
    assert panel.text == "主"


def test_text_that_is_no_reading_is_said_to_be_so_and_can_still_be_given(panel):
    panel.press("Write Japanese")
    write(panel, "山")
    panel.press("Other…")
    dialog = panel.dialog()
    press(dialog, "Page あ")
    press(dialog, "の")
    panel.settle()
    assert {"の", "ノ"} <= {*shown(dialog)}
    dialog.entry.setText("<b>★")
    panel.settle()
    assert not shown(dialog) and "No character" in dialog.status.text()
    press(dialog, "Use the typed text")
    assert panel.text == "<b>★"


def test_the_next_character_is_one_tap_away(panel):
    panel.press("Write Chinese")
    write(panel, "中")
    panel.press("Next 国")
    assert panel.text == "中国"
    panel.press("Next 人")
    assert panel.text == "中国人"


def test_the_forms_are_chosen_in_the_settings(panel):
    boxes = panel.open("Settings…").findChildren(QComboBox)
    (box,) = [box for box in boxes if box.accessibleName() == "Chinese characters"]
    box.setCurrentText("Simplified")
    panel.settle()
    assert panel.window.session.profile.preferences().forms == "simplified"


def test_japanese_is_read_and_drawn_in_a_japanese_font(panel):
    def family():
        layout = QTextLayout("直", character_font(24))
        layout.beginLayout()
        layout.createLine()
        layout.endLayout()
        return layout.glyphRuns()[0].rawFont().familyName()

    panel.press("Write Chinese")
    assert family() not in JAPANESE_SCRIPT.fonts
    panel.press("Write Japanese")
    write(panel, "山のプ口")
    assert panel.text == "山のプロ"
    assert family() in JAPANESE_SCRIPT.fonts
    panel.press("Write Chinese")
    assert family() not in JAPANESE_SCRIPT.fonts
