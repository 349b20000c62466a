import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractScrollArea, QApplication, QLineEdit, QSlider

from app.qt.panel.candidates import CandidateButton
from app.qt.panel.gesture_card import GestureCard
from tests.app.qt.driver import button, mouse, press, tablet
from tests.corpus import hand
from tests.letters import letter


@pytest.mark.parametrize("send", [tablet, mouse])
def test_a_real_hand_is_read_corrected_and_remembered(open_panel, send):
    inks = hand(0)
    panel = open_panel("Ada")
    panel.window.resize(780, 540)  # which the screen has room for after the restart too
    panel.settle()
    panel.write([inks[c][0] if c in inks else c for c in "Hello, 42"], send)
    assert panel.text == "Hello, 42"

    # Find a character that this writer gets misread, and fix it with two taps.
    for meant in "0OlI1CSVWXZ":
        panel.press("Clear")
        panel.write([inks[meant][0]], send)
        if (misread := panel.text) != meant:
            break
    assert misread != meant
    panel.select(0, send)
    panel.press(f"Candidate {meant}")
    assert panel.text == meant
    panel.press("Clear")
    panel.window.close()

    panel = open_panel()
    assert panel.window.session.profile.name == "Ada"
    panel.write([inks[meant][0]], send)
    assert panel.text == meant
    panel.from_profile_menu("New profile…")
    QTest.keyClicks(panel.dialog().entry, "Bo\r")
    assert (panel.text, panel.lessons()) == (misread, [])
    panel.from_profile_menu("Ada")
    assert panel.text == meant


def test_an_empty_panel_says_what_to_do(panel):
    assert panel.window.windowTitle() == "Ownhand"
    assert panel.window.candidates.hint.isVisible()
    assert "Write" in panel.window.candidates.hint.text()


def test_pressure_is_kept_from_the_pen_alone(panel):
    for index, send in enumerate([tablet, mouse]):
        panel.stroke([[30, 30, 0, 0.25], [30, 60, 0, 0.75]], 2 * index, send)
    pen, _, by_mouse = panel.editor.draft.cells
    assert pen.ink.strokes[0][:, 3].tolist() == [0.25, 0.75]
    assert by_mouse.ink.strokes[0].shape[1] == 3


def test_a_tap_on_finished_ink_selects_it_and_a_tap_above_dots_it(panel):
    stem, dot = letter("i").strokes
    panel.stroke(stem, 0)
    panel.write("H", start=2)
    panel.stroke([[36, 55]], 0)
    assert (panel.editor.selected, len(panel.editor.current.ink.strokes)) == (0, 1)
    panel.stroke(dot, 0)
    assert panel.text == "i H"


def test_any_label_can_be_picked_with_the_pen_or_typed(panel):
    panel.write("→")
    panel.press("Other…")
    dialog = panel.dialog()
    for name in "Page €→", "→", "Correct":
        press(dialog, name)
    assert panel.text == "→"
    QTest.keyClicks(panel.canvas, "&")
    assert (panel.text, [lesson.label for lesson in panel.lessons()]) == ("&", ["&"])


def test_accept_copies_confirms_and_clears(panel):
    panel.write("H 42")
    panel.press("Accept")
    assert (QApplication.clipboard().text(), panel.text) == ("H 42", "")
    assert [lesson.kind for lesson in panel.lessons()] == ["confirmed"] * 3


def test_keyboard_shortcuts(panel):
    panel.window.activateWindow()
    QTest.qWaitForWindowActive(panel.window)
    panel.write("4O")
    QTest.keyClick(panel.canvas, Qt.Key.Key_2, Qt.KeyboardModifier.ControlModifier)
    assert panel.text == "40"
    QTest.keyClick(panel.canvas, Qt.Key.Key_Left)
    QTest.keyClick(panel.canvas, Qt.Key.Key_Delete)
    assert panel.text == "0"
    QTest.keyClick(panel.canvas, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert panel.text == "40"


def test_the_number_of_candidates_is_a_setting_that_persists(open_panel):
    panel = open_panel()
    panel.open("Settings…")
    sliders = {s.accessibleName(): s for s in panel.dialog().findChildren(QSlider)}
    sliders["Candidates"].setValue(8)
    panel = open_panel()
    panel.write("H")
    panel.settle()
    assert sum(button.isVisible() for button in panel.window.candidates.buttons) == 8


def test_profiles_are_renamed_and_deleted_in_the_panel(open_panel):
    open_panel("Bo").window.close()
    panel = open_panel("Ada")
    panel.from_profile_menu("Rename…")
    dialog = panel.dialog()
    QTest.keyClicks(dialog.entry, "Bo\r")
    assert "already a profile" in dialog.problem.text()
    QTest.keyClicks(dialog.entry, "&b\r")
    assert "Bo&&b" in panel.window.tools.profiles.text()
    panel.from_profile_menu("Delete…")
    assert panel.window.session.folder.names() == ["Bo", "Bo&b"]
    press(panel.dialog(), "Delete")
    assert panel.window.session.folder.names() == [panel.window.session.profile.name] == ["Bo"]


def test_every_control_has_an_accessible_name(panel):
    panel.write("H")
    panel.settle()
    controls = [w for kind in (QAbstractButton, QLineEdit) for w in panel.window.findChildren(kind)]
    assert [c for c in controls if c.isVisible() and not c.accessibleName()] == []


def test_repainting_only_what_changed_leaves_the_same_picture(panel):
    def on_screen():
        panel.settle()
        QApplication.processEvents()
        return panel.window.screen().grabWindow(panel.window.winId()).toImage()

    empty = on_screen()
    panel.write("H 42")
    panel.editor.add_stroke(5, [[30, 30], [150, 140]])  # far over its neighbours
    panel.editor.choose("x")
    for edit in (
        panel.editor.finish_character,
        panel.editor.delete,
        lambda: panel.editor.insert(1),
        panel.editor.undo,
    ):
        edit()
        patched = on_screen()
        panel.canvas.update()
        assert patched == on_screen() != empty


def test_the_gestures_are_shown_on_the_first_run_and_again_by_help(open_panel):
    panel = open_panel()
    assert panel.window.card.isVisible()
    panel.press("Got it")
    assert not panel.window.card.isVisible()
    panel = open_panel()
    assert not panel.window.findChildren(GestureCard)
    assert panel.open("Help…").findChild(GestureCard).isVisible()


def test_the_window_and_its_unsent_ink_come_back_as_they_were(open_panel):
    panel = open_panel()
    panel.window.setGeometry(20, 60, 760, 500)
    panel.write("H 42")
    panel.settle()
    geometry = panel.window.geometry()
    panel.window.close()
    panel = open_panel()
    assert (panel.window.geometry(), panel.text) == (geometry, "H 42")


def test_private_is_a_labelled_switch_that_outlasts_a_restart(open_panel):
    panel = open_panel()
    assert button(panel.window, "Private").text() == "Private: off"
    panel.press("Private")
    panel = open_panel()
    assert button(panel.window, "Private").text() == "Private: on"
    panel.write("H4")
    panel.press("Accept")
    assert (panel.lessons(), button(panel.window, "Undo").isEnabled()) == ([], False)


def test_a_word_is_added_with_one_tap_and_forgetting_withdraws_the_offer(panel):
    for forget in True, False:
        panel.write("H4T7")
        panel.press("Accept")
        if forget:
            panel.choose("Forget what I just sent")
            assert (panel.lessons(), panel.window.messages.offers.current) == ([], None)
            panel.press("Dismiss")
    panel.press("Add it")
    assert panel.window.session.profile.words() == ["H4T7"]


def test_a_docked_panel_is_low_and_holds_one_whole_row(panel):
    panel.window.session.change(dock="bottom", gestures_seen=True)
    panel.write("H")
    panel.window.notice.say("a long message " * 20)
    panel.settle()
    assert panel.window.height() <= 220
    assert panel.canvas.rect().contains(panel.canvas.cell_rect(0).toRect())
    assert not panel.window.findChildren(QAbstractScrollArea)


def test_candidates_stay_where_they_are_after_a_tap(panel):
    def offered():
        panel.settle()
        buttons = panel.window.candidates.findChildren(CandidateButton)
        return [(b.candidate.label, b.geometry()) for b in buttons if b.isVisible()]

    panel.write("tO")
    before = offered()
    panel.press(f"Candidate {before[2][0]}")
    assert (panel.text[-1], offered()) == (before[2][0], before)


def test_on_an_upright_tablet_the_tools_that_do_not_fit_move_to_the_menu(panel):
    def in_menu():
        QTest.qWait(20)
        return "Redo" in [entry.text() for entry in panel.window.tools.menu.actions()]

    panel.window.resize(700, 500)
    assert (in_menu(), panel.window.width()) == (True, 700)
    panel.window.resize(1200, 500)
    assert (in_menu(), button(panel.window, "Redo").isVisible()) == (False, True)


def test_a_message_covers_nothing_and_moves_no_box(panel):
    window, before = panel.window, panel.canvas.size()
    window.notice.say("something went wrong")
    panel.settle()
    assert not window.messages.geometry().intersects(window.output.geometry())
    assert panel.canvas.size() == before
